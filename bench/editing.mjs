// An edit in the page of `floornav edit`, beside the first reading of its plan. Both are in processor time.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { executablePath, launchChromium } from "../test/support/chromium.js";
import { check, median, printTable } from "./timing.mjs";

const EDITS = 9;
const TELL_TIME = `process.on("exit", () => console.error(process.cpuUsage().user + process.cpuUsage().system))`;
const local = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The page's milliseconds from the last click of each of some small floors until it is drawn. */
async function editTimes(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const now = async () => {
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
  };
  const { x, y, width, height } = await page.locator("#map").boundingBox();
  await page.keyboard.press("f");
  await page.keyboard.down("Shift");
  const count = async () => Number(await page.textContent("#edit-count"));
  const [times, before] = [[], await count()];
  for (let k = 0; k < EDITS; k++) {
    const [left, top] = [x + width / 2 + 12 * (k - EDITS / 2), y + height / 2];
    await page.mouse.click(left, top);
    const started = await now();
    await page.mouse.click(left + 10, top + 20);
    times.push((await now()) - started);
  }
  check((await count()) === before + EDITS, "an edit was refused");
  return times;
}

export async function editing(files) {
  if (!executablePath) return console.log("\nEditing needs Chromium; CHROMIUM names one.");
  const browser = await launchChromium();
  const rows = [];
  for (const plan of [local("../fixtures/drawing.png"), ...files]) {
    const probe = `data:text/javascript,${encodeURIComponent(TELL_TIME)}`;
    const command = ["edit", plan, "--no-open", "-o", join(tmpdir(), "floornav-never-saved.yml")];
    const server = spawn(process.execPath, ["--import", probe, local("../dist/cli/main.cjs"), ...command]);
    const told = server.stderr.toArray().then((chunks) => chunks.join("").trim());
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    try {
      const [address] = await Promise.race([once(server.stdout, "data"), told.then((text) => check(false, text))]);
      await page.goto(String(address).trim());
      await page.waitForSelector("#map", { timeout: 120_000 });
      const [summary, edit] = [await page.textContent("#summary"), median(await editTimes(page))];
      server.kill("SIGINT");
      const reading = (await told).split("\n").at(-1) / 1000;
      rows.push([basename(plan), summary.split(" · ")[0], reading, edit, reading / edit]);
    } finally {
      server.kill();
      await page.close();
    }
  }
  await browser.close();
  printTable("Editing, in ms", ["plan", "size", "first reading", "an edit", "reading ÷ edit"], rows);
}
