import { describe, expect, test } from "vitest";
import { scratch } from "../../support/command.js";
import { freePort, NO_REDIS, PASSWORD, startRedis } from "../../support/redis.js";
import { contents, PATIENTLY, STUDY, wanderers } from "../../support/sweeps.js";

test("with no Redis, or a malformed URL, the error is plain and has no password", async () => {
  const dir = scratch();
  const url = `redis://user:${PASSWORD}@127.0.0.1:${await freePort()}`;
  const messages = [
    dir.refuse("run", wanderers(dir, 1), "--out", "out", "--redis", url),
    dir.refuse("worker", "--redis", url),
    dir.refuse("worker", "--redis", url.replace("redis:", "")),
    dir.refuse("run", "s.yml", `--rediss=${url}`),
  ];
  expect(messages[0]).toMatch(/cannot use Redis at redis:\/\/127.0.0.1:\d+ .*redis-server is running/);
  expect(messages.join()).not.toContain(PASSWORD);
});

describe.skipIf(NO_REDIS)("on a real Redis", () => {
  test("a study gives the same bytes as on one thread", async () => {
    const dir = scratch();
    const { url } = await startRedis(dir);
    dir.start("worker", "--redis", url);
    dir.run("run", STUDY, "--out", "local", "--jobs", 1);
    expect(await dir.start("run", STUDY, "--out", "far", "--redis", url).status).toBe(0);
    expect(contents(dir, "far")).toEqual(contents(dir, "local"));
  });

  test("two sweeps wait, share a worker in another folder, match a local run, and leave no keys", async () => {
    const [dir, elsewhere] = [scratch(), scratch()];
    const { url, client } = await startRedis(dir);
    // Each trajectory is several pieces long.
    dir.run("run", wanderers(dir, 40, 0.05), "--out", "local");
    expect(dir.read("local/walk_seed-1.txt").length).toBeGreaterThan(2 ** 20);
    const sweeps = ["a", "b"].map((out) => dir.start("run", "s.yml", "--out", out, "--redis", url));
    for (const sweep of sweeps) await expect.poll(() => sweep.output, PATIENTLY).toMatch(/waiting for a worker/);
    const worker = elsewhere.start("worker", "--redis", url);
    expect(await Promise.all(sweeps.map((sweep) => sweep.status))).toEqual([0, 0]);
    for (const out of ["a", "b"]) expect(contents(dir, out)).toEqual(contents(dir, "local"));
    expect(await client.keys("*")).toEqual([]);
    worker.kill("SIGINT");
    expect([await worker.status, await client.keys("*"), elsewhere.list()]).toEqual([0, [], []]);
    expect([worker, ...sweeps].map(({ output }) => output).join()).not.toContain(PASSWORD);
  });

  test("a killed worker's run goes to another", async () => {
    const dir = scratch();
    const { url, client } = await startRedis(dir);
    dir.run("run", wanderers(dir, 50), "--out", "local");
    const [sweep, doomed] = [
      dir.start("run", "s.yml", "--out", "remote", "--redis", url),
      dir.start("worker", "--redis", url, "--jobs", 1),
    ];
    await expect.poll(() => client.keys("*:lock"), PATIENTLY).toHaveLength(1);
    doomed.kill("SIGKILL");
    dir.start("worker", "--redis", url);
    expect(await sweep.status).toBe(0);
    expect(contents(dir, "remote")).toEqual(contents(dir, "local"));
  });

  test("a failed run is a row, and an interrupted sweep leaves no keys", async () => {
    const dir = scratch();
    const { url, client } = await startRedis(dir);
    const waiting = dir.start("run", wanderers(dir, 1), "--out", "out", "--redis", url);
    await expect.poll(() => waiting.output, PATIENTLY).toMatch(/waiting/);
    waiting.kill("SIGINT");
    expect([await waiting.status, await client.keys("*")]).toEqual([130, []]);

    dir.start("worker", "--redis", url);
    const sweep = dir.start(
      "run",
      "s.yml",
      "--out",
      "out",
      "--redis",
      url,
      "--override",
      "deployments: { type: Point, parameters: [*seed, 0.1] }\nlauncher: { parameters: { batch: seed } }",
    );
    expect(await sweep.status).toBe(1);
    expect(dir.read("out/summary.csv").match(/failed,,,,.*too near a wall/g)).toHaveLength(6);
  });

  test("another version, or a wrong password, is a plain error on either side", async () => {
    const dir = scratch();
    const { url, client } = await startRedis(dir);
    expect(dir.refuse("worker", "--redis", url.replace(PASSWORD, "guess"))).toMatch(
      /^(?!.*guess).*check the user and password/,
    );
    await client.multi().set("floornav:old:alive", 1).hset("floornav:sweeps", "old", "0.0.1").exec();
    expect(dir.refuse("worker", "--redis", url)).toMatch(/sweep .* is of floornav version 0.0.1/);
    await client.subscribe("floornav:workers:0:0.0.1");
    expect(dir.refuse("run", wanderers(dir, 1), "--out", "out", "--redis", url)).toMatch(
      /workers .* run floornav version 0.0.1/,
    );
  });

  test("when Redis goes away, sweep and worker end with a plain error", async () => {
    const dir = scratch();
    const { url, client, server } = await startRedis(dir);
    const both = [
      dir.start("run", wanderers(dir, 20_000), "--out", "out", "--redis", url),
      dir.start("worker", "--redis", url, "--jobs", 1),
    ];
    await expect.poll(() => client.keys("*:lock"), PATIENTLY).toHaveLength(1);
    server.kill("SIGKILL");
    expect(await Promise.all(both.map(({ status }) => status))).toEqual([1, 1]);
    for (const { output } of both) expect(output).toMatch(/^(?![\s\S]*\n\s+at )[\s\S]*error: cannot use Redis/);
  });
});
