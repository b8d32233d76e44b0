import type { BuildOptions } from "../pipeline/options.js";
import { type BuildingVersion, isGroundEdit, type StoreyDesign } from "../storeys/design.js";
import { stairMarksOf } from "../storeys/stair-symbols.js";

export const LATEST_VERSION = 2;

interface Versioned {
  readonly version?: BuildingVersion;
  readonly storeys: readonly (StoreyDesign & { readonly options: BuildOptions })[];
}

/**
 * The version to write a building with. One that is version 2 stays so, as its counts and its `scale: auto` would
 * otherwise change their meaning. Whoever raises a file to version 2 must first write such a scale as a number.
 * `scaleFrom` and `readAs` keep a stored file as it was, so they do not raise it.
 */
export function versionNeeded({ version, storeys }: Versioned): BuildingVersion {
  const isNew = ({ ground, accepted = [], edits, options }: Versioned["storeys"][number]): boolean =>
    ground !== undefined ||
    accepted.length > 0 ||
    edits.some(isGroundEdit) ||
    stairMarksOf(edits).length > 0 ||
    [options.crop, options.rotate, options.upper].some((value) => value !== undefined) ||
    /[/=]/.test(String(options.scale));
  return version === 2 || storeys.some(isNew) ? 2 : 1;
}
