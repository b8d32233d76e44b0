import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { FloornavError } from "../../../src/base/errors.ts";
import { readSvgSheet } from "../../../src/reading/svg/read-sheet.ts";

const file = (body, root = 'viewBox="0 0 1000 1000"', prologue = "") =>
  Buffer.from(`${prologue}<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`);
const read = (...parts) => readSvgSheet(file(...parts));
const line = (attributes = "") => `<path d="M10 10H90" stroke="black" ${attributes}/>`;
const layersOf = ({ strokes }) => strokes.map(({ origin }) => origin.layer);
const wordsOf = ({ texts }) => texts.map(({ words }) => words);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");

describe("a white fill", () => {
  const cover = (attributes = "") => `<rect x="40" width="20" height="20" fill="#fff" ${attributes}/>`;
  const spans = (...parts) => read(...parts).strokes.map(({ points }) => points.map(([x]) => +x.toFixed(6)).join("-"));
  const CUT = ["10-40", "60-90"];

  test("hides the lines that were drawn before it, and no others", () => {
    expect(spans(line() + cover() + line())).toEqual([...CUT, "10-90"]);
    expect(spans(line() + cover('stroke="red"'))).toEqual([...CUT, "40-60-60-40-40"]);
  });

  test("cuts an area, and hides a label that it covers", () => {
    const label = (words, x) => `<text x="${x}" y="12" font-size="5" text-anchor="middle">${words}</text>`;
    const sheet = read(
      `<rect y="5" width="50" height="5"/>${label("Old", 50)}${label("Hall", 80)}${cover()}${label("New", 50)}`,
    );
    expect(sheet.areas[0].rings[0].map(([x]) => Math.round(x)).sort()).toEqual([0, 0, 40, 40]);
    expect(wordsOf(sheet)).toEqual(["Hall", "New"]);
  });

  test("hides only within its clip, and the order holds when a clip removes one", () => {
    const clip = (id, x) => `<clipPath id="${id}"><rect x="${x}" width="99" height="99"/></clipPath>`;
    const [half, none] = [cover('clip-path="url(#a)"'), cover('clip-path="url(#b)"')];
    expect(spans(clip("a", 50) + clip("b", 500) + none + line() + half + line() + none)).toEqual([
      "10-50",
      "60-90",
      "10-90",
    ]);
  });

  test("hides alike in units of any size, wherever the page starts", () => {
    const body = `<g transform="translate(-5 -5) scale(.0001)">${line()}${cover()}</g>`;
    expect(spans(body, 'viewBox="-5 -5 .01 .01"')).toEqual(["-4.999--4.996", "-4.994--4.991"]);
  });

  test.each([
    cover('opacity=".9"'),
    cover('fill-opacity=".5"'),
    cover('style="fill:#fff8"'),
    `<g style="mix-blend-mode:multiply">${cover()}</g>`,
    `<filter id="f"><feGaussianBlur stdDeviation="9"/></filter>${cover('filter="url(#f)"')}`,
    `<mask id="m"><rect width="99" height="99" fill="#888"/></mask>${cover('mask="url(#m)"')}`,
    `<clipPath id="c"><text>A</text></clipPath>${cover('clip-path="url(#c)"')}`,
    `<pattern id="p" width=".5" height=".5"><rect width="1" height="1" fill="#fff"/></pattern>${cover('style="fill:url(#p)"')}`,
    `<defs>${cover()}</defs>`,
  ])("that is not opaque hides nothing: %s", (sheer) => {
    expect(spans(line() + sheer)).toEqual(["10-90"]);
  });
});

describe("marks", () => {
  test("a filled and outlined shape is an area and a closed stroke", () => {
    const { areas, strokes } = read('<rect x="1" y="2" width="3" height="4" fill="#102030" stroke="red"/>');
    expect(areas).toMatchObject([{ fill: { colour: 0x102030, isPattern: false } }]);
    expect(areas[0].rings.join(" ")).toBe("1,2,4,2,4,6,1,6");
    expect(strokes[0].points.join(" ")).toBe("1,2 4,2 4,6 1,6 1,2");
  });

  test("a line has no area, although its fill is black", () => {
    expect(read(line()).areas).toEqual([]);
  });

  test("an arc's chords end on its circle and turn by 12° at most", () => {
    const [{ points }] = read('<path d="M600 500A100 100 0 1 1 500 400" fill="none" stroke="red"/>').strokes;
    const angles = points.map(([x, y]) => (360 + (Math.atan2(y - 500, x - 500) * 180) / Math.PI) % 360);
    for (const [x, y] of points) expect(Math.hypot(x - 500, y - 500)).toBeCloseTo(100, 1);
    for (let i = 1; i < angles.length; i++) expect(angles[i] - angles[i - 1]).toBeLessThanOrEqual(12);
    expect(angles.at(-1)).toBeCloseTo(270);
  });

  test("a pen's width follows the transforms, unless it does not scale", () => {
    const body = `<g transform="scale(3)" stroke-width="2">${line()}${line('vector-effect="non-scaling-stroke"')}</g>`;
    const widths = (root) => read(body, root).strokes.map(({ pen }) => pen.width);
    expect(widths()).toEqual([6, 0]);
    expect(widths('width="100pt" height="100pt" viewBox="0 0 400 400"')).toEqual([6, 8]);
  });

  test.each([
    ["4 2", true],
    ["3", true],
    ["5,0", false],
    ["0", false],
    ["none", false],
    ["4 -2", false],
  ])("the dash array %s is dashed: %s", (dashes, isDashed) => {
    expect(read(line(`stroke-dasharray="${dashes}"`)).strokes[0].pen.isDashed).toBe(isDashed);
  });

  test("a pattern has the colour of its lines, and a gradient the mean of its stops", () => {
    const { areas } =
      read(`<pattern id="a"><rect width="4" height="4" fill="white"/><line x2="4" stroke="blue"/></pattern>
      <pattern id="b" href="#a"/><linearGradient id="c"><stop stop-color="#200000"/><stop style="stop-color:#400000"/></linearGradient>
      ${["url(#b)", "url(#c)", "url(#lost) lime", "url(#lost)"].map((fill) => `<rect width="9" height="9" fill="${fill}"/>`)}`);
    expect(areas.map(({ fill }) => fill)).toEqual([
      { colour: 0x0000ff, isPattern: true },
      { colour: 0x300000, isPattern: false },
      { colour: 0x00ff00, isPattern: false },
    ]);
  });

  test("a clip cuts lines, text and pictures, and so does the page", () => {
    const sheet = read(`<clipPath id="c"><rect width="50" height="50"/></clipPath><path d="M900 5H2000" stroke="red"/>
      <g clip-path="url(#c)">${line()}<text y="20">in</text><text y="90">out</text><image x="20" width="80" height="30"/></g>`);
    expect(sheet.strokes.map(({ points }) => points.join(" "))).toEqual(["900,5 1000,5", "10,10 50,10"]);
    expect(wordsOf(sheet)).toEqual(["in"]);
    expect(sheet.pictures).toEqual([{ minX: 20, minY: 0, maxX: 50, maxY: 30 }]);
  });

  test("only paper units give the paper's size", () => {
    expect(read("", 'width="420mm" height="100mm" viewBox="0 0 840 100"').paperUnit).toBeCloseTo(0.0005, 12);
    expect(read("", 'width="420" height="297" viewBox="0 0 840 594"').paperUnit).toBeUndefined();
  });

  test("what is not read is named and counted", () => {
    const { unread } = read(`<foreignObject/><foreignObject/><use href="other.svg#a"/><g id="g1"><use href="#g1"/></g>
      <text><textPath href="#p">round</textPath></text>${line('marker-end="url(#m)"')}<metadata/>`);
    expect(Object.fromEntries(unread.map(({ what, count }) => [what, count]))).toEqual({
      '"foreignObject" elements': 2,
      "links to other files": 1,
      "elements that use themselves": 1,
      "text along a path": 1,
      "markers, such as arrowheads": 1,
    });
  });

  test("a compressed file, a prefix and Latin-1 are read", () => {
    const text = '<s:svg xmlns:s="http://www.w3.org/2000/svg" viewBox="0 0 99 99"><s:text y="20">Büro</s:text></s:svg>';
    expect(wordsOf(readSvgSheet(gzipSync(Buffer.from(text, "latin1"))))).toEqual(["Büro"]);
  });
});

describe("layers", () => {
  test("a mark is on the nearest group whose name somebody chose", () => {
    const sheet = read(`${line()}<g id="A-WALL"><g id="g123">${line()}</g><g id="x" data-name="Doors">${line()}</g></g>
      <g id="layer2" inkscape:label="Wände">${line()}</g><g id="A_x2D_DOOR_1_">${line()}</g><g data-name="Group 7">${line()}</g>`);
    expect(layersOf(sheet)).toEqual(["", "A-WALL", "Doors", "Wände", "A-DOOR", ""]);
    expect(sheet.layers.map(({ name }) => name)).toEqual(["A-WALL", "Doors", "Wände", "A-DOOR"]);
  });

  test("a common word is a name unless it has a number", () => {
    const sheet = read(["Text", "text12", "Axes", "axes_1"].map((id) => `<g id="${id}">${line()}</g>`).join(""));
    expect(layersOf(sheet)).toEqual(["Text", "", "Axes", ""]);
  });

  test("numbered groups are objects if they are small, and layers if they are large", () => {
    const numbered = (size) => read(`<g id="all">${times(6, (i) => `<g id="K${i}">${line().repeat(size)}</g>`)}</g>`);
    expect(numbered(3).layers).toEqual([{ name: "all" }]);
    expect(numbered(50).layers).toHaveLength(7);
  });

  test("a hidden layer is listed, and read only when it is asked for", () => {
    const bytes =
      file(`<g id="walls">${line()}<g display="none">${line()}</g></g><g id="walls" display="none">${line()}</g>
      <g id="old" style="display:none">${line()}<g id="older">${line()}</g></g><g id="notes" visibility="hidden">${line()}</g>`);
    const sheet = readSvgSheet(bytes);
    expect(sheet.layers.map(({ state }) => state)).toEqual([undefined, "off", "off", "off"]);
    expect(layersOf(sheet)).toEqual(["walls"]);
    expect(layersOf(readSvgSheet(bytes, { wants: () => true }))).toEqual(["walls", "old", "older", "notes"]);
    expect(layersOf(readSvgSheet(bytes, { wants: ({ name }) => name === "older" }))).toEqual(["older"]);
  });

  test("what is on no layer is always read", () => {
    expect(layersOf(readSvgSheet(file(`${line()}<g id="walls">${line()}</g>`), { wants: () => false }))).toEqual([""]);
  });

  test("a copy is a block on the layer of its use", () => {
    const sheet = read(`<defs><g id="chair">${line()}</g></defs><g id="FURN"><use href="#chair"/></g>`);
    const insert = { layer: "FURN", isInherited: false };
    expect(sheet.strokes[0].origin).toEqual({ layer: "FURN", isInherited: true, block: { name: "chair", insert } });
    expect(sheet.layers).toEqual([{ name: "FURN" }]);
  });
});

describe("text", () => {
  // Helvetica's figures are 0.556 em wide, and its capitals 0.72 em high.
  test.each([
    ["start", 183.4],
    ["middle", 100],
    ["end", 16.6],
  ])("a line that is anchored at its %s has its box there", (anchor, x) => {
    const [text] = read(`<text x="100" y="200" font-size="100" text-anchor="${anchor}">\n 101 </text>`).texts;
    expect(text).toMatchObject({ words: "101", along: [1, 0], height: 72, width: expect.closeTo(166.8) });
    expect(text.at).toEqual([expect.closeTo(x), 164]);
  });

  test("turned text reads along its transform", () => {
    const [text] = read(
      '<text transform="translate(500 500) rotate(-90) scale(2)" style="font:bold 10px Arial">11</text>',
    ).texts;
    expect([...text.along, ...text.at, text.height]).toEqual(
      [0, -1, 492.8, 488.88, 14.4].map((v) => expect.closeTo(v)),
    );
  });

  test("spans on one baseline are one line, and others are not", () => {
    const sheet = read(`<text x="10" y="50">Store <tspan fill="red">12</tspan> m<tspan dy="-4" font-size="8">2</tspan>
      <tspan x="10" y="70">1.04</tspan><tspan x="300">1.05</tspan><tspan x="10" dy="1.2em">Lab</tspan></text>`);
    expect(wordsOf(sheet)).toEqual(["Store 12 m2", "1.04", "1.05", "Lab"]);
  });

  test("letters with a place each are joined, with their spaces", () => {
    const places = [100, 105.6, 112.3, 121.8, 127.4];
    expect(wordsOf(read(`<text x="${places.join(" ")}" y="50" font-size="10">LAB12</text>`))).toEqual(["LAB 12"]);
    const apart = times(5, (i) => `<text x="${places[i]}" y="50" font-size="10">${"LAB12"[i]}</text>`);
    expect(wordsOf(read(`${apart}<text x="160" y="50" font-size="10">A</text>`))).toEqual(["LAB 12", "A"]);
  });

  test("letters that are spaced out are still one word", () => {
    expect(wordsOf(read('<text x="100 111 122 133" y="50" font-size="10">HALL</text>'))).toEqual(["HALL"]);
  });

  test("text that leaves no mark is not read", () => {
    expect(read('<text y="50" fill="none">a</text><text y="90" opacity="0">b</text>').texts).toEqual([]);
  });
});

describe("bad files", () => {
  const refusal = (...parts) => {
    expect(() => read(...parts)).toThrow(FloornavError);
    return expect(() => read(...parts));
  };

  test("a file's own entities are expanded, and one that names a file is empty", () => {
    const doctype = '<!DOCTYPE svg [<!ENTITY a "R&#38;D"><!ENTITY b "&a; lab"><!ENTITY c SYSTEM "names.txt">]>';
    expect(wordsOf(read('<text y="50">&b;&c;</text>', undefined, doctype))).toEqual(["R&D lab"]);
  });

  test("entities that multiply are refused, with the limit", () => {
    const entities = times(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
    refusal("<text>&e12;</text>", undefined, `<!DOCTYPE svg [<!ENTITY e0 "ha">${entities}]>`).toThrow(
      /50,000,000 char/,
    );
  });

  test("copies that multiply are refused, with the limit", () => {
    const groups = times(12, (i) => `<g id="u${i + 1}">${`<use href="#u${i}"/>`.repeat(10)}</g>`);
    refusal(`<defs><g id="u0"/>${groups}</defs><use href="#u12"/>`).toThrow(/2,000,000 elements/);
  });

  test("too many points are refused, with the limit", () => {
    const long = `<defs><path id="p" stroke="red" fill="none" d="M0 0${"h1v1".repeat(5000)}"/></defs>`;
    expect(() => read(long + '<use href="#p"/>'.repeat(501))).toThrow(/5,000,000 points/);
  });

  test.each([300, 30_000])("%i groups within each other are refused", (depth) => {
    refusal("<g>".repeat(depth) + "</g>".repeat(depth)).toThrow(/more than 256 deep/);
  });

  test("broken XML is refused, with its line", () => {
    refusal("\n<g>").toThrow(/damaged.*line 2/);
  });
});
