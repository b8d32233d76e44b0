// Builds dist/: the library with its declarations, the pages, and one bundle for each command.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
  entryPoints: ["src/runs/sweep/thread.ts"],
  format: "esm",
  packages: "external",
  outdir: "dist",
});

const viewer = await build({
  ...common,
  entryPoints: ["src/viewer/main.ts", "src/viewer/style.css"],
  minify: true,
  target: "es2022",
  outdir: "dist/viewer",
});
copyFileSync("src/viewer/page.html", "dist/viewer/page.html");

await build({
  ...common,
  entryPoints: ["src/study/report/main.ts", "src/study/report/style.css"],
  minify: true,
  target: "es2022",
  outdir: "dist/report",
});

// Most of a build's time is start-up. As CommonJS, with the small packages inside, a command starts much sooner.
const SMALL = ["color-name", "commander", "delaunator", "earcut", "fastest-levenshtein", "flatbush", "flatqueue"];
const commandsApart = {
  name: "commands-apart",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/commands\// }, ({ path }) => ({
      path: path.replace(/js$/, "cjs"),
      external: true,
    })),
};
/** For modules that are imported, but not used in the usual course. `members` are the functions that are taken from each. */
const onFirstUse = (members) => ({
  name: "on-first-use",
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(members).join("|")})$`);
    // `edit` does use one, to start a browser.
    bundler.onResolve({ filter }, ({ path, namespace, importer }) =>
      namespace === "lazy" || /cli.browser\.ts$/.test(importer)
        ? { path, external: true }
        : { path, namespace: "lazy" },
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => {
      const own = members[path].map((name) => `${name}: (...args) => require("${path}").${name}(...args)`);
      return {
        contents: `module.exports = new Proxy({ ${own} }, { get: (own, key) => own[key] ?? require("${path}")[key] });`,
      };
    });
  },
});
const forCommands = { ...forNode, format: "cjs", outExtension: { ".js": ".cjs" }, outdir: "dist/cli" };
const commands = await build({
  ...forCommands,
  entryPoints: [
    { in: "src/cli/main.ts", out: "program" },
    ...readdirSync("src/cli/commands").map((name) => ({
      in: `src/cli/commands/${name}`,
      out: `commands/${name.slice(0, -3)}`,
    })),
  ],
  external: Object.keys(dependencies).filter((name) => !SMALL.includes(name)),
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "__filename" },
  plugins: [commandsApart, onFirstUse({ graphology: [], "node:child_process": [] })],
});
const sharpEntry = createRequire(import.meta.url).resolve("sharp");
// esbuild would look for every file that fits a `require` of a template. These name native code, so they must stay.
const templatesAsTheyAre = {
  name: "templates-as-they-are",
  setup: (bundler) =>
    bundler.onLoad({ filter: /sharp.dist.\w+\.cjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("require(`", "require(String.raw`"),
    })),
};
const sharp = await build({
  ...forCommands,
  entryPoints: { sharp: sharpEntry },
  plugins: [
    onFirstUse({ child_process: [], "node:child_process": ["spawnSync"], "node:crypto": ["createHash"] }),
    templatesAsTheyAre,
  ],
  // Native code, and what describes it, stays with the installed package.
  external: ["@img/sharp-*", "*.node"],
});
await build({
  ...forCommands,
  entryPoints: { main: "src/cli/launch.ts", bundles: "src/cli/bundles.ts" },
  supported: { "dynamic-import": false },
  define: { BUNDLED_SHARP: JSON.stringify(JSON.parse(readFileSync(join(sharpEntry, "../../package.json"))).version) },
});
chmodSync("dist/cli/main.cjs", 0o755);

// One character beyond ASCII makes V8 hold a whole script in two bytes each, and esbuild leaves those of patterns.
for (const bundle of [commands, sharp].flatMap(({ metafile }) => Object.keys(metafile.outputs))) {
  const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(bundle, readFileSync(bundle, "utf8").replace(/[\u0080-\uffff]/g, escaped));
}

// Builds and a study of the fixtures leave the bytecode that those need. If they fail, commands only start a little later.
const scratch = mkdtempSync(join(tmpdir(), "floornav-"));
const rehearsal = `const { load, saveBytecode } = require("./dist/cli/bundles.cjs");
  process.on("exit", saveBytecode);
  load("program.cjs");`;
for (const plan of [["fixtures/office.png"], ["fixtures/drawing.png", "--drawing"]])
  spawnSync(process.execPath, ["-", "build", ...plan, "-o", join(scratch, "graph.json")], { input: rehearsal });
const study = ["evacuate", "fixtures/drawing.png", "--people", "2", "--runs", "1", "--out", scratch];
spawnSync(process.execPath, ["-", ...study], { input: rehearsal });
rmSync(scratch, { recursive: true });
rmSync("dist/cli/bundles.cjs");

const editor = await build({
  ...common,
  entryPoints: ["src/editor/page/main.ts", "src/editor/page/style.css"],
  minify: true,
  target: "es2023",
  outdir: "dist/editor",
});
copyFileSync("src/editor/page/page.html", "dist/editor/page.html");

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
writeFileSync("dist/cli/LICENSES.txt", `${licences(commands)}\n\n${licences(sharp)}`);
writeFileSync("dist/viewer/main.js", `/*\n${licences(viewer)}\n*/`, { flag: "a" });
writeFileSync("dist/editor/main.js", `/*\n${licences(editor)}\n*/`, { flag: "a" });

if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
}
