// How a plan is read and placed: its scale, its units, its crop, its turn and its layers.
import { describe, expect, test } from "vitest";
import { clinic } from "../../fixtures/generator/clinic.mjs";
import { line } from "../../fixtures/generator/dxf.mjs";
import { generateSheet } from "../../fixtures/generator/sheets/index.mjs";
import { executablePath } from "../support/chromium.js";
import { editorPages, near } from "../support/editor-page.js";

const INCHES = 1;
const middleOf = ([[ax, ay], [bx, by]]) => [(ax + bx) / 2, (ay + by) / 2];
const spanOf = (ring) =>
  [0, 1].map((axis) => ring.map((at) => at[axis])).map((all) => Math.max(...all) - Math.min(...all));

describe.skipIf(!executablePath)("plans in the editor, in Chromium", () => {
  const open = editorPages();

  test("a DXF's units are shown with their source, and are set by the menu and by a known length", async () => {
    // It is in millimetres, whatever its header says.
    const files = { "plan.dxf": clinic({ units: INCHES }).text };
    const { page, press, click, choose, type, shows, saveAndBuild } = await open(["plan.dxf"], files);
    await shows("#details-text").toMatch(/^plan.dxf, in mm, guessed from the doors/);
    await choose("Units", "cm");
    await shows("#details-text").toMatch(/in cm, as it was given/);
    await press("Door");
    await click([30.5, 25]);
    await shows("#summary").toMatch(/2 doors/);
    await press("Scale");
    await page.keyboard.down("Shift");
    await click([0, 40], [120, 40]);
    await page.keyboard.up("Shift");
    await type("Length", "50");
    await shows("dialog .refusal").toMatch(/none of m, mm, cm, in, ft/);
    await type("Length", "12");
    await shows("#details-text").toMatch(/in mm/);
    const { file, doors } = await saveAndBuild();
    const [{ units, scale, edits }] = file.storeys;
    expect([units, scale, doors.length, spanOf(edits[0].wall)]).toEqual(["mm", undefined, 3, near([1, 0.12], 0.1)]);
  });

  test("a PDF is read by its lines, and its stated scale is shown, and saved as a number with its dpi", async () => {
    const { bytes, truth } = generateSheet({ seed: 1, kind: "office", style: "plain", format: "pdf" });
    const { shows, type, saveAndBuild } = await open(["plan.pdf"], { "plan.pdf": bytes });
    await shows("#details-text").toMatch(/at 1:\d+, or [\d.]+ m a pixel, as the sheet states/);
    const { file, storeys } = await saveAndBuild();
    const [{ scale, dpi }] = file.storeys;
    expect((scale * dpi) / 72).toBeCloseTo(truth.metresPerUnit, 4);
    expect(storeys[0].symbols.map(({ kind }) => kind)).toContain("stair");
    await type("Scale", "1:125");
    await shows("#details-text").toMatch(/at 1:125, .* as it was given/);
  });

  test("a stored file's guess is saved as the number that it gave", async () => {
    const building = "storeys:\n  - { plan: plan.dxf, drawing: true, scale: auto }\n";
    const files = { "plan.dxf": clinic({ units: 0 }).text, "building.yml": building };
    const { shows, save } = await open(["building.yml"], files);
    await shows("#notes").toMatch(/Save will write the scale/);
    expect(await save()).toEqual({ storeys: [{ plan: "plan.dxf", drawing: true, units: "mm" }] });
  });

  test("a layer is given a role, the plan is turned with its edits, and cropped where it then lies", async () => {
    const files = { "plan.dxf": clinic({ more: [line("I-FURN", [8000, 5000], [12000, 5000])] }).text };
    const { page, press, click, choose, type, shows, saveAndBuild } = await open(["plan.dxf"], files);
    await shows("#summary").toBe("4 rooms · 3 doors · 1 exit");
    await press("Pens…");
    await choose("I-FURN", "wall");
    await press("Read it again");
    await shows("#summary").not.toMatch(/^4 rooms/);
    expect((await saveAndBuild()).file.storeys[0].layers).toEqual(["I-FURN=wall", "*"]);
    await press("Undo");

    await press("Exit");
    await click([12, 1.2]);
    await press("Turn");
    await type("Turned by", "90");
    // About the middle of its floor.
    const turned = await saveAndBuild();
    expect(turned.file).toMatchObject({ version: 2, storeys: [{ rotate: 90 }] });
    expect(turned.doors.filter(({ exit }) => exit).map(({ segment }) => middleOf(segment))).toEqual(
      expect.arrayContaining([near([8.8, 10.1], 0.2), near([8.55, -2.1], 0.2)]),
    );
    await press("Undo");
    await press("Undo");
    await page.keyboard.down("Shift");
    await click([6, 7], [6, 1]);
    await page.keyboard.up("Shift");
    await shows("#notice").toMatch(/Turn by 90°/);

    // The floor spanned x = -0.15 to 11.85, so x, y of the drawing is at 9.85 - y, x - 1.85.
    await press("Crop");
    await click([1.55, -2.15], [10.15, 6.35]);
    await shows("#notice").toMatch(/^Crop: done/);
    const cropped = await saveAndBuild();
    expect(cropped.file.storeys[0].crop).toEqual(near([-300, -300, 8200, 8300], 40));
    const names = cropped.rooms.map(({ name }) => name);
    expect(["Surgery", "Büro"].map((name) => names.includes(name))).toEqual([true, false]);
    await press("Read the whole plan");
    await shows("#summary").toMatch(/^4 rooms/);
  });
});
