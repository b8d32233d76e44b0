// The plan is `shell`, with more walls and gaps in it.
import { describe, expect, test } from "vitest";
import { executablePath } from "../support/chromium.js";
import { shell } from "../support/editor.js";
import { editorPages, isRed, near } from "../support/editor-page.js";

const DOOR = [7.8, 5, 8.2, 6];
const building = (more = "keep: indoors") =>
  `storeys: [{ name: ground, plan: plan.pgm, scale: 0.05, ${more}, edits: [exit: [[1.15, 5], [1.15, 6]]] }]`;

describe.skipIf(!executablePath)("the editor's doubts, in Chromium", () => {
  const pages = editorPages();
  const open = (drawn, options) =>
    pages(["building.yml"], { "plan.pgm": shell(drawn), "building.yml": building(options) });

  test("a room behind a slit is red, as it is in a study, until a door is opened", async () => {
    const { dir, shows, doubt, press, colourAt, saveAndBuild } = await open({ gaps: [[7.8, 2, 8.2, 2.25]] });
    const trapped = () => {
      dir.run("evacuate", "building.yml", "--people", 10, "--runs", 1);
      return JSON.parse(dir.read("study/report.json")).trapped;
    };
    expect([isRed(await colourAt([12, 4])), isRed(await colourAt([4, 4]))]).toEqual([true, false]);
    expect(trapped()).toBeGreaterThan(0);
    await doubt(/too narrow for a person/);
    await press("Open a door here");
    await shows("#verdict").toBe("Every room has a way out");
    await saveAndBuild();
    expect(trapped()).toBe(0);
  });

  test("so is a corner of a room that a wall all but cuts off", async () => {
    const { page, press, click, shows, doubt, colourAt } = await open({ gaps: [DOOR] });
    await press("Wall");
    await page.keyboard.down("Shift");
    await click([12, 1.2], [12, 10.35]);
    await page.keyboard.up("Shift");
    await shows("#verdict").toBe("1 corner with no way out");
    expect([isRed(await colourAt([13.5, 4])), isRed(await colourAt([10, 4]))]).toEqual([true, false]);
    await doubt(/a part of room/);
    await press("Clear a way here");
    await shows("#verdict").toBe("Every room has a way out");
    await shows("#doubt-list").toBe("");
  });

  test("the door that is offered lets a person out, though another place looks likelier", async () => {
    // The partition is thinnest at a closet, and only a slit leads from it into the east room.
    const walls = [
      [8.1, 1, 8.3, 11],
      [8.1, 4.5, 10, 7.5],
    ];
    const gaps = [
      [8.1, 4.7, 9.8, 7.3],
      [9.7, 5.9, 10.1, 6.1],
    ];
    const { shows, doubt, press, colourAt } = await open({ walls, gaps });
    await doubt(/^1 ?Nobody/);
    await press("Open a door here");
    await shows("#edit-count").toBe("2");
    expect(isRed(await colourAt([12, 4]))).toBe(false);
  });

  test("the doubts with the most floor at stake come first, whatever their kind", async () => {
    const box = { walls: [[3, 2, 4, 3]], gaps: [[3.1, 2.1, 3.9, 2.9]] };
    const listed = async ({ page }) => (await page.locator("#doubt-list li").allTextContents()).join("|");
    const slit = [7.8, 2, 8.2, 2.25];
    expect(await listed(await open({ ...box, gaps: [...box.gaps, slit] }))).toMatch(/^1.*too narrow.*\|2Nobody/);
    expect(await listed(await open(box, "seeds: [[4, 6], [3.5, 2.5]]"))).toMatch(/^1.*as a yard.*\|2Nobody/);
  });

  test("hollow furniture is filled in all at once, and a cell with room for a person is not", async () => {
    const boxes = [
      [3, 2, 4, 3],
      [3, 8, 4, 9],
      [10.5, 5, 12.5, 7],
    ];
    const gaps = [DOOR, ...boxes.map(([a, b, c, d]) => [a + 0.1, b + 0.1, c - 0.1, d - 0.1])];
    const { page, shows, doubt, press, saveAndBuild } = await open({ walls: boxes, gaps });
    await shows("#verdict").toBe("3 rooms with no way out");
    await doubt(/^1 ?Nobody/);
    expect(await page.locator(".offers button").allTextContents()).toEqual([
      "Open a door here",
      "Not a room: make it a void",
      "It is right as it is",
    ]);
    await doubt(/^2 ?Nobody/);
    await press("Fill in all 2 this small");
    await shows("#verdict").toBe("1 room with no way out");
    const areas = (await saveAndBuild()).rooms.map(({ area }) => area);
    expect([areas.length, Math.min(...areas)]).toEqual([3, near(1.8 ** 2, 0.1)]);
    await press("Undo");
    await shows("#verdict").toBe("3 rooms with no way out");
  });

  test("ground that was left out within the building is a doubt, which is accepted or made a room", async () => {
    const { page, shows, doubt, press, save, saveAndBuild } = await open({}, "seeds: [[4, 4]]");
    await doubt(/left out as a yard/);
    await press("It is right as it is");
    await shows("#doubt-count").toBe("");
    await save();
    await page.reload();
    await doubt(/accepted/);
    await press("Doubt it again");
    await doubt(/left out as a yard/);
    await press("Make it a room");
    await shows("#verdict").toBe("1 room with no way out");
    expect((await saveAndBuild()).rooms.map(({ area }) => area)).toEqual(near([6.6 * 9.4, 6.6 * 9.4], 0.5));
  });
});
