// Builds dist/: the library with its declarations, and one bundle for each command.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const common = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
};
rmSync("dist", { recursive: true, force: true });

// The two entry points share their chunks, so that a class is the same class through either.
await build({
  ...common,
  entryPoints: { index: "src/index.ts", core: "src/core.ts", thread: "src/sweep/thread.ts" },
  splitting: true,
  outdir: "dist",
});

const browser = { bundle: true, minify: true, target: "es2022", outdir: "dist/viewer", logLevel: "warning" };
await build({ ...browser, entryPoints: ["src/viewer/main.ts", "src/viewer/style.css"] });
copyFileSync("src/viewer/page.html", "dist/viewer/page.html");

const commands = readdirSync("cli/commands").map((name) => `cli/commands/${name}`);
await build({ ...common, entryPoints: ["cli/main.ts", ...commands], external: ["./commands/*"], outdir: "dist/cli" });
chmodSync("dist/cli/main.js", 0o755);

if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
}
