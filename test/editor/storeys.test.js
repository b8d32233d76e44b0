import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { executablePath } from "../support/chromium.js";
import { fromRoot } from "../support/command.js";
import { SOON, shell } from "../support/editor.js";
import { editorPages, near } from "../support/editor-page.js";

describe.skipIf(!executablePath)("storeys and studies in the editor, in Chromium", () => {
  const open = editorPages();

  test("a storey is added and aligned with its edits, and stairs of both kinds join it", async () => {
    // At the ground floor's scale, (x, y) of the building is at (2x + 4, 2y + 2) on this sheet.
    const files = { "sheets/upper.pgm": shell({ shift: [2, 1], zoom: 2 }) };
    const { page, press, click, type, shows, addStorey, saveAndBuild } = await open(undefined, files);
    await press("Exit");
    await click([1.15, 6]);
    await press("Stair");
    await click([3, 3]);
    await shows("#hint").toMatch(/the other end of the first step/);
    await addStorey("sheets/upper.pgm", "first");
    await press("Door");
    await type("Width", "2");
    await click([20, 8]);
    await press("Align");
    const corners = [
      [1.3, 1.3],
      [14.7, 10.7],
    ];
    const onSheet = corners.map(([x, y]) => [2 * x + 4, 2 * y + 2]);
    await click(...onSheet, ...corners.toReversed());
    await shows("#notice").toMatch(/turning it by 180°/);
    await press("Undo");
    await click(...onSheet, ...corners);
    await shows("#verdict").toBe("3 rooms with no way out");

    await press("Stair");
    await click([3, 9], [4.2, 9], [4, 5]);
    await shows("#verdict").toBe("1 room with no way out");
    await page.keyboard.press("PageDown");
    await press("Dog-leg");
    await click([10, 4], [11.2, 4], [12.6, 8]);
    await type("Name", "east");
    await shows("#verdict").toBe("Every room has a way out");

    const { file, storeys, doors } = await saveAndBuild();
    expect(storeys[1]).toMatchObject({ name: "first", elevation: 3, scale: 0.025, origin: near([-2, -1], 0.01) });
    expect(file.storeys[1].plan).toBe("sheets/upper.pgm");
    expect(file.storeys[1].edits[0].door.sort((a, b) => a[1] - b[1])).toEqual(
      near([
        [8, 2.5],
        [8, 3.5],
      ]),
    );
    expect(doors).toHaveLength(6);
    const edge = (x, y) =>
      near([
        [x, y],
        [x + 1.2, y],
      ]);
    expect(file.stairs).toMatchObject([
      { from: "ground", to: "first", flights: [{ bottom: edge(3, 5), top: edge(3, 9) }] },
      {
        name: "east",
        from: "ground",
        flights: [
          { bottom: edge(10, 4), top: edge(10, 6.8) },
          { bottom: edge(11.4, 6.8), top: edge(11.4, 4) },
        ],
      },
    ]);

    await press("first");
    await press("Remove this storey");
    expect((await saveAndBuild()).storeys).toHaveLength(1);
  });

  test("from two drawings to the report of a two-storey building", async () => {
    const files = Object.fromEntries(
      ["ground", "first"].map((name) => [`${name}.png`, readFileSync(fromRoot(`fixtures/building-${name}.png`))]),
    );
    const args = ["ground.png", "--scale", 0.02, "--origin=-3.64,-5.27"];
    const { dir, page, press, click, type, shows, addStorey, saveAndBuild } = await open(args, files);
    await addStorey("first.png", "first");
    await press("Room");
    await click([18, 9]);
    await type("Name", "<b>open office</b>");
    await type("People", "12");
    await shows("#verdict").toMatch(/rooms with no way out/);
    await press("ground");
    await press("Dog-leg");
    await click([0.06, 9.6], [1.43, 9.6], [2.94, 13.74]);
    await shows("#verdict").toBe("Every room has a way out");

    await press("Evacuate…");
    const terms = page.locator("dialog");
    for (const [label, text] of Object.entries({ People: "30", Runs: "2", Delay: "soon" }))
      await terms.getByLabel(label).fill(text);
    await press("Save and evacuate");
    await shows("dialog .refusal").toMatch(/^Delay.* must be seconds/);
    await terms.getByLabel("Delay").fill("0-5");
    await press("Save and evacuate");
    await page.waitForSelector("progress");
    const report = page.frameLocator("iframe");
    await expect.poll(() => report.locator("#tables").textContent(), SOON).toContain("<b>open office</b>");
    await report.locator("#play").click();
    await expect.poll(() => report.locator("#play").textContent(), SOON).toBe("Pause");
    await press("Back to the plan");

    const figures = JSON.parse(dir.read("study/report.json"));
    expect(figures).toMatchObject({ people: 42, runs: 2, trapped: 0 });
    expect(figures.stairs[0].people).toBeGreaterThanOrEqual(12);
    expect(dir.list()).toEqual(["building.yml", "first.png", "ground.png", "plan.pgm", "study"]);
    await saveAndBuild();
    dir.run("evacuate", "building.yml", "--people", 30, "--runs", 2, "--delay", "0-5", "--out", "again");
    // The advice differs: the command's names its options.
    expect(JSON.parse(dir.read("again/report.json"))).toEqual({
      ...figures,
      warnings: [expect.stringMatching(/--runs/)],
    });
    expect(figures.warnings).toEqual([expect.stringMatching(/Under Evacuate, set Runs/)]);
  }, 300_000);

  test("a study counts its runs and can be cancelled, and one that is refused says why", async () => {
    const { dir, page, press, click, type, shows } = await open();
    await press("Evacuate…");
    await shows("#notice").toMatch(/no exit yet/);
    await press("Exit");
    await click([1.15, 6]);
    await press("Evacuate…");
    await type("People", "0");
    await shows("dialog .refusal").toBe("There is nobody in the building; give People.");
    await page.getByLabel("People").fill("0,5 per m2");
    await type("Runs", "5000");
    await shows("#progress").toMatch(/^[1-9]\d* of 5,?000 runs/);
    await press("Cancel");
    await press("Evacuate…");
    await type("Runs", "1");
    await page.waitForSelector("iframe");
    expect(JSON.parse(dir.read("study/report.json"))).toMatchObject({ runs: 1, people: 62, trapped: 31 });
    expect(await page.frameLocator("iframe").locator("body").innerText()).not.toMatch(/\s--[a-z]/);

    await press("Back to the plan");
    await press("Door");
    await click([8, 3]);
    await press("Last report (out of date)");
    await shows("#report-view").toMatch(/older than your edits/);
    await press("Back to the plan");
    await press("Undo");
    await shows("#report").toBe("Last report");
  });
});
