import { describe, expect, test } from "vitest";
import { executablePath } from "../support/chromium.js";
import { editorPages } from "../support/editor-page.js";

describe.skipIf(!executablePath)("the editor's fields, in Chromium", () => {
  const open = editorPages();

  test("a bad value stays with its reason and stops Save, Esc drops what was typed, and leaving takes it", async () => {
    const { dir, page, press, click, shows, save } = await open();
    const [name, people] = ["Name", "People"].map((label) => page.getByLabel(label));
    await press("Room");
    await click([4, 4]);
    await people.pressSequentially("1o");
    await press("Save");
    await shows("#notice").toMatch(/^People: give a whole number.*Correct that first/);
    await shows("#details .refusal").toMatch(/not "1o"/);
    expect([await people.inputValue(), dir.list()]).toEqual(["1o", ["plan.pgm"]]);
    await page.keyboard.press("Escape");
    await name.pressSequentially("never");
    await page.keyboard.press("Escape");
    expect([await name.inputValue(), await people.inputValue(), await page.isDisabled("#undo")]).toEqual([
      "",
      "",
      true,
    ]);

    await name.pressSequentially("west");
    await people.click();
    await page.keyboard.type("10");
    await click([12, 4]);
    await page.keyboard.type("east");
    expect((await save()).storeys[0].edits).toMatchObject([{ name: "west", people: 10 }, { name: "east" }]);
  });

  test("sizes that no building has are refused, and a tool does not go on with its old one", async () => {
    const { page, press, click, type, shows } = await open();
    const refuses = async (label, text, reason) => {
      await type(label, text);
      await shows("#notice").toMatch(reason);
    };
    await refuses("Scale", "50", /makes the sheet 16000 m across/);
    await press("Room");
    await click([4, 4]);
    await refuses("People", "5000", /no more than 621 fit/);
    await press("Wall");
    await refuses("Thickness", "7", /to 3.4 m/);
    await press("Door");
    await refuses("Width", "90", /from 0.2\d to 13 m/);
    await click([8, 3]);
    await shows("#notice").toMatch(/Correct that first/);
    expect(await page.isDisabled("#undo")).toBe(true);
    await type("Width", "90 cm");
    await click([8, 3]);
    await refuses("Width", "1 cm", /from 0.2\d to 13 m/);
  });
});
