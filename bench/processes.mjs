// What whole `floornav` processes take.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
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
        15,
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

export function threads() {
  const folder = mkdtempSync(join(tmpdir(), "floornav-bench-"));
  const override =
    "launcher: { parameters: { batch: [seed] } }\nvariables: { people: 1200, speed: 0.8, seed: { parameters: { max: 8 } } }";
  const sweep = (jobs) => () =>
    void node(
      COMMAND,
      "run",
      local("../fixtures/sweep.yml"),
      "--override",
      override,
      "--jobs",
      jobs,
      "--out",
      join(folder, `${jobs}`),
    );
  const rounds = [0, 1, 2].map(() => race({ one: sweep(1), two: sweep(2) }, 1));
  const [one, two] = ["one", "two"].map((key) => median(rounds.map((time) => time[key])) / 1000);
  check(
    new Set([1, 2].map((jobs) => readFileSync(join(folder, `${jobs}/summary.csv`), "utf8"))).size === 1,
    "the sweeps differ",
  );
  rmSync(folder, { recursive: true });
  printTable(
    "A sweep of 8 runs of 1,200 agents",
    ["one thread, s", "two threads, s", "speed-up"],
    [[one, two, one / two]],
  );
}
