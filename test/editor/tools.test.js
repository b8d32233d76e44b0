// The plan is `shell`: two rooms of 6.6 m × 9.4 m, with no door.
import { describe, expect, test } from "vitest";
import { executablePath } from "../support/chromium.js";
import { shell } from "../support/editor.js";
import { editorPages, isRed, near } from "../support/editor-page.js";

const ROOM = 6.6 * 9.4;
const middleOf = ([[ax, ay], [bx, by]]) => [(ax + bx) / 2, (ay + by) / 2];

describe.skipIf(!executablePath)("the editor's tools, in Chromium", () => {
  const open = editorPages();

  test("a click on a wall makes a door or an exit, a click on that shuts it, and red is what has no way out", async () => {
    const { press, click, shows, type, colourAt, saveAndBuild } = await open();
    await shows("#verdict").toBe("2 rooms with no way out");
    await press("Door");
    await click([1.15, 6]);
    await shows("#notice").toMatch(/faces the outdoors; use Exit/);
    await press("Exit");
    await type("Width", "120 cm");
    await click([1.15, 6]);
    await type("Name", "west");
    await shows("#verdict").toBe("1 room with no way out");
    expect([await colourAt([3, 3]), await colourAt([13, 3])].map(isRed)).toEqual([false, true]);
    await press("Door");
    await click([8.05, 3], [7.95, 8]);
    await shows("#summary").toBe("2 rooms · 2 doors · 1 exit");
    expect(isRed(await colourAt([13, 3]))).toBe(false);
    await click([8, 3]);
    const { file, doors } = await saveAndBuild();
    expect(file.storeys[0].edits).toHaveLength(2);
    expect(doors.map(({ name, exit, width, segment }) => [name, exit, width, middleOf(segment)]).sort()).toEqual([
      ["door 1", false, near(0.85, 0.1), near([8, 8])],
      ["west", true, near(1.2, 0.1), near([1, 6])],
    ]);
  });

  test("a door that was read is shut by a wall over it", async () => {
    const plan = shell({ gaps: [[7.8, 5, 8.2, 6]] });
    const { press, click, shows, saveAndBuild } = await open(undefined, { "plan.pgm": plan });
    await shows("#summary").toMatch(/2 rooms · 1 door/);
    await press("Door");
    await click([8, 5.5]);
    const { file, rooms, doors } = await saveAndBuild();
    expect([file.storeys[0].edits.map(Object.keys), rooms.length, doors]).toEqual([[["wall"]], 2, []]);
  });

  test("walls and floors are drawn in each shape, and their points snap to walls unless Shift is held", async () => {
    const { page, press, click, shows, saveAndBuild } = await open();
    const shape = (name) => page.getByRole("combobox", { name: "Shape" }).selectOption(name);
    await press("Wall");
    await click([1.45, 7], [7.75, 7.05]);
    await shows("#summary").toMatch(/^3 rooms/);
    await shape("Rectangle");
    await click([14.6, 10.6], [12.7, 8.7]);
    await shape("Polygon");
    await click([10, 3], [12, 3], [10, 5], [10, 3]);
    await press("Floor");
    await page.keyboard.down("Shift");
    await click([7.8, 2], [8.2, 6]);
    await page.keyboard.up("Shift");
    await shows("#summary").toMatch(/^2 rooms/);
    const { file, rooms } = await saveAndBuild();
    const [line, rectangle, triangle, floor] = file.storeys[0].edits;
    expect(new Set(line.wall.map(([, y]) => y)).size).toBe(2);
    expect(rectangle.wall[0]).toEqual([14.7, 10.7]);
    expect([triangle.wall.length, floor.floor[0]]).toEqual([3, near([7.8, 2], 0.03)]);
    const area = rooms.reduce((sum, room) => sum + room.area, 0);
    expect(area).toEqual(near(2 * ROOM - 6.6 * 0.12 - 2 * 2 - 2 + 0.2 * 4, 0.7));
  });

  test("a room gets its name and its people, and names stay text", async () => {
    const name = `<img src=x onerror="console.log(1)"> & #1: 'é'`;
    const { page, press, click, type, shows, saveAndBuild } = await open();
    await press("Room");
    await click([4, 4]);
    await page.keyboard.type(name);
    await page.keyboard.press("Tab");
    await type("People", "a few");
    await shows("#notice").toMatch(/whole number/);
    await type("People", "12");
    await shows("#edit-list").toBe(`room: ${name}`);
    expect(await page.locator("img").count()).toBe(0);
    const { rooms } = await saveAndBuild();
    expect(rooms).toContainEqual(expect.objectContaining({ name, people: 12, area: near(ROOM, 0.1) }));
  });

  test("two points and a length set the scale, and the edits follow it", async () => {
    const { press, click, type, shows, saveAndBuild } = await open(["plan.pgm"]);
    await press("Evacuate…");
    await shows("#notice").toMatch(/set the scale of “ground”/);
    await press("Exit");
    await type("Width", "20");
    await click([23, 120]);
    await press("Scale");
    await click([28, 28], [292, 27]);
    await type("Length", "-3");
    await shows("dialog .refusal").toMatch(/above 0/);
    await type("Length", "26,8 m");
    await shows("#scale").toMatch(/ m$/);
    const { scale, doors, rooms } = await saveAndBuild();
    expect([scale, rooms[1].area]).toEqual([0.1, near(4 * ROOM, 1.5)]);
    expect([doors[0].width, middleOf(doors[0].segment)]).toEqual(near([2, [2, 12]], 0.15));
  });

  test("edits are selected, dragged, nudged and deleted, and all of it is undone and redone", async () => {
    const { page, press, click, drag, shows, save, saveAndBuild } = await open();
    const edits = async () => (await save()).storeys[0].edits ?? [];
    await press("Door");
    await click([8, 3]);
    await press("Wall");
    await page.getByRole("combobox", { name: "Shape" }).selectOption("Rectangle");
    await click([3, 3], [4, 4]);
    const drawn = await edits();
    await press("Select");
    await drag([8, 3], [8, 7]);
    await click([3.5, 3.5]);
    await drag([3.5, 3.5], [4.5, 5.5]);
    await drag([5, 6], [6, 7]);
    const [door, { wall }] = await edits();
    expect([middleOf(door.door), wall[0], wall[2]]).toEqual(
      near([
        [8, 7],
        [4, 5],
        [6, 7],
      ]),
    );
    await page.keyboard.press("ArrowUp");
    expect((await edits())[1].wall[0]).toEqual(near([wall[0][0], wall[0][1] + 0.05], 0.001));
    await drag([8, 7], [0.3, 7]);
    await shows("#notice").toMatch(/misses the floor/);
    await click([4.5, 5.5]);
    await page.keyboard.press("Delete");
    expect(await edits()).toEqual([door]);

    for (let k = 0; k < 5; k++) await press("Undo");
    expect(await edits()).toEqual(drawn);
    await page.keyboard.press("Control+z");
    await page.keyboard.press("Control+z");
    expect([await edits(), await page.isDisabled("#undo")]).toEqual([[], true]);
    await page.keyboard.press("Control+y");
    for (let k = 0; k < 6; k++) await press("Redo");
    expect((await saveAndBuild()).file.storeys[0].edits).toEqual([door]);
    expect(await page.isDisabled("#redo")).toBe(true);
  });

  test("a doubt goes to its place and offers the likely fix, and no edit asks the server for anything", async () => {
    const { page, press, shows, onScreen, saveAndBuild } = await open();
    const requests = [];
    page.on("request", (request) => request.method() === "POST" && requests.push(request.url()));
    await page.getByRole("button", { name: /No exit was found/ }).click();
    await press("Make an exit here");
    await page.getByRole("button", { name: /Nobody can reach/ }).click();
    const [[x]] = await onScreen([8, 6]);
    const map = await page.locator("#map").boundingBox();
    expect(x).toEqual(near(map.x + map.width / 2, 20));
    await press("Open a door here");
    await shows("#verdict").toBe("Every room has a way out");
    expect(requests).toEqual([]);
    expect((await saveAndBuild()).doors.map(({ exit }) => exit).sort()).toEqual([false, true]);
  });

  test("every tool has a key, the plan can be clicked from the keyboard, and the focus shows", async () => {
    const { page, shows } = await open();
    const tools = await page.locator("#tools button[aria-pressed]").all();
    expect(tools).toHaveLength(15);
    for (const tool of tools.reverse()) {
      await page.keyboard.press(await tool.getAttribute("aria-keyshortcuts").then((key) => key.toLowerCase()));
      expect(await tool.getAttribute("aria-pressed")).toBe("true");
    }
    // The middle of the plan is in the partition.
    await page.keyboard.press("d");
    await page.keyboard.press("Enter");
    await shows("#summary").toMatch(/1 door/);
    for (const key of ["Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Shift+Tab"]) {
      await page.keyboard.press(key);
      expect(await page.evaluate(() => getComputedStyle(document.activeElement).outline)).toMatch(/solid 3px/);
    }
  });
});
