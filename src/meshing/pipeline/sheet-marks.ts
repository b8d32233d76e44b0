// A sheet → the marks of its building, and what is to be said of those that were left out.

import { FloornavError } from "../../base/errors.js";
import { sumOf } from "../../base/statistics.js";
import { plural } from "../../base/text.js";
import type { Bounds } from "../../geometry/point.js";
import {
  boxOf,
  type Group,
  type Lettering,
  lengthOf,
  type Marks,
  type Shape,
  sizeOf,
  withRole,
} from "../../reading/roles/marks.js";
import { type NamedRoles, sortMarks } from "../../reading/roles/sort-marks.js";
import { withoutStrays } from "../../reading/roles/strays.js";
import { cropSheet } from "../../reading/sheet/crop.js";
import type { Sheet } from "../../reading/sheet/sheet.js";
import type { Linework } from "../../reading/structure/linework.js";
import { chained, withHatchesOutlined } from "../../reading/symbols/chains.js";
import { figuresAmong, findDimensions } from "../../reading/symbols/dimensions.js";
import { LineIndex, linesOf } from "../../reading/symbols/lines.js";
import { isSure } from "../../reading/symbols/swings.js";
import type { BuildOptions } from "./options.js";
import type { BuildReport } from "./report.js";

/** A sheet, and the roles that its names and `--layers` give. */
export interface SheetSource {
  readonly sheet: Sheet;
  readonly roles: NamedRoles;
}

export interface SheetMarks {
  /** In plan units, y up. */
  readonly marks: Marks;
  /** The same with the dimensions, and with the texts outside the crop, as those may give the scale. */
  readonly withNotes: Marks;
  /** The shapes as the file has them, before any were joined. */
  readonly loose: readonly Shape[];
  /** The longer side of the building. */
  readonly size: number;
  readonly warnings: readonly string[];
}

/** Walls that layers name are the building if they have this share of all lines. */
const SUBSTANTIAL = 0.1;
/** So many kinds of unread things get a warning each; the rest share one. */
const MOST_UNREAD_SHOWN = 5;
/** A group that is no wall is listed by its symbols if it has this many of them. */
const LEAST_SYMBOLS = 2;

export function marksOf({ sheet, roles }: SheetSource, { crop }: BuildOptions): SheetMarks {
  const whole = sortMarks(sheet, roles);
  const groups = [...new Set(whole.shapes.map(({ group }) => group))];
  roles.layers.requireMet([...sheet.layers.map(({ name }) => name), ...groups.flatMap(({ name, pen }) => [name, pen])]);
  const { shapes: all, texts } = crop ? sortMarks(cropSheet(sheet, crop), roles) : whole;
  if (crop && all.length === 0 && whole.shapes.length > 0)
    throw new FloornavError(
      `--crop ${crop} holds none of the plan, which spans ${spanOf(whole.shapes, sheet)} in its own coordinates`,
    );
  const wanted = wantedAmong(all);
  // A page has its edges, so nothing on it is far away.
  const near = sheet.page ? wanted : withoutStrays(wanted);
  const built = withRole(near, "wall", "floor");
  const isSubstantial = lengthOf(built) > SUBSTANTIAL * lengthOf(near);
  const loose = isSubstantial ? about(boxOf(built), near) : near;
  const [shapes, strays] = [withHatchesOutlined(chained(loose)), wanted.length - near.length];
  return {
    marks: { shapes, texts: withFiguresTold(texts, withRole(all, "ignored")) },
    withNotes: { shapes: [...shapes, ...withRole(all, "ignored")], texts: whole.texts },
    loose,
    size: sizeOf(boxOf(isSubstantial ? built : loose)),
    warnings: [
      ...(strays > 0
        ? [`left out ${plural(strays, "shape")} far from the rest of the drawing; --layers picks what to read`]
        : []),
      ...unreadWarnings({ sheet, roles }),
    ],
  };
}

/** The figures of dimensions are often on a layer for all text, where their lines have one of their own. */
function withFiguresTold(texts: readonly Lettering[], notes: readonly Shape[]): readonly Lettering[] {
  if (notes.length === 0) return texts;
  const figures = figuresAmong(texts, findDimensions(texts, new LineIndex(linesOf(notes))).dimensions);
  return texts.map((text) => (figures.has(text) ? { ...text, isOf: "others" } : text));
}

function spanOf(shapes: readonly Shape[], { page }: Sheet): string {
  const { minX, minY, maxX, maxY } = boxOf(shapes);
  return (page ? [minX, -maxY, maxX, -minY] : [minX, minY, maxX, maxY])
    .map((value) => Number(value.toPrecision(6)))
    .join();
}

/** An outlined floor is often traced over a plan, which then no longer counts. Without one, exits are just signs. */
function wantedAmong(shapes: readonly Shape[]): Shape[] {
  if (shapes.some(({ group }) => group.role === "floor")) return withRole(shapes, "floor", "obstacle", "exit");
  return shapes.filter(({ group }) => group.role !== "exit" && group.role !== "ignored");
}

/** Leaves out a site or a frame that reaches far beyond the walls. */
function about(walls: Bounds, shapes: readonly Shape[]): Shape[] {
  const reach = sizeOf(walls);
  return shapes.filter((shape) => {
    if (!["other", "stair", "lift", "void"].includes(shape.group.role) || shape.group.isNamed) return true;
    const { minX, minY, maxX, maxY } = boxOf([shape]);
    return Math.max(walls.minX - minX, walls.minY - minY, maxX - walls.maxX, maxY - walls.maxY) <= reach;
  });
}

/** What may be the building but cannot be read, the commonest first. An external reference holds layers of its own. */
export function unreadOf({ sheet, roles }: SheetSource): { what: string; count: number }[] {
  const missed = sheet.unread.filter(({ what, origin }) =>
    /external reference/.test(what) ? !roles.layers.layer(origin.layer).hidden : roles.of(origin) !== "ignored",
  );
  return [...new Set(missed.map(({ what }) => what))]
    .map((what) => ({ what, count: sumOf(missed, (each) => (each.what === what ? each.count : 0)) }))
    .sort((a, b) => b.count - a.count);
}

function unreadWarnings(source: SheetSource): string[] {
  const unread = unreadOf(source).map(({ what, count }) => `${what} (${count})`);
  const advice =
    source.sheet.format === "dxf" ? "bind or explode it, and export again" : "flatten it, and export again";
  const rest = unread.slice(MOST_UNREAD_SHOWN);
  return [...unread.slice(0, MOST_UNREAD_SHOWN), ...(rest.length > 0 ? [rest.join(", ")] : [])].map(
    (what) => `could not read ${what}; if the plan needs that, ${advice}`,
  );
}

/** What each layer was read as, and each pen and fill that is on none. */
export function layerReport(
  { sheet, roles }: SheetSource,
  { shapes }: Marks,
  work?: Linework,
  walls?: ReadonlySet<Group>,
): NonNullable<BuildReport["layers"]> {
  const symbols = {
    door: work?.swings.filter(isSure).map(({ group }) => group) ?? [],
    stair: work?.flights.map(({ treads }) => treads[0].group) ?? [],
  };
  const readAs = new Map<string, string>();
  for (const { name, state } of sheet.layers) {
    const { role, hidden } = roles.layers.layer(name);
    if ((hidden && state) || roles.used.has(name)) readAs.set(name, hidden ?? role);
  }
  for (const group of new Set(shapes.map((shape) => shape.group))) {
    const shows = (["door", "stair"] as const).find(
      (kind) => symbols[kind].filter((each) => each === group).length >= LEAST_SYMBOLS,
    );
    const role = group.role !== "other" ? group.role : walls?.has(group) ? "wall" : (shows ?? "other");
    const known = readAs.get(group.name);
    if (
      known === undefined ||
      (known === "other" && group.role === "other") ||
      (role === "wall" && group.role === "other")
    )
      readAs.set(group.name, role);
  }
  return [...readAs].map(([name, role]) => ({ name, readAs: role }));
}
