import { describe, expect, test } from "vitest";
import { block, entity, insert, line, text, xy } from "../../../fixtures/generator/dxf.mjs";
import { FLIPPED, linesOf, near, read } from "./sheets.js";

const textsOf = (one, more) => read([one], more).texts;
const wordsOf = ({ texts }) => texts.map(({ words }) => words);
const single = (words, ...groups) => textsOf(entity("TEXT", "0", 40, 2, 1, words, ...groups))[0];
const mtext = (words, ...groups) => entity("MTEXT", "0", xy(10, [10, 20]), 40, 3, 1, words, ...groups);

describe("a TEXT", () => {
  // Helvetica's advances, in thousandths of an em, of which its capitals are 718 high.
  test.each([
    ["Office", 2612],
    ["ROOM 101", 5057],
    ["Waiting", 3390],
    ["会议室", 3000],
  ])("%s is as long as in print, within a tenth", (words, advance) => {
    expect(Math.abs(single(words).width / ((2 * advance) / 718) - 1)).toBeLessThan(0.1);
  });

  const { width } = single("Hall");
  test.each([
    ["left", [xy(10, [5, 5])], [5 + width / 2, 6]],
    ["left, whatever its second point", [xy(10, [5, 5]), xy(11, [0, 0])], [5 + width / 2, 6]],
    ["centred", [xy(10, [5, 5]), xy(11, [5, 5]), 72, 1], [5, 6]],
    ["in the middle", [xy(10, [5, 5]), xy(11, [5, 5]), 72, 4], [5, 5]],
    ["top right", [xy(10, [5, 5]), xy(11, [5, 5]), 72, 2, 73, 3], [5 - width / 2, 4]],
    ["middle left", [xy(10, [5, 4]), xy(11, [5, 5]), 73, 2], [5 + width / 2, 5]],
    ["turned", [xy(10, [5, 5]), 50, 90], [4, 5 + width / 2]],
    ["backward", [xy(10, [5, 5]), 71, 2], [5 - width / 2, 6]],
    ["widened", [xy(10, [5, 5]), 41, 2], [5 + width, 6]],
    ["seen from below", [xy(10, [5, 5]), FLIPPED], [-5 - width / 2, 6]],
  ])("%s has its middle", (_, groups, at) => expect(single("Hall", ...groups).at).toEqual(near(at)));

  test("has its true length where the file gives both ends", () => {
    expect(single("Hall", xy(10, [0, 0]), xy(11, [0, 9]), 72, 5)).toMatchObject({
      at: near([-1, 4.5]),
      along: near([0, 1]),
      width: 9,
      height: 2,
    });
    expect(single("Hall", xy(10, [2, 0]), xy(11, [5, 0]), 72, 1).width).toBe(6);
  });

  test("grows and turns with its block", () => {
    const [found] = textsOf(insert("0", "B", [0, 0], 41, 2, 42, 3, 50, 90), {
      blocks: [block("B", [text("0", [0, 0], 2, "Hall")])],
    });
    expect([found.at, found.along, found.width, found.height]).toEqual(near([[-3, width], [0, 1], 2 * width, 6]));
  });

  test("loses its codes", () => expect(single("%%uHall %%c").words).toBe("Hall Ø"));
});

describe("an MTEXT", () => {
  test("loses its formatting, and keeps its sizes", () => {
    const found = textsOf(mtext("{\\fArial|b1;\\H2x;\\LStaff\\l\\~room}\\P12 m\\S2^;"));
    expect(found.map(({ words, height }) => [words, height])).toEqual([
      ["Staff room", 6],
      ["12 m2", 3],
    ]);
  });

  // Lines of height 3 are 5 apart, so that three of them are 13 high.
  test.each([1, 2, 3, 4, 5, 6, 7, 8, 9])("hangs from its attachment point %i, blank lines and all", (point) => {
    const [first, last] = textsOf(mtext("One\\P\\PThree", 71, point));
    const [lean, top] = [[0.5, 0, -0.5][(point - 1) % 3], [20, 26.5, 33][Math.floor((point - 1) / 3)]];
    expect([first.at, last.at]).toEqual(
      near([
        [10 + lean * first.width, top - 1.5],
        [10 + lean * last.width, top - 11.5],
      ]),
    );
  });

  test("wraps between words and between Chinese signs, and may centre a paragraph in its column", () => {
    expect(
      wordsOf(read([mtext("Large meeting room", 41, 28), mtext("Conference", 41, 1), mtext("多功能厅", 41, 8)])),
    ).toEqual(["Large meeting", "room", "Conference", "多功", "能厅"]);
    expect(textsOf(mtext("\\pxqc;Hall", 41, 30))[0].at).toEqual(near([25, 18.5]));
  });

  test("takes nothing from an embedded object", () => {
    const embedded = [101, "Embedded Object", 70, 1, xy(10, [1, 0]), xy(11, [10, 20]), 40, 4, 41, 1, 71, 2];
    expect(textsOf(mtext("Staff room", ...embedded))).toEqual(textsOf(mtext("Staff room")));
  });

  test("reads along its direction, and joins its chunks", () => {
    expect(textsOf(mtext("room", 3, "Staff ", xy(11, [0, 5]), 71, 5))).toMatchObject([
      { words: "Staff room", at: near([10, 20]), along: near([0, 1]) },
    ]);
  });
});

describe("attributes", () => {
  const attribute = (type, words, flags, ...more) =>
    entity(type, "0", xy(10, [50, 0]), 40, 2, 1, words, 2, "TAG", 70, flags, ...more);
  const blocks = [
    block("Room", [
      attribute("ATTDEF", "default", 0),
      attribute("ATTDEF", "constant", 2),
      attribute("ATTDEF", "secret", 3),
    ]),
  ];
  const tag = (layer, ...parts) => [...insert(layer, "Room", [7, 7], 66, 1), ...parts.flat(), ...entity("SEQEND", "0")];

  test("constants and visible values show, as part of their block", () => {
    const { texts } = read(
      [tag("Names", attribute("ATTRIB", "Hall", 0, xy(11, [3, 4]), 72, 1, 74, 2), attribute("ATTRIB", "hidden", 1))],
      { blocks },
    );
    expect(texts.map(({ words }) => words)).toEqual(["constant", "Hall"]);
    expect(texts[1]).toMatchObject({ at: [3, 4], origin: { layer: "Names", block: { name: "Room" } } });
  });

  test("a frozen insert hides them, and a loose definition shows its tag", () => {
    const entities = [tag("Cold", attribute("ATTRIB", "Hall", 0)), attribute("ATTDEF", "default", 0)];
    expect(wordsOf(read(entities, { blocks, layers: { Cold: [70, 1] } }))).toEqual(["TAG"]);
  });

  test("one of several lines is read from its embedded text", () => {
    const lines = attribute("ATTRIB", "", 0, 101, "Embedded Object", xy(10, [0, 0]), 40, 1, 1, "Hall\\P12");
    expect(wordsOf(read([tag("0", lines)], { blocks }))).toEqual(["constant", "Hall", "12"]);
  });
});

describe("annotation", () => {
  test("a dimension shows its block", () => {
    const blocks = [block("*D7", [line("0", [0, 1], [4, 1]), mtext("4000")])];
    const sheet = read([entity("DIMENSION", "Dims", 2, "*D7", xy(10, [4, 1]), 70, 32, 71, 5)], { blocks });
    expect([linesOf(sheet), wordsOf(sheet)]).toEqual([[[0, 1, 4, 1]], ["4000"]]);
    for (const { origin } of [...sheet.strokes, ...sheet.texts])
      expect(origin).toMatchObject({ layer: "Dims", block: { name: "*D7" } });
  });

  const bare = (...groups) =>
    read([entity("DIMENSION", "0", 3, "CM", xy(13, [0, 0]), xy(14, [4, 3]), ...groups)], {
      tables: [[0, "DIMSTYLE", 2, "cm", 40, 2, 140, 0.1, 144, 100]],
    });

  test("without a block, it is a line as long as what it measures, and its figure", () => {
    const level = bare(70, 0, xy(10, [4, 5]), xy(11, [2, 5.2]));
    expect(linesOf(level)).toEqual([[0, 5, 4, 5]]);
    expect(level.texts).toMatchObject([
      { words: "400", at: near([2, 5.2]), height: 0.2, origin: { block: { name: "*D" } } },
    ]);
    const aligned = bare(70, 1, 1, "<> m", 1001, "ACAD", 1000, "DSTYLE", 1002, "{", 1070, 144, 1040, 1, 1002, "}");
    expect([linesOf(aligned), wordsOf(aligned)]).toEqual([near([[0, 0, 4, 3]]), ["5 m"]]);
    expect(wordsOf(bare(70, 1, 1, " "))).toEqual([]);
  });

  test("a leader gives its text, or its block's attributes", () => {
    const leader = (content, ...after) =>
      entity(
        "MULTILEADER",
        "0",
        300,
        "CONTEXT_DATA{",
        41,
        2,
        ...content,
        302,
        "LEADER{",
        304,
        "LEADER_LINE{",
        xy(10, [0, 0]),
        305,
        "}",
        303,
        "}",
        301,
        "}",
        ...after,
      );
    expect(textsOf(leader([304, "Plant\\Proom", xy(12, [5, 5]), xy(13, [1, 0]), 171, 2]))).toMatchObject([
      { words: "Plant", at: [5, 4] },
      { words: "room" },
    ]);
    expect(textsOf(leader([xy(15, [8, 9])], 330, "A1", 302, "101"))).toMatchObject([{ words: "101", at: [8, 9] }]);
  });
});
