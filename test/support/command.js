// Runs the built command line in a scratch folder.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

export const fromRoot = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
export const OFFICE = fromRoot("fixtures/office.png");

export function scratch() {
  const cwd = fs.mkdtempSync(path.join(tmpdir(), "floornav é "));
  const children = [];
  onTestFinished(() => {
    for (const child of children) child.kill("SIGKILL");
    fs.rmSync(cwd, { recursive: true, force: true, maxRetries: 5 });
  });
  const file = (name) => path.join(cwd, name);
  const words = (args) => [fromRoot("dist/cli/main.cjs"), ...args.map(String)];
  const attempt = (...args) =>
    spawnSync(process.execPath, words(args), { cwd, encoding: "utf8", timeout: 100_000, maxBuffer: 2 ** 28 });
  const launch = (program, args, env) => {
    const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
    children.push(child);
    child.output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => {
        child.output += text;
      });
    child.status = new Promise((resolve) => child.on("close", resolve));
    return child;
  };
  return {
    file,
    attempt,
    read: (name) => fs.readFileSync(file(name), "utf8"),
    list: (name = ".") => fs.readdirSync(file(name)).sort(),
    write(name, content) {
      fs.mkdirSync(path.dirname(file(name)), { recursive: true });
      fs.writeFileSync(file(name), content);
      return file(name);
    },
    run(...args) {
      const result = attempt(...args);
      expect(result.status, result.stderr).toBe(0);
      return result;
    },
    /** Expects a plain refusal, and returns its text. */
    refuse(...args) {
      const { status, stderr } = attempt(...args);
      expect(stderr).toMatch(/^error: /m);
      expect(stderr).not.toMatch(/^\s+at |a fault in floornav/m);
      expect(status).toBe(1);
      return stderr;
    },
    /** Starts the command; `output` gathers all that it prints, and `status` is a promise of its exit status. */
    start: (...args) => launch(process.execPath, words(args)),
    /** The same for a line of the shell, in which `floornav` is the command, and is the last that its shell does. */
    shell: (line) =>
      launch("sh", ["-c", `floornav() { exec "$NODE" "$MAIN" "$@"; }; ${line}`], {
        NODE: process.execPath,
        MAIN: words([])[0],
      }),
    launch,
  };
}

export const pgm = ({ width, height, data }) => Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), data]);
