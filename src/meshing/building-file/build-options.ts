import type { Signature } from "../../base/yaml/reader.js";
import type { BuildOptions } from "../pipeline/options.js";

/** How each build option is written in YAML. */
export const BUILD_OPTIONS: Record<keyof BuildOptions, Signature[string]> = {
  scale: "scale?",
  wallColor: "colour?",
  markerColor: "colour?",
  origin: "point?",
  crop: "numbers?",
  rotate: "number?",
  threshold: "text?",
  floorColors: "texts?",
  invert: "flag?",
  clean: "flag?",
  rooms: "flag?",
  drawing: "flag?",
  upper: "flag?",
  seeds: "points?",
  keep: "text?",
  minArea: "nonNegative?",
  tolerance: "nonNegative?",
  method: "text?",
  dpi: "positive?",
  page: "count?",
  units: "text?",
  layers: "texts?",
  maxMegapixels: "positive?",
};

export const BUILD_OPTION_SYNONYMS = { floorColor: "floorColors", seed: "seeds" };

/** A threshold is read as text, since it may be "auto". */
export function withThresholdRead(options: BuildOptions): BuildOptions {
  const threshold = Number(options.threshold);
  return Number.isNaN(threshold) ? options : { ...options, threshold };
}
