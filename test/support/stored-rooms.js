// The stored version 2 graph: a hall with an exit to the west, an office east of it, and a sealed store. Its scale is a guess.
import { readFileSync } from "node:fs";
import { fromRoot } from "./command.js";

export const STORED_ROOMS = fromRoot("test/stored/v2-rooms.json");

/** The parsed file, to change at will. */
export const storedRooms = () => JSON.parse(readFileSync(STORED_ROOMS, "utf8"));

/** Sets the value at a path of keys. */
export function changed(json, path, value) {
  path.slice(0, -1).reduce((part, key) => part[key], json)[path.at(-1)] = value;
  return json;
}
