// Starts `floornav edit` in a scratch folder.
import { expect } from "vitest";
import { pgm } from "./command.js";
import { plan, within } from "./plans.js";

export const SOON = { timeout: 60_000 };

/**
 * A sheet of 16 m × 12 m at 5 cm to a pixel. On it stands a shell from (1, 1) to (15, 11), with walls of 0.3 m. A
 * partition from x = 7.9 to 8.1 makes a west and an east room, and there is no door. `walls` adds boxes, and `gaps` takes them out.
 * `shift`, in metres, and
 * `zoom` draw the same building elsewhere on a sheet of another size.
 */
export function shell({ shift: [dx, dy] = [0, 0], zoom = 1, walls = [], gaps = [] } = {}) {
  const isFloor = (x, y) =>
    !within(x, y, [1, 1, 15, 11]) ||
    (within(x, y, [1.3, 1.3, 14.7, 10.7]) && ![[7.9, 0, 8.1, 12], ...walls].some((wall) => within(x, y, wall))) ||
    gaps.some((gap) => within(x, y, gap));
  const perMetre = 20 * zoom;
  const [width, height] = [16 + dx, 12 + dy].map((metres) => Math.round(metres * perMetre));
  return pgm(plan(width, height, (x, y) => isFloor(x / perMetre - dx, y / perMetre - dy)));
}

export async function startEditor(dir, ...args) {
  const child = dir.start("edit", ...args, "--no-open");
  let printed = "";
  child.stdout.on("data", (text) => {
    printed += text;
  });
  await expect.poll(() => printed.endsWith("\n") || child.exitCode !== null, SOON).toBe(true);
  expect(printed, child.output).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/\n$/);
  return { child, address: printed.trim() };
}
