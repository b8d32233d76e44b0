import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { INK } from "../../src/picture/scene.ts";
import { fromRoot, pgm, scratch } from "../support/command.js";
import { walled } from "../support/plans.js";
import { storedRooms } from "../support/stored-rooms.js";
import { suite } from "../support/studies.js";

const names = ["chromium", "chromium-browser", "google-chrome"];
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
const SOON = { timeout: 20_000 };

describe.skipIf(!executablePath)("the viewer, in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
    });
  });
  afterAll(() => browser?.close());

  /** Opens a page from its file; the test fails on any console message, error or request. */
  async function open(file, options = { viewport: { width: 1100, height: 700 } }) {
    const page = await browser.newPage(options);
    const url = pathToFileURL(file).href;
    const noise = [];
    page.on("console", (message) => noise.push(message.text()));
    page.on("pageerror", (error) => noise.push(error.message));
    page.on(
      "request",
      (request) => request.url() === url || request.url().startsWith("data:") || noise.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(noise).toEqual([]);
    });
    await page.goto(url);
    return { page, text: (id) => expect.poll(() => page.textContent(id), SOON) };
  }

  /** Two rooms of 5 m × 5 m, with a door from y = 4 to y = 4.6 in the wall between them. */
  async function openRooms(name = "rooms.pgm", options = undefined) {
    const dir = scratch();
    dir.run(
      "build",
      dir.write(name, pgm(walled(102, 50, [50, 0, 52, 40], [50, 46, 52, 50]))),
      "--scale",
      0.1,
      "--html",
      "v.html",
    );
    const { page, text } = await open(dir.file("v.html"), options);
    const { x, y, width, height } = await page.locator("#map").boundingBox();
    const zoom = (0.92 * width) / 10.2;
    return {
      page,
      text,
      at: (east, north) => [x + width / 2 + (east - 5.1) * zoom, y + height / 2 - (north - 2.5) * zoom],
    };
  }

  test("two clicks give the shortest path, and the slider a wider agent", async () => {
    const { page, text, at } = await openRooms();
    await page.mouse.click(...at(1, 1));
    await page.mouse.click(...at(9.2, 1));
    await text("#path b").toMatch(/ m$/);
    expect(Number.parseFloat(await page.textContent("#path b"))).toBeCloseTo(5 + 0.2 + 5, 1);
    await page.locator("#radius").fill("0.35");
    await text("#path").toMatch(/too narrow/);
  });

  test("hovering gives the figures of a region or a passage; dragging and scrolling move the view", async () => {
    const { page, text, at } = await openRooms();
    await page.mouse.move(...at(2, 2));
    await text("#tip").toMatch(/Region \d\narea 25 m²/);
    await page.mouse.move(...at(4.98, 4.3));
    await text("#tip").toMatch(/Passage .*\nwidth 0.6 m/);
    await page.mouse.down();
    await page.mouse.move(...at(1.98, 4.3), { steps: 3 });
    await page.mouse.up();
    await page.mouse.move(...at(4, 2));
    await text("#tip").toMatch(/at (7|7\.0\d|6\.9\d),/);
    await page.mouse.wheel(0, -1000);
    await text("#scale").toBe("0.2 m");
  });

  test("a layer can be turned off", async () => {
    const { page } = await openRooms();
    const colour = () =>
      page.evaluate(() => {
        const copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy.drawImage(document.getElementById("ground"), -150, -300);
        return copy.getImageData(0, 0, 1, 1).data.join();
      });
    await expect.poll(colour, SOON).toMatch(/^(?!255,255,255).*,255$/);
    await page.getByLabel("Regions").uncheck();
    await expect.poll(colour, SOON).toBe("255,255,255,255");
  });

  test("it works by keyboard and at phone width, and the file's name stays text", async () => {
    const name = "<!--<script>{title}$&.pgm";
    const { page, text } = await openRooms(name, { viewport: { width: 360, height: 740 } });
    await text("h1").toBe(name);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    for (const key of ["Tab", "ArrowLeft", "Enter", "ArrowLeft", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
    // Two presses of 40 pixels, where 92% of 360 pixels is 10.2 m.
    await text("#path b").toBe(`${((80 * 10.2) / (0.92 * 360)).toFixed(2)} m`);
  });

  /** The stored graph with rooms, and a function from the world to the screen. */
  async function openLayout(change = () => {}, options = undefined) {
    const [dir, json] = [scratch(), storedRooms()];
    change(json.attributes);
    dir.run("inspect", dir.write("g.json", JSON.stringify(json)), "--html", "v.html");
    const { page, text } = await open(dir.file("v.html"), options);
    const { x, y, width, height } = await page.locator("#map").boundingBox();
    // The building, with its window, spans -0.3,-0.15 to 8,5, and has 9% of its width to either side.
    const zoom = (0.92 * width) / (8.3 * 1.18);
    const onMap = (east, north) => [width / 2 + (east - 3.85) * zoom, height / 2 - (north - 2.425) * zoom];
    const colour = (place, dx = 0) =>
      page.evaluate(
        ([left, top]) => {
          const copy = new OffscreenCanvas(1, 1).getContext("2d");
          copy.drawImage(document.getElementById("ground"), -Math.round(left), -Math.round(top));
          return `#${[...copy.getImageData(0, 0, 1, 1).data].map((v) => v.toString(16).padStart(2, "0")).join("")}`;
        },
        [onMap(...place)[0] + dx, onMap(...place)[1]],
      );
    await expect.poll(() => colour([1, 1]), SOON).toMatch(/ff$/);
    return { page, text, colour, at: (...place) => [x + onMap(...place)[0], y + onMap(...place)[1]] };
  }

  test("rooms have a colour each; doors, windows and exits are marked, and can be turned off", async () => {
    const { page, colour } = await openLayout();
    const [hall, alcove, office, store] = await Promise.all(
      [
        [1, 1],
        [-0.12, 3.2],
        [7, 0.5],
        [7.5, 4.6],
      ].map((place) => colour(place)),
    );
    expect([alcove, new Set([hall, office, store, "#ffffffff"]).size]).toEqual([hall, 4]);
    expect([await colour([4.1, 1.45]), await colour([6, -0.15])]).toEqual([`${INK.door}ff`, `${INK.window}ff`]);
    expect([await colour([-0.3, 3.6], -20), await colour([-0.3, 3.6], 20)]).toEqual([`${INK.exit}ff`, hall]);
    await page.getByLabel("Exits").uncheck();
    await expect.poll(() => colour([-0.3, 3.6], -20), SOON).toBe(`${INK.wall}ff`);
    await page.getByLabel("Rooms").uncheck();
    await expect.poll(() => colour([1, 1]), SOON).toBe("#ffffffff");
  });

  test("hovering gives a room's area, a door's width or a doubt, and every length is called a guess", async () => {
    const { page, text, at } = await openLayout();
    await page.mouse.move(...at(1, 1));
    await text("#tip").toBe("hall\narea 20.45 m² (the scale is a guess)");
    await page.mouse.move(...at(4.12, 1.4));
    await text("#tip").toBe("door 1\nclear width 0.9 m (the scale is a guess)\ndoor between hall and office");
    await page.mouse.move(...at(-0.33, 3.3));
    await text("#tip").toMatch(/^exit 1\nclear width 1.2 m .*\nexit from hall$/);
    await page.mouse.move(...at(6.1, 4.35));
    await text("#tip").toBe("Doubt 1\nnobody can reach store");
    await page.getByLabel("Regions").check();
    await page.mouse.click(...at(1, 1));
    await text("#tip").toMatch(/^hall\n.*\n\nRegion 0\n/);
    await page.mouse.click(...at(3, 1));
    await text("#path").toMatch(/ mThe shortest way \(the scale is a guess\)/);
    await text("#summary").toMatch(/^3 rooms · 1 door · 1 exit · 38.8 m² \(the scale is a guess\)/);
    expect(await page.evaluate(() => getComputedStyle(document.getElementById("scale"), "::after").content)).toMatch(
      /guess/,
    );
  });

  test("a click on a doubt goes to its place, also on a phone, and names stay text", async () => {
    const name = "</script><img src=x onerror=alert(1)>".repeat(3);
    const { page, text } = await openLayout(
      ({ rooms, doors, doubts }) => {
        rooms[2].name = doors[1].name = doubts[0].message = name;
      },
      { viewport: { width: 360, height: 740 } },
    );
    await text("#doubt-list").toBe(`1${name}`);
    await page.click("#doubt-list button");
    const { x, y, width, height } = await page.locator("#map").boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2 + 2);
    await text("#tip").toContain(`${name}\narea 6.84 m²`);
    expect(await page.evaluate(() => [document.documentElement.scrollWidth, document.images.length])).toEqual([360, 0]);
  });

  test("a run plays, pauses and scrubs, with the count of those who have left", async () => {
    const dir = scratch();
    dir.run("run", fromRoot("fixtures/evacuation.yml"), "--html", "v.html");
    const { page, text } = await open(dir.file("v.html"));
    const painted = () => page.evaluate(() => document.getElementById("map").toDataURL());
    await text("#count").toBe("0 of 400 have left");
    await page.click("#play");
    await text("#count").toMatch(/^[1-9]\d* of 400/);
    await page.click("#play");
    await text("#play").toBe("Play");
    await page.locator("#time").fill("20");
    await text("#count").toBe(`${dir.read("counts.csv").match(/^20,\d+,(\d+)/m)[1]} of 400 have left`);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const withDensity = await painted();
    await page.getByLabel("Density").uncheck();
    await expect.poll(painted, SOON).not.toBe(withDensity);
    await page.locator("#time").press("End");
    await text("#count").toBe("400 of 400 have left");
  });

  test("a door is drawn shut, and no path goes through it, for just as long as a run has it closed", async () => {
    const dir = scratch();
    const scenario = {
      environment: { type: "ImageEnvironmentWithGraph", parameters: { path: suite(dir) } },
      events: [
        { at: 1, close: "inner" },
        { at: 2, open: "inner" },
      ],
      deployments: [{ type: "Point", parameters: [1, 1] }],
      terminate: [{ type: "AfterTime", parameters: [3] }],
    };
    dir.run("run", dir.write("s.yml", JSON.stringify(scenario)), "--html", "v.html");
    const { page, text } = await open(dir.file("v.html"));
    const { x, y, width, height } = await page.locator("#map").boundingBox();
    const zoom = (0.92 * width) / (12.2 * 1.18);
    const onMap = (east) => [width / 2 + (east - 6.1) * zoom, height / 2];
    const overDoor = () =>
      page.evaluate(([left, top]) => {
        const copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy.drawImage(document.getElementById("map"), -Math.round(left), -Math.round(top));
        const { data } = copy.getImageData(0, 0, 1, 1);
        return `#${[...data.slice(0, 3)].map((v) => v.toString(16).padStart(2, "0")).join("")}`;
      }, onMap(8.1));
    for (const east of [6, 10]) await page.mouse.click(x + onMap(east)[0], y + height / 2);
    await text("#path b").toMatch(/^(4|3\.9\d|4\.0\d) m$/);
    await page.locator("#time").fill("1.5");
    await text("#path b").toBe("No path");
    await text("#closed").toBe("Closed now: inner");
    await expect.poll(overDoor, SOON).toBe(INK.closed);
    await page.locator("#time").fill("2.5");
    await text("#path b").toMatch(/ m$/);
    await expect.poll(overDoor, SOON).not.toBe(INK.closed);
  });

  test("severe doubts come first and are reached by keys, and symbols say what they are", async () => {
    const { page, text, at } = await openLayout((attributes) => {
      attributes.doubts.push({ kind: "scale", severe: true, message: "doors are 9 m wide", at: [3, 3] });
      attributes.symbols = [
        {
          kind: "stair",
          polygon: [
            [1.5, 0.5],
            [3, 0.5],
            [3, 2],
            [1.5, 2],
          ],
        },
      ];
    });
    await page.mouse.move(...at(2, 1));
    await text("#tip").toMatch(/^hall\n.*\n\na stair, as the plan draws it$/);
    await text("#doubt-list li:first-child .severe").toBe("2SEVERE: doors are 9 m wide");
    await page.locator("#doubt-list .severe").press("Enter");
    expect(await page.evaluate(() => document.activeElement.id)).toBe("map");
  });

  test("a run on the open plane plays too", async () => {
    const dir = scratch();
    dir.run("run", fromRoot("fixtures/steering.yml"), "--html", "v.html");
    const { page, text } = await open(dir.file("v.html"));
    await page.click("#play");
    await text("#clock").toMatch(/^[1-9].* \/ 70.0 s/);
  });
});
