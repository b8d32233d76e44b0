// What the numbers of a DXF mean: by `--units`, by its header, or by the best evidence in it.
import type { ScaleSource } from "../../graph/plan-facts.js";
import { withRole } from "../../reading/roles/marks.js";
import { findScale } from "../../reading/scale/find-scale.js";
import { type Measure, measure } from "../../reading/scale/released-units.js";
import { UNIT_NAMES, UNITS } from "../../reading/scale/units.js";
import type { Sheet } from "../../reading/sheet/sheet.js";
import { doorFinder } from "../../reading/structure/recognise-sheet.js";
import type { BuildOptions } from "./options.js";
import type { SheetMarks } from "./sheet-marks.js";

/** As a share: a scale that dimensions give is a usual unit if it is this near to one. */
const SAME = 0.02;
const FIGURES = 3;

export function unitsOf(
  sheet: Sheet,
  read: SheetMarks,
  options: BuildOptions,
  isStored: boolean,
): Measure & { from: ScaleSource } {
  const { fileUnit } = sheet;
  const mayGuess = options.scale === "auto";
  const shapes = withRole(read.loose, "wall", "door", "opening", "other");
  const plain = measure(shapes, read.size, fileUnit, options.units, mayGuess);
  const from = ({ "--units": "given", "the header": "file", "a guess": "doors" } as const)[plain.source];
  // Without `--scale auto` the header stands, and a warning says so where it is doubtful.
  const isSettled = isStored || options.units !== undefined || read.loose.some(({ group }) => group.role === "floor");
  const found = isSettled ? undefined : findScale(sheet, read.withNotes, read.size, doorFinder(read.marks));
  if (!found || (found.from === "file" && plain.source === "the header" && plain.warnings.length === 0))
    return { ...plain, from };

  const unit = UNIT_NAMES.find((name) => Math.abs(found.metres / UNITS[name] - 1) < SAME);
  const metres = unit ? UNITS[unit] : found.metres;
  const name =
    found.from === "file" && fileUnit ? fileUnit.name : (unit ?? `units of ${Number(metres.toPrecision(FIGURES))} m`);
  if (found.from === "file")
    return { name, metres: found.metres, likely: found.metres, source: "the header", from: "file", warnings: [] };
  const across = (each: number): string => `${Number((read.size * each).toPrecision(FIGURES))} m across`;
  if (fileUnit && !mayGuess) {
    const advice = `${unit ? `--units ${unit}` : "--scale auto"} makes it ${across(metres)}`;
    const warning = `in ${fileUnit.name}, as the header says, the plan is ${across(fileUnit.metres)}, which its doors belie; ${advice}`;
    return {
      ...plain,
      likely: metres,
      from,
      warnings: plain.warnings.length > 0 && plain.likely === metres ? plain.warnings : [warning],
    };
  }
  const reason = fileUnit ? `the header's ${fileUnit.name} cannot be right` : "the file names no units";
  const warning = `${reason}, so ${name} were taken, from ${found.basis}, which makes the plan ${across(metres)}; if that is wrong, give --units`;
  return { name, metres, likely: metres, source: "a guess", from: found.from, warnings: [warning] };
}
