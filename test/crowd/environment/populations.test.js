import { drawPerson, seededRandom } from "floornav/core";
import { expect, test } from "vitest";

function speedsOf(population, key = "speed") {
  const random = seededRandom(1);
  const speeds = Array.from({ length: 5000 }, () => drawPerson(population, random)[key]);
  const mean = speeds.reduce((a, b) => a + b) / speeds.length;
  const deviation = Math.sqrt(speeds.reduce((sum, speed) => sum + (speed - mean) ** 2, 0) / speeds.length);
  return { mean, deviation, least: Math.min(...speeds), most: Math.max(...speeds) };
}

test("adults walk at Weidmann's speeds, and none stands still", () => {
  const { mean, deviation, least } = speedsOf("adults");
  expect([mean, deviation]).toEqual([expect.closeTo(1.34, 1.5), expect.closeTo(0.26, 1.5)]);
  expect(least).toBeGreaterThan(0.6);
});

test("design gives the codes' speeds", () => {
  expect(drawPerson("design", seededRandom(1))).toMatchObject({ speed: 1.2, speedUp: 0.8, speedDown: 1 });
});

test("imo spans the circular's table, with its mean", () => {
  // Each group's share times the middle of its range, for women and men.
  const mean = 0.07 * (1.24 + 0.95 + 1.48 + 1.295) + 0.16 * (0.75 + 1.12) + 0.1 * (0.57 + 0.49 + 0.85 + 0.73);
  expect(speedsOf("imo")).toMatchObject({
    mean: expect.closeTo(mean, 1.5),
    least: expect.closeTo(0.37, 1.5),
    most: expect.closeTo(1.85, 1.3),
  });
  expect(speedsOf("imo", "speedUp")).toMatchObject({
    least: expect.closeTo(0.23, 1.5),
    most: expect.closeTo(0.84, 1.5),
  });
});

test("an unknown population is refused with the nearest name", () => {
  expect(() => drawPerson("adult", seededRandom(1))).toThrow(/did you mean "adults"/);
});
