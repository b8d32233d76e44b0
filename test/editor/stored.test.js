// What the editor keeps of a reading: its stairs, a guessed scale, and the picture that a stored file's edits were made on.
import { describe, expect, test } from "vitest";
import { executablePath } from "../support/chromium.js";
import { editorPages, near } from "../support/editor-page.js";
import { flight, SVG_PLACE, WALLS, wingDxf, wingSvg } from "../support/wing.js";

const fileOf = (storey) => JSON.stringify({ storeys: [storey] });
const exitPlaces = (doors) => doors.filter(({ exit }) => exit).map(({ segment: [a, b] }) => (a[0] + b[0]) / 2);

describe.skipIf(!executablePath)("what was read, in the editor, in Chromium", () => {
  const open = editorPages();
  const WELL = [...flight(16.1, 17.9, 3.6), ...flight(18.1, 19.9, 3.6)];

  test("a stair that was read is moved, reshaped and deleted, one is drawn, and an upper floor's exits follow", async () => {
    const files = { "plan.dxf": wingDxf({ treads: WELL }) };
    const { page, press, click, drag, shows, saveAndBuild } = await open(["plan.dxf", "--upper"], files);
    await click([17, 5]);
    await shows("#details-title").toBe("Stair");
    await drag([17, 5], [13, 5]);
    const moved = await saveAndBuild();
    // Each room's door has its middle 0.95 m east of the room's corner.
    expect([moved.file.version, exitPlaces(moved.doors)]).toEqual([2, near([12.95], 0.1)]);
    const [, { stair }] = moved.file.storeys[0].edits;
    const corner = stair.toSorted((a, b) => b[0] + b[1] - a[0] - a[1])[0];
    await drag(corner, [15, 6.5]);
    expect((await saveAndBuild()).storeys[0].symbols[0].polygon).toContainEqual(near([15, 6.5], 0.2));
    await page.keyboard.press("Delete");
    await shows("#summary").toMatch(/ 0 exits$/);
    await press("Stair");
    await click([4.1, 3.6], [7.9, 3.6], [7.9, 6.9]);
    const drawn = await saveAndBuild();
    expect([drawn.storeys[0].symbols.length, exitPlaces(drawn.doors)]).toEqual([1, near([4.95], 0.1)]);
  });

  test("an open stair that is none is denied from its doubt", async () => {
    const desks = flight(0.1, 1.2, 10).map((tread) => tread.map(([y, x]) => [x, y]));
    const files = { "plan.dxf": wingDxf({ treads: [...WELL, ...desks] }) };
    const { press, doubt, saveAndBuild } = await open(["plan.dxf", "--upper"], files);
    await doubt(/way down an open stair/);
    await press("It is no stair");
    expect(exitPlaces((await saveAndBuild()).doors)).toEqual(near([16.95], 0.1));
  });

  test("the door of a stairwell that was missed is made an exit with one click", async () => {
    const { press, click, saveAndBuild } = await open(["plan.dxf", "--upper"], { "plan.dxf": wingDxf() });
    await press("Exit");
    await click([8.95, 2]);
    const { doors, rooms } = await saveAndBuild();
    expect([exitPlaces(doors), rooms.length]).toEqual([near([8.95], 0.1), 5]);
  });

  test("breaks in the outer wall that were read as exits are shut from a doubt, one or all", async () => {
    const walls = [...WALLS.slice(1), [-0.1, -0.1, 3, 0.1], [5.6, -0.1, 9, 0.1], [11.6, -0.1, 20.1, 0.1]];
    const files = { "building.yml": fileOf({ plan: "plan.svg", ...SVG_PLACE }), "plan.svg": wingSvg({ walls }) };
    const { page, press, doubt, shows, saveAndBuild } = await open(["building.yml"], files);
    await doubt(/with no door drawn/);
    await press("Shut it with a wall");
    await shows("#summary").toMatch(/ 2 exits$/);
    await press("Undo");
    await doubt(/with no door drawn/);
    await press("Shut all 2 like it");
    const { doors, doubts = [] } = await saveAndBuild();
    expect([exitPlaces(doors), doubts, await page.isVisible("#provisional")]).toEqual([near([0], 0.2), [], false]);
  });

  test("a guessed scale is still a guess when it is saved, until it is set", async () => {
    const { page, type, shows, saveAndBuild } = await open(["plan.svg"], { "plan.svg": wingSvg() });
    const guessed = await saveAndBuild();
    expect([guessed.file.storeys[0].scaleFrom, guessed.scaleEstimated]).toEqual(["doors", true]);
    await page.reload();
    await shows("#details-text").toMatch(/guessed from the doors/);
    await type("Scale", "0.02");
    const set = await saveAndBuild();
    expect([set.file.storeys[0].scaleFrom, set.scaleEstimated]).toEqual([undefined, undefined]);
  });

  test("a stored file opens on the picture reading that its edits need, and keeps it in version 2", async () => {
    const building = fileOf({ plan: "plan.svg", ...SVG_PLACE, edits: [{ room: [6, 5], people: 3 }] });
    const files = { "building.yml": building, "plan.svg": wingSvg({ names: [undefined, "TERRACE"] }) };
    const { press, click, shows, saveAndBuild } = await open(["building.yml"], files);
    await shows("#notes").toMatch(/read as a picture/);
    await press("Void");
    await click([14, 5]);
    const { file, rooms } = await saveAndBuild();
    expect([file.version, file.storeys[0].readAs, rooms.flatMap(({ people }) => people ?? [])]).toEqual([
      2,
      "picture",
      [3],
    ]);
  });

  test("counts of a stored file that share a room of a DXF are added up from their doubt", async () => {
    const edits = [
      { room: [5, 5], people: 3 },
      { room: [7, 5], people: 4 },
    ];
    const files = { "building.yml": fileOf({ plan: "plan.dxf", drawing: true, edits }), "plan.dxf": wingDxf() };
    const { press, saveAndBuild } = await open(["building.yml"], files);
    await press("Provisional: 1 severe doubt");
    await press("It is one room: add the counts up");
    expect((await saveAndBuild()).rooms.flatMap(({ people }) => people ?? [])).toEqual([7]);
  });
});
