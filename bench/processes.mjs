// What whole `floornav` processes take.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import sharp from "sharp";
import { generateDrawing, rasterise } from "../fixtures/generator/index.mjs";
import { blockOfRooms } from "./plans.mjs";
import { check, median, node, peakMemory, printTable, race } from "./timing.mjs";

const local = (path) => fileURLToPath(new URL(path, import.meta.url));
const COMMAND = local("../dist/cli/main.cjs");

export async function processes(files) {
  const folder = mkdtempSync(join(tmpdir(), "floornav-bench-"));
  const save = async (name, { data, ...raw }) => {
    await sharp(data, { raw }).png().toFile(join(folder, name));
    return join(folder, name);
  };
  const graph = join(folder, "graph.json");
  try {
    const pngs = [
      await save("rooms, 2 MP.png", blockOfRooms(6, 6, 240)),
      ...files.filter((file) => file.endsWith(".png")),
    ];
    const rows = [];
    for (const file of pngs) {
      const time = race(
        {
          build: () => void node(COMMAND, "build", file, "-o", graph),
          decode: () => void node(local("decode-only.cjs"), file),
        },
        11,
      );
      const decoding = [];
      for (let k = 0; k < 5; k++) {
        const started = performance.now();
        await sharp(readFileSync(file)).raw().toBuffer();
        decoding.push(performance.now() - started);
      }
      const { width, height } = await sharp(file).metadata();
      rows.push([
        basename(file),
        (width * height) / 1e6,
        median(decoding),
        time.decode,
        time.build,
        time.build / time.decode,
      ]);
    }
    printTable(
      "The whole build process, in ms",
      ["plan", "megapixels", "decoding, warm", "a script that only decodes", "floornav build", "ratio"],
      rows,
    );

    const huge = blockOfRooms(50, 50, 200);
    const peak = peakMemory(COMMAND, "build", await save("huge.png", huge), "-o", graph);
    check(JSON.parse(readFileSync(graph, "utf8")).nodes.length > 2500, "the large plan lost rooms");
    printTable(
      "A 100-megapixel RGBA plan",
      ["peak MB", "bytes a pixel"],
      [[peak / 1e6, peak / (huge.width * huge.height)]],
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const A4 = [3508, 2480];
const FORTY_MEGAPIXELS = [7520, 5320];

/** `build --drawing` on generated sheets. The large ones come last, as drawing them swells this process. */
export async function drawings() {
  const folder = mkdtempSync(join(tmpdir(), "floornav-bench-"));
  const [file, graph] = ["drawing.png", "graph.json"].map((name) => join(folder, name));
  const build = [COMMAND, "build", file, "--drawing", "-o", graph];
  const measure = async (options, figures) => {
    const drawing = generateDrawing({ seed: 1, ...options });
    writeFileSync(file, await rasterise(drawing));
    const row = [`${options.kind}, ${options.style}, ${options.doors}`, drawing.truth.rooms.length, ...figures()];
    const found = JSON.parse(readFileSync(graph, "utf8")).attributes.rooms.length;
    check(Math.abs(found / drawing.truth.rooms.length - 1) <= 0.3, `${row[0]}: ${found} rooms of ${row[1]}`);
    return row;
  };
  const times = () => {
    const time = race({ build: () => void node(...build), decode: () => void node(local("decode-only.cjs"), file) }, 7);
    return [time.decode, time.build, time.build / time.decode];
  };
  const memory = () => {
    const peak = peakMemory(...build);
    return [peak / 1e6, peak / (FORTY_MEGAPIXELS[0] * FORTY_MEGAPIXELS[1])];
  };
  try {
    const [small, large] = [[], []];
    for (const [kind, style, doors] of [
      ["house", "solid", "arc"],
      ["house", "solid", "dashed"],
      ["office", "solid", "arc"],
      ["house", "hatched", "arc"],
    ])
      small.push(await measure({ kind, style, doors, page: A4 }, times));
    printTable(
      "The whole --drawing process on A4 at 300 dpi, in ms",
      ["building, walls, doors", "rooms", "a script that only decodes", "floornav build", "ratio"],
      small,
    );
    for (const style of ["solid", "hatched"])
      large.push(await measure({ kind: "hospital", style, doors: "arc", page: FORTY_MEGAPIXELS }, memory));
    printTable("--drawing at 40 megapixels", ["building, walls, doors", "rooms", "peak MB", "bytes a pixel"], large);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Two whole processes at once show what the machine allows: V8 compiles and collects on a second core even for one. */
export async function threads() {
  const folder = mkdtempSync(join(tmpdir(), "floornav-bench-"));
  const sweep = (name, jobs, runs) => {
    const override = `launcher: { parameters: { batch: [seed] } }\nvariables: { people: 1600, speed: 0.8, seed: { parameters: { max: ${runs} } } }`;
    return promisify(execFile)(process.execPath, [
      COMMAND,
      "run",
      local("../fixtures/sweep.yml"),
      "--override",
      override,
      "--jobs",
      jobs,
      "--out",
      join(folder, name),
    ]);
  };
  const ways = [
    () => sweep("one", "1", 8),
    () => sweep("two", "2", 8),
    () => Promise.all([sweep("a", "1", 4), sweep("b", "1", 4)]),
  ];
  const times = ways.map(() => []);
  for (let round = 0; round < 3; round++)
    for (const [k, way] of ways.entries()) {
      const started = performance.now();
      await way();
      times[k].push((performance.now() - started) / 1000);
    }
  const [one, two, apart] = times.map(median);
  check(
    new Set(["one", "two"].map((name) => readFileSync(join(folder, name, "summary.csv"), "utf8"))).size === 1,
    "the sweeps differ",
  );
  rmSync(folder, { recursive: true });
  printTable(
    "A sweep of 8 runs of 1,600 agents",
    ["one thread, s", "two threads, s", "speed-up", "speed-up of two separate processes"],
    [[one, two, one / two, one / apart]],
  );
}
