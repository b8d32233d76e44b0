import { pathToFileURL } from "node:url";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { INK } from "../../../src/picture/scene.ts";
import { pdfPageCount } from "../../../src/reading/pdf/document.ts";
import { readPdfSheet } from "../../../src/reading/pdf/read-sheet.ts";
import { executablePath, launchChromium } from "../../support/chromium.js";
import { fromRoot, scratch } from "../../support/command.js";
import { storedRooms } from "../../support/stored-rooms.js";
import { byName, ODD_NAMES, suite } from "../../support/studies.js";

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/** Expects the numbers in a text to be these, each to the digits that it is shown with. A dash is 0. */
function expectShown(text, ...values) {
  const shown = text === "–" ? ["0.0"] : text.match(/\d+(\.\d+)?/g);
  const fits = (digits, k) => Math.abs(digits - values[k]) <= 0.5001 / 10 ** (digits.split(".")[1]?.length ?? 0);
  expect(shown.length === values.length && shown.every(fits), `"${text}" should show ${values}`).toBe(true);
}

describe.skipIf(!executablePath)("the report, in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** Does a study, and opens its page. The test fails on any console message, error, dialog or request. */
  async function open(dir, args, options = { viewport: { width: 1100, height: 800 } }) {
    dir.run("evacuate", ...args);
    const page = await browser.newPage(options);
    const url = pathToFileURL(dir.file("study/report.html")).href;
    const noise = [];
    page.on("console", (message) => noise.push(message.text()));
    page.on("pageerror", (error) => noise.push(error.message));
    page.on("dialog", (dialog) => noise.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => request.url() === url || /^data:/.test(request.url()) || noise.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(noise).toEqual([]);
    });
    await page.goto(url);
    const rows = (id) =>
      page.$$eval(`#${id} tbody tr`, (all) =>
        all.map((row) => [row.querySelector("b"), ...row.querySelectorAll("td")].map((cell) => cell.textContent)),
      );
    return { page, rows, report: JSON.parse(dir.read("study/report.json")) };
  }

  async function printed(page) {
    const bytes = await page.pdf({ preferCSSPageSize: true });
    const read = async (_, i) => {
      const { page: paper, texts } = await readPdfSheet(bytes, { page: i + 1 });
      return {
        originalWidth: paper.maxX,
        originalHeight: paper.maxY,
        text: texts.map(({ words }) => words).join("\n"),
      };
    };
    return Promise.all(Array.from({ length: await pdfPageCount(bytes) }, read));
  }

  test("shows the figures of report.json, the busiest first, and every warning before the plan", async () => {
    const dir = scratch();
    const { page, rows, report } = await open(dir, [suite(dir), "--people", 50, "--runs", 3, "--each-exit-closed"]);
    const { time, exits, doors, rooms, closures } = report;
    const most = (some, key) => Math.max(...some.map((row) => row[key]));
    for (const [selector, ...values] of [
      ["#time", time.mean],
      [".headline h2", 50],
      [".headline div p", 3, time.min, time.max],
      ["#p95 dd", time.p95, time.sd],
      ["#enough dd", report.runsNeeded, 5],
      ["#by-hand b", report.handCalculation],
      ["#hand .sum:has(em) b", report.handCalculation],
      ["#queue b", most([...exits, ...doors], "longestWait")],
      ["#farthest b", most(rooms, "travelDistance")],
    ])
      expectShown(await page.textContent(selector), ...values);
    expect(await page.locator(".runs circle").count()).toBe(3);

    const ofDoors = ["width", "people", "longestQueue", "longestWait", "lastOut"];
    const columns = { exits: ofDoors, doors: ofDoors, rooms: ["area", "people", "travelDistance", "clearedAt"] };
    for (const [id, keys] of Object.entries(columns)) {
      const [shown, wanted] = [await rows(id), report[id].toSorted((a, b) => b.people - a.people)];
      expect(shown.map(([name]) => name)).toEqual(wanted.map(({ name }) => name));
      for (const [r, row] of wanted.entries())
        for (const [c, key] of keys.entries()) expectShown(shown[r][c + 1], row[key]);
    }
    const [[name, mean, cost]] = await rows("closures");
    const west = closures.find(({ exit }) => exit === "west").time.mean;
    expect(name).toBe("west");
    expectShown(mean, west);
    expectShown(cost, west - time.mean, 100 * (west / time.mean - 1));

    const cautions = await page.locator("#answer + #cautions li").allTextContents();
    expect(cautions.map((text) => text.replaceAll("\u00a0", " "))).toEqual(report.warnings);
    expect(await page.locator("#provisional").count()).toBe(0);

    // The closures are on the first page, with bars in proportion, and on a map.
    const bars = await page.$$eval("#answer .bars dd", (all) =>
      all.map((each) => [each.textContent, each.firstChild.getBoundingClientRect().width]),
    );
    expect(await page.locator("#answer .bars dt").allTextContents()).toEqual([
      "as studied",
      "without west",
      "without east",
    ]);
    expectShown(bars[1][0], west);
    expect(bars[1][1] / bars[0][1]).toBeCloseTo(west / time.mean, 1);
    expect(await page.locator("#closing svg text").allTextContents()).toContain(`west: ${Math.round(west)} s`);
  });

  test("paints a place in the colour that its legend gives the distance from there", async () => {
    const dir = scratch();
    const { page } = await open(dir, [suite(dir, { without: ["east"] }), "--runs", 1]);
    const map = page.locator(".map").first();
    const legend = await map
      .locator(".legend li")
      .evaluateAll((items) =>
        items.map((item) =>
          [item.textContent, item.firstChild.style.background].map((text) => text.match(/[\d.]+/g).map(Number)),
        ),
      );
    const { zoom, offset } = JSON.parse(await page.textContent("#data"));
    const { data, info } = await sharp(await map.locator("svg").screenshot())
      .raw()
      .toBuffer({ resolveWithObject: true });
    const size = info.width / (await map.locator("svg").evaluate((svg) => svg.viewBox.baseVal.width));
    for (const [x, y, distance] of [
      [1, 3.4, 1],
      [7, 5, Math.hypot(7, 1.25)],
      [8.6, 5.8, 8.2 + Math.hypot(0.4, 2.3)],
    ]) {
      const [column, row] = [offset[0] + zoom * x, offset[1] - zoom * y].map((at) => Math.round(size * at));
      const pixel = (row * info.width + column) * info.channels;
      const [, colour] = legend.find(([[from, to]]) => distance > from && distance < to);
      expect([...data.subarray(pixel, pixel + 3)], `at ${x},${y}`).toEqual(colour);
    }
  });

  test("plays the median run until everybody is out", async () => {
    const dir = scratch();
    const { page, report } = await open(dir, [suite(dir), "--people", 20, "--runs", 3]);
    const { mean, min, max } = report.time;
    const isBlank = () =>
      page.$eval(".on-screen canvas", (canvas) => canvas.toDataURL() === canvas.cloneNode().toDataURL());
    expect(Number(await page.getAttribute("#seek", "max"))).toBeCloseTo(3 * mean - min - max, 1);
    expect([await page.textContent("#clock"), await isBlank()]).toEqual(["0 s · 0 of 20 out", false]);
    await page.selectOption("#rate", "16");
    await page.click("#play");
    await expect.poll(() => page.textContent("#clock"), { timeout: 30_000 }).toMatch(/20 of 20 out$/);
    expect([await page.textContent("#play"), await isBlank()]).toEqual(["Play", true]);
  });

  test("keeps names and the title text, and shows the trapped on a phone's first screen", async () => {
    const dir = scratch();
    const title = `</title></style>"'; \\ <b>${"long".repeat(20)}`;
    const plan = suite(dir, { names: ODD_NAMES, people: { hall: 30, office: 7 } });
    const closed = [ODD_NAMES.inner, ODD_NAMES.east].flatMap((name) => ["--close", name]);
    const { page, rows } = await open(
      dir,
      [plan, "--runs", 2, "--title", title, "--each-exit-closed", ...closed],
      PHONE,
    );
    expect([await page.textContent("h1"), await page.title()]).toEqual([title, `Evacuation study: ${title}`]);
    const names = (await Promise.all(["rooms", "doors", "exits"].map(rows))).flat().map(([name]) => name);
    expect(names.sort()).toEqual(Object.values(ODD_NAMES).sort());
    expect([await page.locator("img").count(), await page.locator("script").count()]).toEqual([0, 2]);
    expect(await page.textContent(".lost")).toBe("7 people cannot get out.");
    expect((await page.locator(".lost").boundingBox()).y).toBeLessThan(PHONE.viewport.height - 50);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  });

  test("says so where the number of the trapped varies, and where the delay sets the time", async () => {
    const dir = scratch();
    // A gap of 0.2 m is all that joins the far half of the office to its door.
    const edits = [
      {
        wall: [
          [10, 0],
          [10.2, 0],
          [10.2, 5.8],
          [10, 5.8],
        ],
      },
    ];
    const plan = suite(dir, { people: { hall: 2, office: 8 }, without: ["east"], edits });
    const { page, report } = await open(dir, [plan, "--runs", 5, "--delay", 30]);
    expect(report.exits[0].people).toBeGreaterThan(10 - report.trapped);
    expect(await page.textContent(".headline h2")).toBe(
      `for at least ${10 - report.trapped} of the 10 people to leave`,
    );
    expect(await page.textContent(".lost")).toBe(`Up to ${report.trapped} people cannot get out.`);
    expect(report.warnings[0]).toMatch(/^Up to \d people have no way out\. They are in a part of office/);
    expect(await page.textContent("#rooms tbody th")).toContain("a part has no way out");
    expect(await page.textContent("#maps")).toContain("But for the trapped, the floor is empty");
    expect(await page.textContent("#by-hand span")).toMatch(/set by the delay$/);
  });

  test("with a severe doubt is provisional above its time and on paper, where a picture enlarged by keys is whole", async () => {
    const dir = scratch();
    const json = storedRooms();
    json.attributes.doubts = [
      { kind: "wide-exit", accepted: true, message: "the exit has no door", at: [-0.3, 3.6] },
      { kind: "dropped-floor", severe: true, message: "<b>a wing</b> was left out", at: [6, 1] },
    ];
    json.attributes.symbols = [
      {
        kind: "lift",
        polygon: [
          [1, 1],
          [2, 1],
          [2, 2],
          [1, 2],
        ],
      },
    ];
    const args = [dir.write("g.json", JSON.stringify(json)), "--runs", 1, "--people", 5, "--close", "door 1"];
    const { page } = await open(dir, args);
    const [notice, time] = await Promise.all(["#provisional", "#time"].map((id) => page.locator(id).boundingBox()));
    expect(notice.y + notice.height).toBeLessThanOrEqual(time.y);
    expect(await page.textContent(".headline h2")).toMatch(/, with door 1 closed$/);
    expect(await page.textContent("#severe")).toMatch(
      /^2<b>a wing<\/b> was left out\. Nobody starts there.* as indoors/,
    );
    expect(await page.textContent("#accepted")).toBe("1The exit has no door");
    expect(await page.locator(".plan text").allTextContents()).toContain("lift");
    const { zoom, offset } = JSON.parse(await page.textContent("#data"));
    const ring = await page.locator(`.plan path[stroke="${INK.severe}"]`).evaluate((path) => {
      const { x, y, width, height } = path.getBBox();
      return [x + width / 2, y + height / 2];
    });
    expect(ring).toEqual([expect.closeTo(offset[0] + 6 * zoom, 0), expect.closeTo(offset[1] - zoom, 0)]);

    const before = await printed(page);
    expect(before[0].text).toMatch(/severe doubt[\s\S]*to leave/);
    for (const { text } of before) expect(text).toContain("Provisional evacuation study");

    const frame = page.locator(".plan .frame");
    const width = async () => (await frame.locator("svg.picture").boundingBox()).width;
    const usual = await width();
    await page.locator("#cautions").click();
    for (const key of ["Tab", "Enter", "Enter", "Tab", "Tab", "Tab"]) await page.keyboard.press(key);
    expect(await width()).toBeGreaterThan(2 * usual);
    const scrolled = () => frame.evaluate((element) => element.scrollLeft);
    const start = await scrolled();
    await page.keyboard.press("ArrowRight");
    await expect.poll(scrolled).toBeGreaterThan(start);
    await page.locator(".map .frame").first().click();
    expect(await printed(page)).toEqual(before);
    await page.emulateMedia({ media: "print" });
    expect(await frame.evaluate((element) => element.scrollHeight - element.clientHeight)).toBe(0);
  });

  test("of three storeys fits a phone, and prints whole on A4 with no heading at the foot of a page", async () => {
    const { page, rows, report } = await open(
      scratch(),
      [fromRoot("fixtures/building.yml"), "--people", 0, "--runs", 1],
      PHONE,
    );
    const overfull = await page.$$eval("html, th, td", (all) =>
      all.filter((each) => each.scrollWidth > each.clientWidth).map(({ textContent }) => textContent.slice(0, 40)),
    );
    expect(overfull).toEqual([]);
    const titles = ["Distance to an exit", "When each place is clear", "Worst crowding"];
    expect(await page.locator(".map h4").allTextContents()).toEqual(
      ["ground", "first", "second"].flatMap((storey) => titles.map((title) => `${storey} ${title}`)),
    );
    const stairs = await rows("stairs");
    expect(stairs).toHaveLength(4);
    for (const [name, , people] of stairs) expectShown(people, byName(report.stairs)[name].people);

    const names = await page.locator(".plan").nth(1).locator("text").allTextContents();
    expect(names).toEqual(expect.arrayContaining(["↓ west lower", "↓ east lower", "↑ west upper", "↑ east upper"]));
    expect(await page.locator("#ways1 text").allTextContents()).toContain("↑ east upper");
    expect(await page.textContent("#assumptions")).toContain("42 rooms, 4 stairs");
    expect(await page.textContent("#rooms + .rest")).toContain("busiest of 42");

    // Each picture is at its own size, so a name of 9 units is 9 pixels high.
    const zooms = await page.$$eval(".frame svg.picture", (all) => all.map((svg) => svg.getScreenCTM().a));
    expect([zooms.length, Math.min(...zooms)]).toEqual([3 * 5, expect.closeTo(1, 2)]);

    const headings = await page.locator("section > h2, h3").allTextContents();
    const sheets = await printed(page);
    const footer = /Evacuation study: building.yml|^\d+ \/ \d+$/;
    for (const { originalWidth, originalHeight, text } of sheets) {
      expect([originalWidth, originalHeight].map((points) => Math.round((points * 25.4) / 72))).toEqual([210, 297]);
      expect(text).toContain("Evacuation study: building.yml");
      const last = text.split(/\r?\n/).findLast((line) => !footer.test(line));
      expect(headings).not.toContain(last.trim());
    }
    expect(sheets[0].text).toMatch(/for all 78 people to leave[\s\S]*There is no delay[\s\S]*What was assumed/);
    const all = sheets.map(({ text }) => text).join("\n");
    for (const { name } of report.doors) expect(all.split("\n")).toContain(name);

    expect(await page.locator("#doors tbody tr:visible").count()).toBe(30);
    await page.locator("#doors + .rest button").press("Enter");
    expect(await page.locator("#doors .more:focus").count()).toBe(1);
    expect(await page.locator("#doors tbody tr:visible").count()).toBe(report.doors.length);
  });
});
