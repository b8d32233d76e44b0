import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { executablePath } from "../support/chromium.js";
import { editorPages } from "../support/editor-page.js";

const BUILDING = `# Surveyed in May.
version: 1
storeys:
  - name: ground # the only one
    plan: plan.pgm
    scale: 0.050
    keep: indoors
    minArea: 30
    edits:
      # The fire door.
      - { exit: [[1.15, 5], [1.15, 6]], name: west }
`;

describe.skipIf(!executablePath)("saving from the editor, in Chromium", () => {
  const pages = editorPages();
  async function openEdited() {
    const editor = await pages(["building.yml"], { "building.yml": BUILDING });
    await editor.shows("#state").toBe("Saved");
    await editor.press("Door");
    await editor.click([8, 3]);
    await editor.shows("#state").toBe("Unsaved changes");
    return editor;
  }

  test("a save adds a line, and leaves the user's own as they were", async () => {
    const { dir, page, shows } = await openEdited();
    await page.keyboard.press("Control+s");
    await shows("#state").toBe("Saved");
    expect(dir.read("building.yml").slice(0, BUILDING.length)).toBe(BUILDING);
    expect(dir.read("building.yml").slice(BUILDING.length)).toMatch(/^ {6}- .*door: .*\n$/);
    await page.reload();
    await shows("#summary").toBe("2 rooms · 1 door · 1 exit");
  });

  test("a file that changed on disk is overwritten only when the user says so, for a study too", async () => {
    const { dir, press, shows, downloaded } = await openEdited();
    const theirs = `${BUILDING}# theirs\n`;
    dir.write("building.yml", theirs);
    await press("Evacuate…");
    await press("Save and evacuate");
    await expect(downloaded(() => press("Download my version"))).resolves.toContain("door:");
    expect([dir.read("building.yml"), dir.list()]).toEqual([theirs, ["building.yml", "plan.pgm"]]);
    await press("Save");
    await shows("dialog h2").toBe("building.yml has changed on disk");
    await press("Overwrite it");
    await shows("#state").toBe("Saved");
    expect(dir.read("building.yml")).toContain("door:");

    dir.write("building.yml", theirs);
    await press("Save");
    await press("Open it instead");
    await shows("#summary").toMatch(/0 doors/);
  });

  test("leaving asks first, but only with unsaved edits", async () => {
    const { page, save, shows } = await openEdited();
    const asked = [];
    page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.dismiss());
    await page.evaluate(() => location.reload());
    await expect.poll(() => asked).toEqual(["beforeunload"]);
    await save();
    await page.reload();
    await shows("#summary").toMatch(/1 door/);
    expect(asked).toHaveLength(1);
  });

  test("with seven tabs open, Save still works", async () => {
    const { page, save } = await openEdited();
    for (let k = 0; k < 6; k++) {
      const tab = await page.context().newPage();
      await tab.goto(page.url());
      await tab.waitForSelector("#map");
    }
    await page.bringToFront();
    expect((await save()).storeys[0].edits).toHaveLength(2);
  });

  test("a stopped server is said plainly, editing goes on, and the file can be downloaded", async () => {
    const { dir, page, child, press, click, shows, downloaded } = await openEdited();
    expect(await page.isVisible("#stopped")).toBe(false);
    child.kill("SIGINT");
    await page.waitForSelector("#stopped");
    await click([8, 8]);
    await press("Save");
    await shows("#notice").toMatch(/^floornav edit has stopped/i);
    const text = await downloaded(() => press("Download the building file"));
    expect(text).toContain("# The fire door.");
    expect(parse(text).storeys[0].edits).toHaveLength(3);
    expect(dir.read("building.yml")).toBe(BUILDING);
  });
});
