// Playwright drives only its own build of Firefox, so a stock one is driven through WebDriver BiDi.
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { findProgram } from "../support/chromium.js";
import { scratch } from "../support/command.js";
import { SOON, shell, startEditor } from "../support/editor.js";
import { near, pointerOn } from "../support/editor-page.js";

const executablePath = process.env.FIREFOX ?? findProgram("firefox-esr", "firefox");

test.skipIf(!executablePath)("in Firefox, a plan is corrected, saved and studied", { timeout: 300_000 }, async () => {
  const dir = scratch();
  dir.write("plan.pgm", shell());
  const { address } = await startEditor(dir, "plan.pgm", "--scale", 0.05);
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 2 * SOON.timeout });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(address);
  const { click, drag } = pointerOn(page);
  const shows = (selector) => expect.poll(() => page.$eval(selector, (found) => found.textContent), SOON);
  const keys = async (text, last) => {
    await page.keyboard.type(text);
    if (last) await page.keyboard.press(last);
  };

  await shows("#verdict").toBe("2 rooms with no way out");
  await keys("e");
  await click([1.15, 6]);
  await shows("#verdict").toBe("1 room with no way out");
  await page.click("#doubt-list button");
  await page.click(".offers button");
  await shows("#verdict").toBe("Every room has a way out");
  await page.click("#fit");
  await keys("v");
  await drag([1.15, 6], [1.15, 8]);

  await keys("r");
  await click([4, 4]);
  await keys("hall", "Tab");
  await keys("many");
  await page.click("#save");
  await shows("#details .refusal").toMatch(/^People: give a whole number/);
  expect(dir.list()).toEqual(["plan.pgm"]);
  await keys("", "Escape");
  await shows("#details .refusal").toBe("");
  await page.type('[aria-label="People"]', "7");

  await page.click("#evacuate");
  await page.type('dialog [aria-label="Runs"]', "1");
  await keys("", "Enter");
  await shows("#report-view").toMatch(/Back to the plan/);
  const [exit, , room] = parse(dir.read("building.yml")).storeys[0].edits;
  expect([(exit.exit[0][1] + exit.exit[1][1]) / 2, room]).toMatchObject([near(8), { name: "hall", people: 7 }]);
  expect(JSON.parse(dir.read("study/report.json"))).toMatchObject({ runs: 1, trapped: 0 });
  await page.goto(`${address}report.html`);
  await shows("#tables").toContain("hall");
  expect(errors).toEqual([]);
});
