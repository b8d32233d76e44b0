// npm run accuracy: the table of generated drawings in docs/reading-plans.md. It is bundled first, as it runs the source.
import { generateDrawing, rasterise, STYLES } from "../fixtures/generator/index.mjs";
import { buildGraph } from "../src/index.ts";
import { FLOOR_CHECKS, faultsOf, judgeDrawing } from "../test/support/judge-drawing.js";

const ROWS = [
  { title: "Flats, houses, offices and schools", kinds: ["flat", "house", "office", "school"], seeds: [11, 12] },
  { title: "Hospital floors of 300 rooms", kinds: ["hospital"], seeds: [11] },
];

const share = (right, tried) => `${right.toLocaleString("en")} of ${tried.toLocaleString("en")}`;

function passed(verdicts, check) {
  const sum = (of) => verdicts.reduce((total, verdict) => total + of(verdict[check]), 0);
  const tried = sum((result) => result.tried);
  return share(tried - sum(({ faults }) => faults.length), tried);
}

console.log("| generated, in all eight styles | wholly right | doors open | stretches of wall shut |\n|-|-|-|-|");
for (const { title, kinds, seeds } of ROWS) {
  const verdicts = [];
  for (const options of kinds.flatMap((kind) =>
    seeds.flatMap((seed) => STYLES.map((style) => ({ kind, seed, style }))),
  )) {
    const drawing = generateDrawing(options);
    const { graph } = await buildGraph(await rasterise(drawing), { drawing: true, scale: drawing.scale });
    const verdict = judgeDrawing(graph, drawing.truth);
    const faults = FLOOR_CHECKS.flatMap((check) =>
      verdict[check].faults.length > 0 ? `${check} ${verdict[check].faults.length}` : [],
    );
    if (faults.length > 0) console.error(`${Object.values(options).join(" ")}: ${faults.join(", ")}`);
    verdicts.push(verdict);
  }
  const right = verdicts.filter((verdict) => faultsOf(verdict, FLOOR_CHECKS).length === 0).length;
  const cells = [title, share(right, verdicts.length), passed(verdicts, "shutDoors"), passed(verdicts, "openWalls")];
  console.log(`| ${cells.join(" | ")} |`);
}
