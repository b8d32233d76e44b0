import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { polylineLength } from "../../../src/geometry/point.ts";
import { ringContains } from "../../../src/geometry/ring.ts";
import { decodeImage } from "../../../src/reading/decode/decode-image.ts";
import { readPdfSheet } from "../../../src/reading/pdf/read-sheet.ts";
import { form, onePage, stream } from "../../support/pdf-file.js";
import { runs } from "../../support/plans.js";

// The page is 200 × 100, so its y is 100 - y on the sheet.
const read = (content, options) => readPdfSheet(onePage(content, options));
const linesOf = ({ strokes }) => strokes.map(({ points }) => points.map((p) => p.map((v) => +v.toFixed(3))).join(" "));
const covers = ({ rings }, x, y) => rings.filter((ring) => ringContains(ring, x, y)).length % 2 === 1;
const isInked = ({ areas }, x, y) => areas.some((area) => area.fill.colour !== 0xffffff && covers(area, x, y));
const XOBJECTS = "/XObject<</A 5 0 R/B 6 0 R>>";

describe("the page", () => {
  test.each([
    [0, [160, 70], "10,60 30,60"],
    [90, [70, 160], "10,10 10,30"],
    [180, [160, 70], "150,10 130,10"],
    [-90, [70, 160], "60,150 60,130"],
  ])("counts from the top left of its crop box, when turned by %i°", async (degrees, [maxX, maxY], line) => {
    const sheet = await read("30 20 m 50 20 l S", { page: `/Rotate ${degrees}/CropBox[20 10 180 80]` });
    expect(linesOf(sheet)).toEqual([line]);
    expect(sheet).toMatchObject({ format: "pdf", page: { minX: 0, minY: 0, maxX, maxY }, paperUnit: 0.0254 / 72 });
  });

  test("is in true points where its unit is larger", async () => {
    const sheet = await read("2 w 10 10 m 20 10 l S", { page: "/UserUnit 5" });
    expect([linesOf(sheet), sheet.page.maxX, sheet.strokes[0].pen.width]).toEqual([["50,450 100,450"], 1000, 10]);
  });

  test("cuts off what lies beyond it", async () => {
    expect(linesOf(await read("150 50 m 300 50 l S 0 200 m 50 200 l S"))).toEqual(["150,50 200,50"]);
  });
});

describe("strokes", () => {
  test("have their pen, as it looks on white paper", async () => {
    const line = "10 10 m 20 10 l S";
    const content = `1 0 0 RG 0 w ${line} q 2 0 0 2 0 0 cm 1.5 w [3 1] 0 d ${line} [3 0] 0 d ${line} Q
      /Faint gs ${line} /Clear gs ${line}`;
    const { strokes } = await read(content, { resources: "/ExtGState<</Faint<</CA 0.2>>/Clear<</CA 0>>>>" });
    expect(strokes.map(({ pen }) => pen)).toEqual([
      { colour: 0xff0000, width: 0, isDashed: false },
      { colour: 0xff0000, width: 3, isDashed: true },
      { colour: 0xff0000, width: 3, isDashed: false },
      { colour: 0xffcccc, width: 0, isDashed: false },
    ]);
  });

  test("are one for each part of a path, and a closed one repeats its first point", async () => {
    const sheet = await read("10 10 m 20 10 l 20 20 l h 50 50 m 60 50 l 70 70 m B");
    expect(linesOf(sheet)).toEqual(["10,90 20,90 20,80 10,90", "50,50 60,50"]);
    expect(sheet.areas.map(({ rings }) => rings.map((ring) => ring.length))).toEqual([[3]]);
  });

  test.each([2, 1500])("follow an arc of radius %i closely, in turns of 12° at most", async (r) => {
    const k = 0.5523 * r;
    const { strokes } = await read(`1 0 0 1 9 9 cm ${r} 0 m ${r} ${k} ${k} ${r} 0 ${r} c S`, { size: [2000, 2000] });
    const points = strokes[0].points.map(([x, y]) => [x - 9, 1991 - y]);
    const chords = points.slice(1).map(([x, y], i) => [x - points[i][0], y - points[i][1]]);
    const headings = chords.map(([x, y]) => (Math.atan2(-x, y) * 180) / Math.PI);
    expect(Math.max(...headings.slice(1).map((heading, i) => heading - headings[i]))).toBeLessThanOrEqual(12);
    expect(Math.max(...chords.map((chord) => Math.hypot(...chord) ** 2 / (8 * r)))).toBeLessThan(0.26);
    for (const point of points) expect(Math.hypot(...point) / r).toBeCloseTo(1, 3);
  });
});

describe("fills and clips", () => {
  const corner = fc.tuple(fc.integer({ min: 0, max: 10 }), fc.integer({ min: 0, max: 10 }));
  const path = fc
    .array(fc.array(corner, { minLength: 3, maxLength: 6 }), { minLength: 1, maxLength: 3 })
    .map((rings) =>
      rings.map((ring) => `${ring.map(([x, y], i) => `${10 * x} ${10 * y} ${i ? "l" : "m"}`).join(" ")} h`).join(" "),
    );
  const star = fc.constantFrom("", "*");

  test("cover what PDFium's picture does, by either rule and under white fills", async () => {
    const agrees = async (clip, clipRule, shape, rule, mask, other) => {
      const bytes = onePage(`${clip} W${clipRule} n ${shape} f${rule} 1 g ${mask} f ${other} f*`, { size: [100, 100] });
      const [sheet, { data }] = [await readPdfSheet(bytes), await decodeImage(bytes, { dpi: 144 })];
      const wrong = [];
      for (let y = 3; y < 198; y += 7)
        for (let x = 3; x < 198; x += 7) {
          const tones = new Set(
            [-201, -200, -199, -1, 0, 1, 199, 200, 201].map((step) => data[4 * (200 * y + x + step)]),
          );
          if (tones.size === 1 && tones.has(0) !== isInked(sheet, (x + 0.4) / 2, (y + 0.53) / 2)) wrong.push([x, y]);
        }
      expect(wrong).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(path, star, path, star, path, path, agrees), runs(60));
  });

  test("clips add up, and end with their state", async () => {
    const line = (y) => `0 ${y} m 200 ${y} l S`;
    const sheet = await read(
      `q 20 0 100 100 re W n ${line(10)} q 0 0 m 100 0 l 0 100 l W n ${line(20)} Q ${line(30)} Q ${line(40)}`,
    );
    expect(linesOf(sheet)).toEqual(["20,90 120,90", "20,80 80,80", "20,70 120,70", "0,60 200,60"]);
  });

  test("patterns and gradients are flagged, and a flat grey is not", async () => {
    const tile = (type) =>
      stream(
        "0 0 m 4 4 l S",
        `/PatternType 1/PaintType ${type}/TilingType 1/BBox[0 0 4 4]/XStep 4/YStep 4/Resources<<>>`,
      );
    const gradient =
      "<</ShadingType 2/ColorSpace/DeviceGray/Coords[0 0 200 0]/Function<</FunctionType 2/N 1/Domain[0 1]>>>>";
    const box = "10 10 20 20 re f";
    const sheet = await read(
      `5 5 m f .749 g ${box} q /Pattern cs /Own scn ${box} Q ${box} /Tinted cs 1 0 0 /Plain scn ${box}
       /Pattern cs /Fade scn ${box} 0 g ${box} 50 50 10 10 re W n /Fade sh`,
      {
        resources: `/Pattern<</Own 5 0 R/Plain 6 0 R/Fade<</PatternType 2/Shading ${gradient}>>>>
          /Shading<</Fade ${gradient}>>/ColorSpace<</Tinted[/Pattern/DeviceRGB]>>`,
        objects: [tile(1), tile(2)],
      },
    );
    expect(sheet.areas.map(({ fill }) => `${fill.colour.toString(16)} ${fill.isPattern}`)).toEqual([
      "bfbfbf false",
      "bfbfbf true",
      "bfbfbf false",
      "ff0000 true",
      "bfbfbf true",
      "0 false",
      "bfbfbf true",
    ]);
    expect([covers(sheet.areas[6], 55, 45), covers(sheet.areas[6], 65, 45), sheet.unread]).toEqual([true, false, []]);
  });

  test("a scribble that would take minutes to merge is named", async () => {
    const points = Array.from({ length: 3000 }, (_, i) => `${1 + ((i * i) % 197)} ${1 + ((i * i * 7 + i) % 97)} l`);
    const { unread } = await read(`5 5 m ${points.join(" ")} f`);
    expect(unread).toMatchObject([{ what: expect.stringMatching(/too intricate/), count: 1 }]);
  });
});

describe("a white fill", () => {
  const WALL = "0 50 m 200 50 l S";

  test("hides what was drawn before it, but no line on its edge nor any after it", async () => {
    const triangles = "80 40 m 100 40 l 100 60 l f 80 40 m 100 60 l 80 60 l f";
    const sheet = await read(`${WALL} 0 60 m 200 60 l S 0 42 200 4 re f .996 g ${triangles} 0 55 m 200 55 l S`);
    expect(linesOf(sheet)).toEqual(["0,50 80,50", "100,50 200,50", "0,40 200,40", "0,45 200,45"]);
    expect([70, 85, 95, 110].map((x) => covers(sheet.areas[0], x, 56))).toEqual([true, false, false, true]);
  });

  test.each(["/ca 0.5", "/BM/Multiply"])("hides nothing with %s, even as a group", async (entry) => {
    const options = { resources: `/ExtGState<</G<<${entry}>>>>/XObject<</A 5 0 R>>` };
    const cover = "1 g 80 40 20 20 re f";
    for (const drawn of [cover, "/A Do"]) {
      const sheet = await read(`${WALL} /G gs ${drawn}`, {
        ...options,
        objects: [form(cover, "/Group<</S/Transparency>>")],
      });
      expect(polylineLength(sheet.strokes[0].points)).toBe(200);
    }
  });
});

describe("forms", () => {
  test("are placed by all their matrices, and cut to their boxes", async () => {
    const objects = [
      form("1 0 0 1 5 0 cm /B Do", "/Matrix[2 0 0 2 0 0]"),
      stream("0.5 w 0 0 m 50 0 l S", "/Subtype/Form/BBox[-1 -1 10 1]/Matrix[0 1 -1 0 0 0]"),
    ];
    const sheet = await read("1 0 0 1 20 30 cm /A Do 1 0 0 1 100 0 cm /A Do", { resources: XOBJECTS, objects });
    expect(linesOf(sheet)).toEqual(["30,70 30,50", "130,70 130,50"]);
    expect(sheet.strokes[0].pen.width).toBe(1);
  });

  test.each(["", "/Group<</S/Transparency>>"])("take the pen and opacity of the page (%s)", async (group) => {
    const { strokes, areas } = await read("0 0 1 RG 0 1 0 rg 3 w [2 2] 0 d /G gs /A Do", {
      resources: `${XOBJECTS}/ExtGState<</G<</CA 0.2/ca 0.2>>>>`,
      objects: [form("/B Do", group), form("10 10 20 20 re B 0 G 1 w [] 0 d 10 10 20 20 re S")],
    });
    expect(strokes.map(({ pen }) => pen)).toEqual([
      { colour: 0xccccff, width: 3, isDashed: true },
      { colour: 0xcccccc, width: 1, isDashed: false },
    ]);
    expect(areas[0].fill.colour).toBe(0xccffcc);
  });

  test("are all read when one holds thousands", async () => {
    const objects = [form("/B Do ".repeat(6000)), form("1 1 m 9 9 l S")];
    expect((await read("/A Do", { resources: XOBJECTS, objects })).strokes).toHaveLength(6000);
  });

  test("are read as deep as they may nest", async () => {
    const outer = Array.from({ length: 37 }, (_, i) => form("/A Do", `/Resources<</XObject<</A ${6 + i} 0 R>>>>`));
    const sheet = await read("/A Do", { resources: XOBJECTS, objects: [...outer, form("1 1 m 9 9 l S")] });
    expect(linesOf(sheet)).toEqual(["1,99 9,91"]);
  });
});

test("pictures are given by the boxes that show of them", async () => {
  const image = stream("x", "/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray");
  const inline = "BI /W 4 /H 1 /BPC 8 /CS /G ID (EI( EI";
  const sheet = await read(`q 400 0 0 20 150 10 cm /A Do Q q 10 0 0 10 0 0 cm ${inline} Q /B Do`, {
    resources: XOBJECTS,
    objects: [image, form("1 1 m 9 9 l S", "/OC<</Type/OCG/Name(after)>>")],
  });
  expect(sheet.pictures).toEqual([
    { minX: 150, minY: 70, maxX: 200, maxY: 90 },
    { minX: 0, minY: 90, maxX: 10, maxY: 100 },
  ]);
  expect(sheet.strokes[0].origin.layer).toBe("after");
});

describe("a measure", () => {
  const viewport = (box, unit, factor) => `<</BBox[${box}]/Measure<</Subtype/RL/X[<</U(${unit})/C ${factor}>>]>>>>`;
  const unitOf = async (...viewports) =>
    (await read("20 20 m 30 20 l S", { page: `/VP[${viewports.join("")}]` })).fileUnit;
  const ALL = "0 0 200 100";

  test.each([
    ["m", 0.05, "metres", 0.05],
    ["ft", 0.125, "feet", 0.0381],
    [" ", 35.28, "unnamed units, taken for millimetres", 0.03528],
    [" ", 4 / 3, "unnamed units, taken for inches", 0.0254 * (4 / 3)],
  ])("in '%s' at %f to a point is in %s", async (unit, factor, name, metres) => {
    expect(await unitOf(viewport(ALL, unit, factor))).toEqual({ name, metres: expect.closeTo(metres, 8) });
  });

  test("is that of the viewport with the drawing, and never the paper's own", async () => {
    const [paper, plan, key] = [
      viewport(ALL, " ", 0.35278),
      viewport("0 0 150 100", "m", 0.05),
      viewport("150 0 200 50", "m", 2),
    ];
    expect((await unitOf(paper, plan, key)).metres).toBe(0.05);
    expect(await unitOf(paper)).toBeUndefined();
    expect(await unitOf(viewport(ALL, "furlongs", 3))).toBeUndefined();
  });
});
