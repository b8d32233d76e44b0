import { FloornavError, messageOf, quote, requirePositive } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import { parseDecimal } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import { blue, green, red } from "../image/colour.js";
import type { FloorRule } from "../image/read-floor.js";

/** A ROS map_server description. */
interface RobotMap {
  /** Relative to the YAML file. */
  readonly image: string;
  readonly scale: number;
  readonly origin: Point;
  readonly yaw: number;
  readonly rule: FloorRule;
  readonly warnings: readonly string[];
  /** To be shown if the image has cells of the grey that savers write for unknown space. */
  readonly unknownIsFree?: string;
}

export const UNKNOWN_GREY = 205;

/** As C, YAML and Windows spell it. A saver writes it for the yaw of a map whose orientation was never set. */
const NOT_A_NUMBER = /^[-+]?(\.?nan(\(\w*\))?|1\.#(ind|qnan)\d*)$/i;

/** Whether the start of a file, in any encoding, has a key of a map description. */
export function looksLikeRobotMap(bytes: Buffer): boolean {
  if (bytes.length > 1e6) return false;
  const text = bytes
    .toString("latin1", 0, 16384)
    .replaceAll("\0", "")
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)+/, "");
  return (
    /^\s*(?!BM|P\d|GIF|II|MM|RIFF)[\w#{"'%-]/.test(text) &&
    !/%PDF-\d/.test(text) &&
    /(^|[{,])\s*["']?(image|resolution)["']?\s*:/m.test(text)
  );
}

export async function parseRobotMap(text: string): Promise<RobotMap> {
  const { parse } = await import("yaml");
  let map: Record<string, unknown>;
  try {
    // Every value stays text, so that an image called 1.0 or a quoted number reads as meant.
    map = Object(parse(text.replace(/^%YAML.*/, ""), { schema: "failsafe", logLevel: "error" }));
  } catch (error) {
    throw new FloornavError(`the map description is not valid YAML: ${messageOf(error).split(/:?\n/)[0]}`);
  }
  const number = (value: unknown, name: string): number => {
    const parsed = typeof value === "string" ? parseDecimal(value) : Number.NaN;
    if (value === undefined) throw new FloornavError(`the map lacks its ${name}; add it`);
    if (Number.isNaN(parsed)) throw new FloornavError(`${name} must be a number, not ${quote(value)}`);
    return parsed;
  };
  if (typeof map.image !== "string" || map.image === "")
    throw new FloornavError('the map needs "image": the path of its picture');
  const scale = requirePositive(number(map.resolution, "resolution"), "resolution");
  if (!Array.isArray(map.origin) || map.origin.length < 2 || map.origin.length > 3)
    throw new FloornavError(
      `origin must be [x, y, yaw], not ${map.origin === undefined ? "missing" : quote(map.origin)}`,
    );
  const lacksYaw = NOT_A_NUMBER.test(String(map.origin[2]));
  const [x, y, yaw = 0] = map.origin.slice(0, lacksYaw ? 2 : 3).map((value) => number(value, "each part of origin"));
  const warnings = lacksYaw
    ? [`the map's yaw is ${map.origin[2]}, and is taken as 0; write 0 in origin if that is right`]
    : [];
  const negate = /^[1t]/.test(
    requireOneOf(String(map.negate ?? 0).toLowerCase(), ["0", "1", "false", "true"], "negate value"),
  );
  const mode = requireOneOf(String(map.mode ?? "trinary").toLowerCase(), ["trinary", "scale", "raw"], "mode");
  const [free, occupied] = ["free_thresh", "occupied_thresh"].map((name) => {
    const value = number(map[name], name);
    if (value < 0 || value > 1) throw new FloornavError(`${name} must be from 0 to 1, not ${value}`);
    return value;
  });

  const isFree = (grey: number): boolean => {
    // A raw map's grey is the occupancy in percent, and anything above 100 is unknown.
    const occupancy = mode === "raw" ? (negate ? 255 - grey : grey) / 100 : (negate ? grey : 255 - grey) / 255;
    return occupancy <= free && occupancy <= occupied;
  };
  const rule: FloorRule = {
    description: `cells with occupancy above ${free}, and unknown ones (the map's free_thresh)`,
    isFloor: (rgb, argb) => argb >>> 24 === 255 && isFree((red(rgb) + green(rgb) + blue(rgb)) / 3),
    noisy: false,
  };
  const unknownIsFree = isFree(UNKNOWN_GREY)
    ? `free_thresh ${free} makes grey ${UNKNOWN_GREY} free, though map savers write it for unknown space; set free_thresh to 0.196 to keep it out`
    : undefined;
  return { image: map.image, scale, origin: [x, y], yaw, rule, warnings, unknownIsFree };
}
