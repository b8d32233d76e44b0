import sharp from "sharp";
import { expect, test } from "vitest";
import { buildGraph, buildGraphFromPixels } from "../../../src/index.ts";
import { scratch } from "../../support/command.js";
import { drawn, expectHouse, HEIGHT, statuses, WIDTH } from "../../support/drawings.js";
import { dice } from "../../support/plans.js";

const shade = (kind, opacity) =>
  `<${kind} id="s"><stop stop-opacity="0"/><stop offset="1" stop-opacity="${opacity}"/></${kind}><rect width="${WIDTH}" height="${HEIGHT}" fill="url(#s)"/>`;
const LOOKS = {
  "black on white": {},
  "dark grey walls": { ink: "#575757" },
  "light grey walls": { ink: "#b4b4b4" },
  "grey walls on cream": { ink: "#8c8c8c", paper: "#f2e9d6" },
  "green walls": { ink: "#2fa84f" },
  "yellow walls": { ink: "#f5dd18" },
  "navy walls": { ink: "#000080" },
  "a grey page": { paper: "#c8c8c8" },
  "tinted rooms": { floor: "#dcecfa" },
  "a shadow": { more: shade("linearGradient", 0.5) },
  "a vignette over grey walls": { ink: "#707070", paper: "#f4efe4", more: shade("radialGradient", 0.35) },
};

test.each(Object.keys(LOOKS))("%s needs no option, as PNG or as rough JPEG", async (look) => {
  expectHouse(await buildGraph(await drawn(LOOKS[look]).png().toBuffer()));
  expectHouse(await buildGraph(await drawn(LOOKS[look]).jpeg({ quality: 45 }).toBuffer()), 30);
});

test("a photograph's grain makes no specks", async () => {
  const data = await drawn({ paper: "#e8e2d4", ink: "#303030", more: shade("linearGradient", 0.3) })
    .removeAlpha()
    .raw()
    .toBuffer();
  const random = dice(1);
  const grainy = Uint8ClampedArray.from(data, (value) => value + 30 * (random() + random() - 1));
  expectHouse(buildGraphFromPixels({ width: WIDTH, height: HEIGHT, channels: 3, data: grainy }), 30);
});

test.each([128, 153, 178, 205, 230])("a flat surround of grey %i is not walkable", async (grey) => {
  const picture = drawn({ paper: `rgb(${grey},${grey},${grey})`, floor: "#fff", marker: "none" });
  for (const bytes of [await picture.png().toBuffer(), await picture.jpeg({ quality: 70 }).toBuffer()]) {
    const { graph, report } = await buildGraph(bytes);
    expect([statuses(graph), report.floorsKept]).toEqual([
      { hall: "ok", marker: "ok", study: "ok", store: "unreachable", outside: "off-floor" },
      2,
    ]);
  }
});

test("thin, light walls count beside black lettering", async () => {
  expectHouse(
    await buildGraph(
      await drawn({ ink: "#c0c0c0", thickness: 1, more: '<rect x="2" y="2" width="200" height="8"/>' })
        .png()
        .toBuffer(),
    ),
  );
});

test("soft, nearly blue and small compressed markers each give one seed, and leave no wall", async () => {
  const blurred =
    '<filter id="b"><feGaussianBlur stdDeviation="1.2"/></filter><rect x="100.4" y="60.4" width="14" height="14" fill="#0c0cf2" filter="url(#b)"/>';
  const soft = await buildGraph(await drawn({ marker: "none", more: blurred }).png().toBuffer());
  const small = await buildGraph(
    await drawn({ marker: "none", more: '<rect x="105" y="65" width="4" height="4" fill="#00f"/>' })
      .jpeg({ quality: 60 })
      .toBuffer(),
  );
  for (const result of [soft, small]) {
    expectHouse(result);
    expect(result.graph.attributes.seeds).toEqual([[expect.closeTo(107, -0.7), expect.closeTo(HEIGHT - 67, -0.7)]]);
  }
});

test.each([
  [
    { paper: "#10204a", ink: "#fff", marker: "red" },
    { invert: true, markerColor: "red" },
  ],
  [{ paper: "#804040", floor: "#40a060", ink: "#eee" }, { floorColors: ["#40a060", "tan"] }],
  [{ paper: "#222", ink: "#c00" }, { wallColor: "#c00" }],
  [{ paper: "#505050", ink: "#404040" }, { threshold: 72 }],
])("%j is read with %j", async (look, options) => {
  expectHouse(await buildGraph(await drawn(look).png().toBuffer(), options));
});

test("--mask shows kept floor white, dropped floor grey and wall black", async () => {
  const dir = scratch();
  dir.run("build", dir.write("p.png", await drawn().png().toBuffer()), "--mask", "m.png");
  const mask = await sharp(dir.file("m.png")).greyscale().raw().toBuffer();
  expect(
    [
      [60, 60],
      [300, 180],
      [32, 60],
    ].map(([x, y]) => mask[y * WIDTH + x]),
  ).toEqual([255, 128, 0]);
});
