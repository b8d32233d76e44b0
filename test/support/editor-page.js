// Works the editor's page as a person does: with the mouse and the keys, and by what it shows.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { parse } from "yaml";
import { launchChromium } from "./chromium.js";
import { scratch } from "./command.js";
import { SOON, shell, startEditor } from "./editor.js";

/** Call in a `describe`. It gives a function that starts the command on some files, and opens its page. */
export function editorPages() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  return async (args = ["plan.pgm", "--scale", 0.05], files = {}) => {
    const dir = scratch();
    for (const [name, content] of Object.entries({ "plan.pgm": shell(), ...files })) dir.write(name, content);
    const { child, address } = await startEditor(dir, ...args);
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
    const page = await context.newPage();
    page.setDefaultTimeout(SOON.timeout);
    const noise = [];
    page.on("pageerror", (error) => noise.push(error.message));
    page.on("console", (message) => /Failed to load resource/.test(message.text()) || noise.push(message.text()));
    page.on("request", (request) => request.url().startsWith(address) || noise.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(noise).toEqual([]);
    });
    await page.goto(address);
    await page.waitForSelector("#map");
    return { dir, child, page, ...handsOn(page, dir) };
  };
}

/** The mouse, at places of the world. It uses only what Playwright's pages and Puppeteer's have in common. */
export function pointerOn(page) {
  const settle = async () => {
    await expect.poll(() => page.$eval("#busy", (busy) => busy.hidden), SOON).toBe(true);
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  };
  /** Where places of the world are on the screen, by what the page says is under the pointer. */
  async function onScreen(...places) {
    const { x, y, width, height } = await page.$eval("#map", (map) => map.getBoundingClientRect().toJSON());
    const probes = [0.1, 0.9].map((share) => [Math.round(x + share * width), Math.round(y + height / 2)]);
    const read = [];
    for (const probe of probes) {
      await page.mouse.move(...probe);
      await settle();
      read.push((await page.$eval("#place", (place) => place.textContent)).split(", ").map(Number.parseFloat));
    }
    const zoom = (probes[1][0] - probes[0][0]) / (read[1][0] - read[0][0]);
    return places.map(([u, v]) => [probes[0][0] + (u - read[0][0]) * zoom, probes[0][1] - (v - read[0][1]) * zoom]);
  }
  return {
    settle,
    onScreen,
    async click(...places) {
      for (const point of await onScreen(...places)) await page.mouse.click(...point);
    },
    async drag(...places) {
      const [from, to] = await onScreen(...places);
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
  };
}

function handsOn(page, dir) {
  const shows = (selector) => expect.poll(() => page.textContent(selector), SOON);
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const { settle, onScreen, ...pointing } = pointerOn(page);
  async function downloaded(act) {
    const [download] = await Promise.all([page.waitForEvent("download"), act()]);
    return readFileSync(await download.path(), "utf8");
  }
  async function save() {
    await press("Save");
    await shows("#state").toBe("Saved");
    return parse(dir.read("building.yml"), { merge: true });
  }
  return {
    ...{ shows, press, settle, onScreen, downloaded, save, ...pointing },
    /** Opens the first doubt whose text matches. */
    doubt: (name) => page.locator("#doubt-list").getByRole("button", { name }).first().click(),
    choose: (label, value) => page.getByRole("combobox", { name: label, exact: true }).selectOption(value),
    async type(label, text) {
      const field = page.getByRole("textbox", { name: label, exact: true }).last();
      await field.fill(text);
      await field.press("Enter");
    },
    async addStorey(file, name) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Add a storey…")]);
      await chooser.setFiles(dir.file(file));
      await page.locator("dialog").getByLabel("Name").fill(name);
      await press("Add it");
      await page.waitForSelector("dialog", { state: "detached" });
    },
    /** The colour that the plan has on the screen at a place. */
    async colourAt(place) {
      const [point] = await onScreen(place);
      return page.locator("#ground").evaluate((canvas, [x, y]) => {
        const { left, top } = canvas.getBoundingClientRect();
        const copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy.drawImage(canvas, Math.round(left - x), Math.round(top - y));
        return [...copy.getImageData(0, 0, 1, 1).data];
      }, point);
    },
    /** Saves, and expects `floornav build` to make the very graph that the page shows. Gives the file and the graph. */
    async saveAndBuild() {
      await settle();
      const file = await save();
      await page.locator("#help").evaluate((help) => Object.assign(help, { open: true }));
      const shown = JSON.parse(await downloaded(() => press("Download the graph")));
      dir.run("build", "building.yml", "-o", "built.json");
      expect(shown).toEqual(JSON.parse(dir.read("built.json")));
      return { file, ...shown.attributes };
    },
  };
}

export const isRed = ([red, , blue]) => red > blue + 40;

/** Matches numbers, however deep in lists, to within `slack`. */
export const near = (value, slack = 0.06) =>
  Array.isArray(value)
    ? value.map((each) => near(each, slack))
    : expect.toSatisfy((found) => Math.abs(found - value) <= slack, `within ${slack} of ${value}`);
