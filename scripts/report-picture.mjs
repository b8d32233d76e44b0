// Draws the README's picture: the top of the report on fixtures/drawing.png, beside its plan and its map of crowding.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { evacuate } from "floornav";
import sharp from "sharp";
import { launchChromium } from "../test/support/chromium.js";

const local = (path) => fileURLToPath(new URL(path, import.meta.url));
const [WIDTH, HEIGHT, GAP, MARGIN, ZOOM] = [860, 956, 12, 24, 1.25];

const out = mkdtempSync(join(tmpdir(), "floornav-picture-"));
const browser = await launchChromium();
try {
  await evacuate(local("../fixtures/drawing.png"), { people: 200, out });
  const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT }, deviceScaleFactor: ZOOM });
  await page.goto(pathToFileURL(join(out, "report.html")).href);
  await page.addStyleTag({ content: `main { margin: 0; padding: ${MARGIN}px; min-height: 100vh }` });
  const sheets = [];
  for (const parts of ["header, #answer, #cautions, #assumptions", "#plan, #maps"]) {
    const hidden = `main > :not(${parts}), #plan > p, #maps > :not(:last-child) { display: none }`;
    const style = `${hidden} .chapter { margin: 0 } main { height: 100vh }`;
    sheets.push(await page.screenshot({ style }));
  }
  const [width, height] = [2 * WIDTH + 3 * GAP, HEIGHT + 2 * GAP].map((length) => length * ZOOM);
  await sharp({ create: { width, height, channels: 3, background: "#dde1e7" } })
    .composite(sheets.map((input, k) => ({ input, left: (GAP + k * (WIDTH + GAP)) * ZOOM, top: GAP * ZOOM })))
    .png({ palette: true, dither: 0 })
    .toFile(local("../docs/report.png"));
} finally {
  await browser.close();
  rmSync(out, { recursive: true });
}
