// Each severe doubt, and the way from it to a report that is not provisional.
import { describe, expect, test } from "vitest";
import { clinic } from "../../fixtures/generator/clinic.mjs";
import { generateSheet } from "../../fixtures/generator/sheets/index.mjs";
import { executablePath } from "../support/chromium.js";
import { SOON, shell } from "../support/editor.js";
import { editorPages, near } from "../support/editor-page.js";

const ROOM = 6.6 * 9.4;
const EXIT = "edits: [exit: [[1.15, 5], [1.15, 6]]]";
const storey = (name, more) => `  - { name: ${name}, plan: plan.pgm, scale: 0.05, keep: indoors, ${more} }\n`;

describe.skipIf(!executablePath)("severe doubts in the editor, in Chromium", () => {
  const pages = editorPages();
  async function open(...args) {
    const editor = await pages(...args);
    const offers = () => editor.page.locator(".offers button").allTextContents();
    return { ...editor, offers, isProvisional: () => editor.page.isVisible("#provisional") };
  }

  test("they come first, each answer opens the next, and one that is accepted is saved and reported", async () => {
    const hollow = { walls: [[3, 2, 3.8, 2.8]], gaps: [[3.1, 2.1, 3.7, 2.7]] };
    const { dir, page, press, type, shows, offers, isProvisional, saveAndBuild } = await open(undefined, {
      "plan.pgm": shell(hollow),
    });
    const marks = await page.locator("#doubt-list li").evaluateAll((all) => all.map((item) => item.className));
    expect(marks).toEqual(["severe", "severe", ""]);
    await press("Provisional: 2 severe doubts");
    await press("Make an exit here");
    await expect.poll(offers).toContain("Not a room: make it a void");
    await press("Evacuate…");
    await shows("dialog .warning").toMatch(/will be provisional/);
    await press("Cancel");
    await press("It is right as it is");
    expect(await isProvisional()).toBe(false);
    expect((await saveAndBuild()).file).toMatchObject({
      version: 2,
      storeys: [{ accepted: [{ kind: "unreachable-room" }] }],
    });
    await press("Evacuate…");
    await type("Runs", "1");
    await page.waitForSelector("iframe");
    const { provisional, doubts } = JSON.parse(dir.read("study/report.json"));
    expect([provisional, doubts.filter(({ accepted }) => accepted).length]).toEqual([false, 1]);
  });

  test("dropped floor is taken in, a wide exit is shut, and a kind that is not known can be accepted", async () => {
    const building = "storeys: [{ plan: plan.pgm, scale: 0.05, keep: indoors, minArea: 20000 }]";
    const gaps = [
      [0.9, 2, 1.4, 3],
      [0.9, 8, 1.4, 9.2],
    ];
    const { page, press, doubt, shows, offers, isProvisional, save } = await open(["building.yml"], {
      "building.yml": building,
      "plan.pgm": shell({ gaps, walls: [[13, 1, 15, 11]] }),
    });
    // The doubts are put into the reading, in its pixels, so that this holds whatever the recogniser makes of the plan.
    const places = { "dropped-floor": [240, 120], "wide-exit": [21, 172], "of-tomorrow": [80, 80] };
    await page.route("**/read", async (route) => {
      const reading = await (await route.fetch()).json();
      reading.plan.unsure = Object.entries(places).map(([kind, at]) => ({ kind, at, severe: true, message: kind }));
      await route.fulfill({ json: reading });
    });
    await page.reload();
    await shows("#summary").toBe("1 room · 0 doors · 2 exits");
    await doubt(/of-tomorrow/i);
    expect(await offers()).toEqual(["It is right as it is"]);
    await press("It is right as it is");
    await press("It is indoors");
    await doubt(/wide-exit/i);
    await press("Shut it with a wall");
    await shows("#summary").toBe("2 rooms · 0 doors · 1 exit");
    await press("Open a door here");
    expect(await isProvisional()).toBe(false);
    expect((await save()).storeys[0].edits.flatMap(Object.keys)).toEqual(["indoors", "wall", "door"]);
  });

  test("void, outdoors and indoors take one click each", async () => {
    const building = `storeys:\n${storey("ground", EXIT)}`;
    const files = { "building.yml": building, "plan.pgm": shell({ gaps: [[7.8, 5, 8.2, 6]] }) };
    const { press, click, shows, saveAndBuild } = await open(["building.yml"], files);
    await press("Void");
    await click([12, 8]);
    await shows("#summary").toBe("1 room · 0 doors · 1 exit");
    expect((await saveAndBuild()).storeys[0].symbols).toMatchObject([{ kind: "void" }]);
    await press("Undo");
    await press("Outdoors");
    await click([12, 8]);
    await shows("#summary").toBe("1 room · 0 doors · 2 exits");
    await press("Fit");
    await press("Indoors");
    await click([4, 4]);
    await shows("#notice").toMatch(/indoors already/);
    await click([12, 4]);
    const { rooms, doors } = await saveAndBuild();
    expect([rooms.map(({ area }) => area), doors.length]).toEqual([near([ROOM, ROOM], 0.5), 2]);
  });

  test("an upper storey with no stair is offered a stair, and never an exit into the air", async () => {
    const building = `storeys:\n${storey("ground", EXIT)}${storey("first", "elevation: 3")}`;
    const { page, press, doubt, shows, offers } = await open(["building.yml"], { "building.yml": building });
    await doubt(/Nobody can reach.*first$/);
    expect((await offers()).join()).not.toMatch(/exit/);
    await doubt(/has no way down/);
    expect(await offers()).toEqual(["Draw a stair", "Draw a dog-leg stair", "It is right as it is"]);
    await press("Draw a stair");
    await shows("#hint").toMatch(/the first step down/);
    expect(await page.getByLabel("Leads to").inputValue()).toBe("0");
  });

  test("an outer door above the ground is no exit until its storey is marked as ground", async () => {
    const building = `storeys:
  - { name: lower, plan: plan.dxf, drawing: true }
  - { name: upper, plan: plan.dxf, drawing: true, elevation: 3 }
`;
    const files = { "building.yml": building, "plan.dxf": clinic().text };
    const { press, doubt, shows, isProvisional, saveAndBuild } = await open(["building.yml"], files);
    await shows("#summary").toMatch(/ 1 exit$/);
    await doubt(/not at ground level/);
    await press("It leads to an outside stair: make it an exit");
    await shows("#summary").toMatch(/ 2 exits$/);
    await press("Undo");
    await doubt(/not at ground level/);
    await press("This storey is at ground level");
    await shows("#summary").toMatch(/ 2 exits$/);
    expect([(await saveAndBuild()).file.storeys[1].ground, await isProvisional()]).toEqual([true, false]);
  });

  test("a single floor with stairs and no exit is studied as an upper floor", async () => {
    const { bytes } = generateSheet({ seed: 1, kind: "office", style: "plain", format: "svg", floors: 2, floor: 1 });
    const { press, doubt, shows, saveAndBuild } = await open(["plan.svg"], { "plan.svg": bytes });
    await doubt(/No exit was found/);
    await press("It is an upper floor: leave by its stairs");
    await shows("#verdict").toBe("Every room has a way out");
    expect((await saveAndBuild()).file.storeys[0]).toMatchObject({ upper: true, scale: expect.any(Number) });
  });

  test("units that cannot be right lead to the scale tool", async () => {
    const { press, choose, shows, isProvisional } = await open(["plan.dxf", "--units", "cm"], {
      "plan.dxf": clinic().text,
    });
    await press("Provisional: 1 severe doubt");
    await press("Measure a length that you know");
    await shows("#hint").toMatch(/a length that you know/);
    await choose("Units", "mm");
    await expect.poll(isProvisional, SOON).toBe(false);
  });
});
