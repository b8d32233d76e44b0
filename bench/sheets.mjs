// What whole `build --drawing --scale auto` processes take on sheets, beside those of another checkout.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { FORMATS, generateSheet, KINDS } from "../fixtures/generator/sheets/index.mjs";
import { check, geometricMean, median, peakMemory, printTable } from "./timing.mjs";

const HERE = fileURLToPath(new URL("..", import.meta.url));
const ROUNDS = 3;

/** `folder` holds the sheets, or else they are generated. `other` is a checkout that has been built. */
export function sheets(folder, other) {
  const commands = [HERE, ...(other ? [other] : [])].map((checkout) => join(checkout, "dist/cli/main.cjs"));
  for (const command of commands) if (!existsSync(command)) throw new Error(`${command} is missing; build it first`);
  const scratch = mkdtempSync(join(tmpdir(), "floornav-bench-"));
  try {
    const files = folder ? sheetsIn(folder) : generated(scratch);
    const rows = files.map((file) => {
      const [own, theirs] = inTurn(commands, file, join(scratch, "graph.json"));
      check(own, `${file} was not built`);
      const row = [basename(file), own.rooms, own.seconds, own.megabytes];
      if (!other) return row;
      if (!theirs) return [...row, "failed", "", "", ""];
      return [...row, theirs.seconds, theirs.megabytes, own.seconds / theirs.seconds, own.megabytes / theirs.megabytes];
    });
    const header = ["sheet", "rooms", "s", "peak MB"];
    if (other) header.push("the other's s", "its peak MB", "time ÷ its", "memory ÷ its");
    const compared = rows.filter((row) => !row.includes("failed"));
    const means = header.slice(2).map((_, k) => geometricMean(compared.map((row) => row[k + 2])));
    printTable("The whole --drawing --scale auto process on sheets", header, [
      ...rows,
      ...(compared.length > 0 ? [[`geometric mean of ${compared.length}`, "", ...means]] : []),
    ]);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function sheetsIn(folder) {
  const names = readdirSync(folder).filter((name) => /\.(pdf|svg|dxf)$/i.test(name));
  if (names.length === 0) throw new Error(`${folder} holds no PDF, SVG or DXF`);
  return names.sort().map((name) => join(folder, name));
}

function generated(folder) {
  return KINDS.flatMap((kind, k) =>
    FORMATS.map((format, f) => {
      const file = join(folder, `${kind}.${format}`);
      writeFileSync(file, generateSheet({ seed: 1 + k * FORMATS.length + f, kind, format }).bytes);
      return file;
    }),
  );
}

/** Each command's median time and highest peak; undefined for one that fails, whose error is printed. */
function inTurn(commands, file, graph) {
  const runs = commands.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [k, command] of commands.entries()) {
      try {
        runs[k]?.push(build(command, file, graph));
      } catch (error) {
        console.error(error.message);
        runs[k] = undefined;
      }
    }
  return runs.map(
    (own) =>
      own && {
        rooms: own[0].rooms,
        seconds: median(own.map(({ seconds }) => seconds)),
        megabytes: Math.max(...own.map(({ megabytes }) => megabytes)),
      },
  );
}

function build(command, file, graph) {
  const started = performance.now();
  const peak = peakMemory(command, "build", file, "--drawing", "--scale", "auto", "-o", graph);
  const seconds = (performance.now() - started) / 1000;
  return { seconds, megabytes: peak / 1e6, rooms: JSON.parse(readFileSync(graph, "utf8")).attributes.rooms.length };
}
