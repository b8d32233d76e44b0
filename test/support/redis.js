// A Redis on loopback, which ends with its test.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";

export const NO_REDIS = spawnSync("redis-server", ["--version"]).error;
export const PASSWORD = "open-sesame";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function startRedis(dir) {
  const port = await freePort();
  const server = spawn(
    "redis-server",
    ["--port", `${port}`, "--bind", "127.0.0.1", "--save", "", "--requirepass", PASSWORD],
    { cwd: dir.file("."), stdio: "ignore" },
  );
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  const client = new Redis(url, { maxRetriesPerRequest: null }).on("error", () => {});
  onTestFinished(() => {
    client.disconnect();
    server.kill("SIGKILL");
  });
  await client.ping();
  return { url, client, server };
}
