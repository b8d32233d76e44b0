// Builds dist/: the library with its declarations, the pages, and one bundle for each command.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, logLevel: "warning", metafile: true };
const forNode = { ...common, platform: "node", target: "node20" };
rmSync("dist", { recursive: true, force: true });

// The entry points share their chunks, so that a class is the same class through each.
const entryPoints = { index: "src/index.ts", core: "src/core.ts" };
await build({ ...forNode, entryPoints, format: "esm", packages: "external", splitting: true, outdir: "dist" });

// A thread has a bundle of its own, which spares it the library's other imports.
await build({
  ...forNode,
  entryPoints: ["src/study/sweep/thread.ts"],
  format: "esm",
  packages: "external",
  outdir: "dist",
});

const viewer = await build({
  ...common,
  entryPoints: ["src/web/viewer/main.ts", "src/web/viewer/style.css"],
  minify: true,
  target: "es2022",
  outdir: "dist/viewer",
});
copyFileSync("src/web/viewer/page.html", "dist/viewer/page.html");

await build({
  ...common,
  entryPoints: ["src/web/report/main.ts", "src/web/report/style.css"],
  minify: true,
  target: "es2022",
  outdir: "dist/report",
});

// Most of a build's time is start-up. As CommonJS, with the small packages inside, a command starts much sooner.
const SMALL = ["color-name", "commander", "delaunator", "earcut", "fastest-levenshtein", "flatqueue"];
const commandsApart = {
  name: "commands-apart",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/commands\// }, ({ path }) => ({
      path: path.replace(/js$/, "cjs"),
      external: true,
    })),
};
// These two are imported, but in the usual course only `edit` uses one, to start a browser. They load on first use.
const onFirstUse = {
  name: "on-first-use",
  setup(bundler) {
    bundler.onResolve({ filter: /^(graphology|node:child_process)$/ }, ({ path, namespace, importer }) =>
      namespace === "lazy" || /cli.browser\.ts$/.test(importer)
        ? { path, external: true }
        : { path, namespace: "lazy" },
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => require("${path}")[key] });`,
    }));
  },
};
const commands = await build({
  ...forNode,
  entryPoints: ["cli/main.ts", ...readdirSync("cli/commands").map((name) => `cli/commands/${name}`)],
  format: "cjs",
  external: Object.keys(dependencies).filter((name) => !SMALL.includes(name)),
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "__filename" },
  plugins: [commandsApart, onFirstUse],
  outExtension: { ".js": ".cjs" },
  outdir: "dist/cli",
});
chmodSync("dist/cli/main.cjs", 0o755);

const editor = await build({
  ...common,
  entryPoints: ["src/web/editor/main.ts", "src/web/editor/style.css"],
  minify: true,
  target: "es2023",
  outdir: "dist/editor",
});
copyFileSync("src/web/editor/page.html", "dist/editor/page.html");

/** The licences of the packages that went into a bundle. */
function licences({ metafile }) {
  const folders = new Set(
    Object.keys(metafile.inputs).flatMap((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []),
  );
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
  });
  return texts.join("\n\n");
}
writeFileSync("dist/cli/LICENSES.txt", licences(commands));
writeFileSync("dist/viewer/main.js", `/*\n${licences(viewer)}\n*/`, { flag: "a" });
writeFileSync("dist/editor/main.js", `/*\n${licences(editor)}\n*/`, { flag: "a" });

if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
}
