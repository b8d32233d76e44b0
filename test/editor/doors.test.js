// Doors that were read, and rooms that are joined. The plan is `shell`.
import { describe, expect, test } from "vitest";
import { executablePath } from "../support/chromium.js";
import { shell } from "../support/editor.js";
import { editorPages, near } from "../support/editor-page.js";

const INNER = [7.8, 5, 8.2, 6.2];
const OUTER = [0.9, 3, 1.4, 4.2];
const told = (doors, exit) =>
  doors.filter((door) => door.exit === exit).map(({ width, segment: [a, b] }) => [width, (a[1] + b[1]) / 2]);

describe.skipIf(!executablePath)("doors and rooms in the editor, in Chromium", () => {
  const pages = editorPages();
  const open = (...gaps) => pages(undefined, { "plan.pgm": shell({ gaps }) });

  test("a door that was read is narrowed, moved and deleted, in the graph too", async () => {
    const { page, press, click, drag, type, shows, saveAndBuild } = await open(INNER);
    const doors = async () => told((await saveAndBuild()).doors, false);
    await click([8, 5.6]);
    await type("Width", "0.8");
    expect(await doors()).toEqual(near([[0.8, 5.6]]));
    await press("Undo");
    await click([8, 5.6]);
    await drag([8, 5.6], [8, 8.6]);
    expect(await doors()).toEqual(near([[1.2, 8.6]]));
    await press("Undo");
    await click([8, 5.6]);
    await page.keyboard.press("Delete");
    await shows("#summary").toMatch(/2 rooms · 0 doors/);
    await press("Undo");
    await click([8, 5.6]);
    await type("Name", "fire door");
    await press("Delete");
    expect(await doors()).toEqual([]);
  });

  test("an exit that is shut and opened again keeps its width, whether it was read or added", async () => {
    const { press, click, type, shows, saveAndBuild } = await open([7.8, 5, 8.2, 5.8], OUTER);
    await press("Exit");
    await click([14.85, 8]);
    await type("Name", "east");
    await type("Width", "1.8");
    await shows("#summary").toMatch(/2 exits/);
    await click([15, 8], [1.05, 3.6]);
    await shows("#summary").toMatch(/0 exits/);
    await click([15, 8], [1.05, 3.6]);
    const { file, doors } = await saveAndBuild();
    expect(told(doors, true).sort()).toEqual(
      near([
        [1.2, 3.6],
        [1.8, 8],
      ]),
    );
    expect(file.storeys[0].edits).toMatchObject([{ name: "east" }]);
  });

  test("an edit elsewhere renumbers no room", async () => {
    const walls = [
      [1, 5.9, 8, 6.1],
      [8, 6.9, 15, 7.1],
      [3.9, 1, 4.1, 6],
    ];
    const { press, click, saveAndBuild } = await pages(undefined, { "plan.pgm": shell({ walls }) });
    const before = await saveAndBuild();
    expect(before.file.version).toBeUndefined();
    for (const y of [9.5, 2.5]) {
      await press("Wall");
      await click([8.1, y], [14.7, y]);
    }
    const { rooms } = await saveAndBuild();
    const untouched = before.rooms.filter(({ area }) => rooms.some((room) => room.area === area));
    expect([rooms.length, untouched.length]).toEqual([7, 3]);
    expect(rooms).toEqual(expect.arrayContaining(untouched));
  });

  test("rooms that are joined keep all their people, and a new count replaces both", async () => {
    const { page, press, click, type, saveAndBuild } = await open();
    await press("Room");
    for (const [x, people] of [
      [4, "12"],
      [12, "30"],
    ]) {
      await click([x, 9]);
      await type("People", people);
    }
    await press("Floor");
    await click([7, 1.3], [9, 10.7]);
    expect(await saveAndBuild()).toMatchObject({ file: { version: 2 }, rooms: [{ people: 42 }] });
    await press("Room");
    await click([4, 4]);
    expect(await page.getByLabel("People").inputValue()).toBe("42");
    await type("People", "20");
    expect((await saveAndBuild()).rooms).toMatchObject([{ people: 20 }]);
  });
});
