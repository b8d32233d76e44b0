import { FloornavError, quote } from "../../base/errors.js";
import { formatNumber, parseDecimal } from "../../base/text.js";

/** Weibull scale in seconds, and shape, of the time before people set off (Lovreglio and others, 2019). */
const BUILDINGS: Readonly<Record<string, readonly [scale: number, shape: number]>> = {
  office: [139.3, 1.195],
  library: [84.4, 1.8],
  theatre: [61, 2.58],
  "lecture-hall": [28.9, 1.13],
  hotel: [90.5, 1.79],
};
const SYNONYMS: Readonly<Record<string, string>> = { theater: "theatre", lecture: "lecture-hall" };
/** In seconds. A run ends after a day, and must have time left to get people out. */
const LONGEST = 43_200;

/** The seconds before a person sets off. */
export interface Delay {
  /** As a scenario gives it. */
  readonly yaml: string;
  readonly description: string;
  /** The time by which this share of people have set off. */
  quantile(share: number): number;
}

/** Reads seconds, a range of them, or a kind of building. None for no delay at all. */
export function readDelay(given: number | readonly [number, number] | string | undefined): Delay | undefined {
  if (given === undefined) return undefined;
  const name = String(given)
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, "-");
  const kind = Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name] : name;
  if (Object.hasOwn(BUILDINGS, kind)) return measured(kind);
  const ends = typeof given === "string" ? given.split(/\s*(?:[-–—]|\.\.)\s*/).map(secondsOf) : [given].flat();
  const [min, max = min] = ends;
  if (ends.length < 1 || ends.length > 2 || !ends.every((end) => typeof end === "number" && end >= 0))
    throw new FloornavError(
      `--delay must be seconds, a range such as 10-40, or one of ${Object.keys(BUILDINGS).join(", ")}, not ${quote(given)}`,
    );
  if (min > max) throw new FloornavError(`--delay ${min}-${max} runs backwards; give the shorter time first`);
  if (max > LONGEST) throw new FloornavError(`--delay is in seconds, and may be at most ${LONGEST}, not ${max}`);
  if (max === 0) return undefined;
  const quantile = (share: number): number => min + share * (max - min);
  if (min === max) return { yaml: `${min}`, description: `Everybody sets off after ${min} s`, quantile };
  const description = `Each person sets off after ${min} to ${max} s, any time being as likely as another`;
  return { yaml: `{ type: Uniform, parameters: [${min}, ${max}] }`, description, quantile };
}

function secondsOf(text: string): number {
  return parseDecimal(text.replace(/s\s*$/i, ""));
}

function measured(kind: string): Delay {
  const [scale, shape] = BUILDINGS[kind];
  const quantile = (share: number): number => scale * (-Math.log(1 - share)) ** (1 / shape);
  const [half, most] = [0.5, 0.99].map((share) => formatNumber(quantile(share), 0));
  const place = `${kind === "office" ? "an" : "a"} ${kind.replace("-", " ")}`;
  return {
    yaml: `{ type: Weibull, parameters: [${scale}, ${shape}] }`,
    description: `As measured for ${place} (Lovreglio and others, 2019): half have set off after ${half} s, and 99% after ${most} s`,
    quantile,
  };
}
