import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { buildGraph } from "../../src/index.ts";
import { decodeImage } from "../../src/reading/decode/decode-image.ts";
import { scratch } from "../support/command.js";
import { house } from "../support/drawings.js";
import { form, onePage } from "../support/pdf-file.js";

describe.each([
  [200, 100],
  [100, 200],
])("a fax of %i by %i dpi", (across, down) => {
  /** At 1:100, metres to a pixel of the file. */
  const [wide, high] = [2.54 / across, 2.54 / down];
  const build = async (options) => {
    const blank = sharp({ create: { width: 300, height: 200, channels: 3, background: "white" } });
    const fax = await blank.tiff({ compression: "lzw", xres: across / 25.4, yres: down / 25.4 }).toBuffer();
    return (await buildGraph(fax, { scale: "1:100", rooms: true, ...options })).graph;
  };
  const near = (values) => values.map((value) => expect.closeTo(value, 6));

  test("has a fromPlan that takes the file's own pixels to the world", async () => {
    expect((await build()).attributes.fromPlan).toEqual(near([wide, 0, 0, -high, 0, 200 * high]));
  });

  test("is cropped in the file's own pixels", async () => {
    const { minX, minY, maxX, maxY } = (await build({ crop: [100, 20, 280, 150] })).bounds;
    expect([minX, minY, maxX, maxY]).toEqual(near([100 * wide, 50 * high, 280 * wide, 180 * high]));
    await expect(build({ crop: [310, 210, 390, 390] })).rejects.toThrow(/spans 0,0,300,200/);
  });
});

test("a PDF that a version 1 file reads at scale: auto has its annotations drawn, as its scale rests on them", async () => {
  const walls = [
    ...house()
      .toString()
      .matchAll(/x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)" fill="#000"/g),
  ];
  const pdf = onePage(walls.map((wall) => `${wall.slice(1).join(" ")} re f`).join("\n"), {
    size: [360, 240],
    page: "/Annots[<</Subtype/Stamp/F 4/Rect[-999 -999 999 999]/AP<</N 5 0 R>>>>]",
    objects: [form("0.5 g 0 230 10 10 re f")],
  });
  const plan = scratch().write("plan.pdf", pdf);
  const isStamped = async (version, scale) => {
    const file = JSON.stringify({ version, storeys: [{ plan, scale, dpi: 72 }] }, null, 1);
    return (await buildGraph(scratch().write("building.yml", file))).pixels.data[0] < 255;
  };
  expect([await isStamped(1, "auto"), await isStamped(1, 0.025), await isStamped(2, "auto")]).toEqual([
    true,
    false,
    false,
  ]);
});

describe("an SVG that is drawn while its lines are read", () => {
  const options = { drawing: true, dpi: 72, scale: 0.025 };

  test.each(["", '<use href="#none"/>'])("has the pixels that it has when drawn alone, with %j", async (more) => {
    const { pixels } = await buildGraph(house({ more }), options);
    expect(Buffer.compare(pixels.data, (await decodeImage(house({ more }), options)).data)).toBe(0);
  });

  test("is refused for a fault in its lines first, and else for one in its drawing", async () => {
    const huge = { ...options, dpi: 9000 };
    await expect(buildGraph(house({ more: "<g>" }), huge)).rejects.toThrow(/damaged|end tag/);
    await expect(buildGraph(house(), huge)).rejects.toThrow(/--dpi/);
  });
});
