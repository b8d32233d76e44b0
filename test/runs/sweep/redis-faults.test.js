import { once } from "node:events";
import { connect, createServer } from "node:net";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { serveRuns } from "../../../src/runs/sweep/redis-worker.ts";
import { fromRoot, scratch } from "../../support/command.js";
import { NO_REDIS, startRedis } from "../../support/redis.js";
import { contents, PATIENTLY, wanderers } from "../../support/sweeps.js";

/** A tenth of the real one, and so are all the limits. */
const beatMs = 100;

/** Runs s.yml into out/ in a process of its own, which must end by itself. */
function hastySweep(dir, redis) {
  const program = `import { runScenario } from "${pathToFileURL(fromRoot("dist/index.js"))}";
    await runScenario("s.yml", { ...${JSON.stringify({ out: "out", redis, beatMs })}, onWarning: console.log })
      .catch(({ message }) => { console.log(message); process.exitCode = 1; });`;
  return dir.launch(process.execPath, [dir.write("sweep.mjs", program)]);
}

const until = (client, pattern) => expect.poll(() => client.keys(pattern), PATIENTLY).not.toEqual([]);

async function expectAsLocal(dir, sweep) {
  expect(await sweep.status, sweep.output).toBe(0);
  dir.run("run", "s.yml", "--out", "local");
  expect(contents(dir, "out")).toEqual(contents(dir, "local"));
}

test("a worker with no temporary folder exits, and names its host", async () => {
  const worker = scratch().shell("export TMPDIR=missing; floornav worker --redis redis://");
  expect(await worker.status).toBe(1);
  expect(worker.output).toContain(`error: the worker on ${hostname()} stops: cannot write missing`);
});

describe.skipIf(NO_REDIS)("on a real Redis", () => {
  test("that stops answering, sweep and worker end with a plain error", async () => {
    const dir = scratch();
    const { url, client, server } = await startRedis(dir);
    wanderers(dir, 20_000);
    const sweep = hastySweep(dir, url);
    const worker = serveRuns(url, { jobs: 1, beatMs }).catch(({ message }) => message);
    await until(client, "*:lock");
    server.kill("SIGSTOP");
    expect(await sweep.status).toBe(1);
    for (const message of [sweep.output, await worker])
      expect(message).toMatch(/^cannot use Redis at .*\(no answer for 2 s\); check that it is neither stopped/);
  });

  test("that stops answering, SIGTERM still ends both", async () => {
    const dir = scratch();
    const { url, client, server } = await startRedis(dir);
    const sweep = dir.start("run", wanderers(dir, 20_000), "--out", "out", "--redis", url);
    const worker = dir.start("worker", "--redis", url, "--jobs", 1);
    await until(client, "*:lock");
    server.kill("SIGSTOP");
    await sleep(300);
    for (const child of [sweep, worker]) child.kill("SIGTERM");
    expect([await sweep.status, await worker.status]).toEqual([130, 0]);
    expect(sweep.output).toMatch(/interrupted; every result file is whole/);
  });

  test("a connection that dies unnoticed is made again, and no piece is doubled or lost", async () => {
    const dir = scratch();
    const { url } = await startRedis(dir);
    const open = [];
    // At the first piece of a result, in each direction, the commands still arrive but their answers do not.
    const triggers = new Set([/hset\r\n.*\r\n.*:file:/, /hget\r\n.*\r\n.*:file:/]);
    const proxy = createServer((near) => {
      const far = connect(new URL(url).port, "127.0.0.1");
      open.push(...[near, far].map((socket) => socket.on("error", () => {})));
      near.pipe(far).pipe(near);
      near.on("data", (bytes) => {
        for (const trigger of triggers) if (trigger.test(bytes) && triggers.delete(trigger)) far.unpipe(near);
      });
    }).listen(0, "127.0.0.1");
    await once(proxy, "listening");
    const through = url.replace(/\d+$/, proxy.address().port);
    const stop = new AbortController();
    const worker = serveRuns(through, { jobs: 1, beatMs, signal: stop.signal });
    onTestFinished(async () => {
      stop.abort();
      await worker;
      for (const socket of open) socket.destroy();
      proxy.close();
    });
    wanderers(dir, 2);
    await expectAsLocal(dir, hastySweep(dir, through));
    expect(triggers.size).toBe(0);
  });

  test("a worker that cannot write hands its run back, and exits; the sweep names its host", async () => {
    const dir = scratch();
    const { url, client } = await startRedis(dir);
    const sweep = dir.start("run", wanderers(dir, 2), "--out", "out", "--redis", url);
    const broken = dir.shell(`ulimit -f 1; floornav worker --redis ${url} --jobs 2`);
    expect(await broken.status).toBe(1);
    const [waiting] = await client.keys("*:wait");
    expect(await client.llen(waiting)).toBe(6);
    dir.start("worker", "--redis", url, "--jobs", 1);
    await expectAsLocal(dir, sweep);
    expect(broken.output).toContain(`error: the worker on ${hostname()} stops: cannot write`);
    expect(sweep.output).toContain(`warning: the worker on ${hostname()} stops: cannot write`);
  });

  test("a suspended sweep keeps the runs that finish meanwhile", async () => {
    const dir = scratch();
    const { url, client } = await startRedis(dir);
    wanderers(dir, 2);
    const sweep = hastySweep(dir, url);
    await until(client, "*:run-5");
    sweep.kill("SIGSTOP");
    await expect.poll(() => client.keys("*:alive"), PATIENTLY).toEqual([]);
    const worker = dir.start("worker", "--redis", url, "--jobs", 1);
    await expect.poll(() => worker.output, PATIENTLY).toMatch(/run 6: ok/);
    worker.kill("SIGINT");
    await worker.status;
    sweep.kill("SIGCONT");
    await expectAsLocal(dir, sweep);
    expect([sweep.output, await client.keys("*")]).toEqual(["", []]);
  });

  test("a killed sweep's keys are cleared", async () => {
    const dir = scratch();
    const { url, client } = await startRedis(dir);
    wanderers(dir, 2);
    const sweep = hastySweep(dir, url);
    await until(client, "*:run-5");
    sweep.kill("SIGKILL");
    dir.start("worker", "--redis", url, "--jobs", 1);
    await expect.poll(() => client.keys("*"), PATIENTLY).toEqual([]);
  });

  test.each(["*", "*:graph:*", "*:run-3", "*:wait"])("a sweep whose keys %s are lost goes on", async (pattern) => {
    const dir = scratch();
    const { url, client } = await startRedis(dir);
    const sweep = dir.start("run", wanderers(dir, 2), "--out", "out", "--redis", url);
    await until(client, "*:run-5");
    await client.del(await client.keys(pattern));
    dir.start("worker", "--redis", url, "--jobs", 1);
    await expectAsLocal(dir, sweep);
    expect(sweep.output).toMatch(/queueing the unfinished runs again/);
  });

  test("that is full says so, at the start or when a result does not fit, and the worker stays", async () => {
    const dir = scratch();
    const { url, client } = await startRedis(dir);
    await client.config("SET", "maxmemory", 1);
    expect(dir.refuse("run", wanderers(dir, 40, 0.05), "--out", "out", "--redis", url)).toMatch(
      /is full; raise its maxmemory/,
    );

    await client.config("SET", "maxmemory", 0);
    const stop = new AbortController();
    const worker = serveRuns(url, { jobs: 1, beatMs, signal: stop.signal });
    const sweep = hastySweep(dir, url);
    await until(client, "*:lock");
    await client.config("SET", "maxmemory", 1);
    expect([await sweep.status, sweep.output]).toEqual([1, expect.stringMatching(/is full; raise its maxmemory/)]);

    await client.config("SET", "maxmemory", 0);
    wanderers(dir, 2);
    const next = dir.start("run", "s.yml", "--out", "next", "--redis", url);
    expect(await next.status).toBe(0);
    stop.abort();
    await worker;
  });
});
