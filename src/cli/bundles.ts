// Loads the command line's bundles. Most of a build's time is start-up, so they come with V8's bytecode.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { Script } from "node:vm";

/** The version of sharp whose JavaScript is in `sharp.cjs`. The build sets it. */
declare const BUNDLED_SHARP: string;

const loaded = new Map<string, { script: Script; exports: unknown }>();

/** Runs a bundle, once. Packages are looked for from the file `home`, or else from the bundle. */
export function load(name: string, home?: string): unknown {
  const filename = join(__dirname, name);
  const known = loaded.get(filename);
  if (known) return known.exports;
  const usual = createRequire(home ?? filename);
  const require = (id: string): unknown =>
    id === "sharp" ? loadSharp(usual) : id.startsWith("./commands/") ? load(id) : usual(id);
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  // Bytecode keeps its script's name, which therefore must not hold the folder that the package was built in.
  const script = new Script(source, {
    filename: posix.join("floornav/dist/cli", name),
    cachedData: readIfThere(bytecodeOf(filename)),
  });
  const module = { exports: {} };
  script.runInThisContext()(module.exports, Object.assign(require, usual), module, filename, dirname(filename));
  loaded.set(filename, { script, exports: module.exports });
  return module.exports;
}

/** Stores the bytecode of every function that has run. */
export function saveBytecode(): void {
  for (const [filename, { script }] of loaded) writeFileSync(bytecodeOf(filename), script.createCachedData());
}

/** V8 ignores bytecode of another version or of other flags, but does not tell all builds of Node apart. */
function bytecodeOf(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;
}

/** sharp is some 60 small files. Their bundle stands in for the same version only, and uses its native code. */
function loadSharp(usual: NodeJS.Require): unknown {
  const entry = usual.resolve("sharp");
  const manifest = readIfThere(join(dirname(entry), "../package.json"));
  const isSame = manifest && JSON.parse(manifest.toString()).version === BUNDLED_SHARP;
  return isSame ? load("sharp.cjs", entry) : usual("sharp");
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}
