// The stored building: two storeys of 10 m × 6 m, 3 m apart, each parted at x = 4, with a dog-leg stair in the north-east.
import { readFileSync } from "node:fs";
import { fromRoot } from "./command.js";

export const STORED_BUILDING = fromRoot("test/stored/v1-building.yml");
export const STORED_PLAN = fromRoot("test/stored/v1-building.png");
export const STORED_STOREYS = fromRoot("test/stored/v2-storeys.json");

/** The parsed graph file, to change at will. */
export const storedStoreys = () => JSON.parse(readFileSync(STORED_STOREYS, "utf8"));

/** The building file's text. Its plan is copied into a scratch folder, where the text can then be saved. */
export function storedBuildingIn(dir) {
  dir.write("v1-building.png", readFileSync(STORED_PLAN));
  return readFileSync(STORED_BUILDING, "utf8");
}
