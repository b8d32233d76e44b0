// A sheet → its marks in groups, each with the role that the user or its names give it.
import { formatNumber } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import type { Origin, Sheet } from "../sheet/sheet.js";
import type { LayerChoices } from "./layers.js";
import type { Group, Lettering, Marks, Shape } from "./marks.js";
import { isFurnishing, isOfOthers, isOfRooms, type Role, roleOfBlock } from "./names.js";

/** A colour has six hexadecimal digits, and a pen's width is told to three figures. */
const [HEX, HEX_DIGITS, FIGURES] = [16, 6, 3];
/** In metres. */
const MILLIMETRE = 0.001;

function remembered<T>(work: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => (known.has(name) ? known : known.set(name, work(name))).get(name) as T;
}

/** The roles that names give. */
export class NamedRoles {
  private readonly symbolOf = remembered(roleOfBlock);
  private readonly isFurniture = remembered(isFurnishing);
  private readonly holdsRooms = remembered(isOfRooms);
  private readonly holdsNotes = remembered(isOfOthers);

  /** The layers that anything is drawn on. */
  readonly used = new Set<string>();

  constructor(readonly layers: LayerChoices) {}

  of(origin: Origin): Role {
    this.used.add(origin.layer);
    return this.layers.layer(origin.layer).hidden || this.isDimension(origin) ? "ignored" : this.shown(origin);
  }

  /** Whether marks are of any use: as the building, or as the dimensions that give its scale. */
  readonly draws = (origin: Origin): boolean =>
    this.of(origin) !== "ignored" || this.isDimension(origin) || this.holdsNotes(origin.layer);

  /** What a text is for. */
  subjectOf(origin: Origin): Lettering["isOf"] {
    const { layer, block } = origin;
    if (
      this.holdsNotes(layer) ||
      this.symbolOf(layer) ||
      this.isDimension(origin) ||
      (block && this.symbolOf(block.name))
    )
      return "others";
    return this.holdsRooms(layer) || (block && this.holdsRooms(block.name)) ? "rooms" : undefined;
  }

  private isDimension({ block }: Origin): boolean {
    return block !== undefined && (/^\*D/i.test(block.name) || this.isDimension(block.insert));
  }

  /** A mark's own layer says most, then the name of its block, then the layer that the block is inserted on. */
  private shown({ layer, isInherited, block }: Origin): Role {
    const { role, isAssigned } = this.layers.layer(layer);
    if (isAssigned || !block || role === "ignored") return role;
    const symbol = this.symbolOf(block.name);
    if (!isInherited && role !== "other")
      return symbol === "door" && (role === "window" || role === "opening") ? symbol : role;
    if (symbol && symbol !== "opening") return symbol;
    if (role === "other" && this.isFurniture(block.name)) return "ignored";
    const outer = this.shown(block.insert);
    // A whole storey may be inserted on any layer.
    if (!isInherited && (outer === "ignored" || outer === "wall")) return role;
    return outer === "other" || outer === "wall" ? (symbol ?? outer) : outer;
  }
}

export function sortMarks(sheet: Sheet, roles: NamedRoles): Marks {
  const groups = new Map<string, Group>();
  const roleOf = new Map<Origin, Role>();
  const groupOf = (origin: Origin, pen: string, colour: number, isFill: boolean): Group => {
    const named = roleOf.get(origin) ?? roles.of(origin);
    roleOf.set(origin, named);
    const key = `${origin.layer}\n${pen}\n${named}`;
    const known = groups.get(key);
    if (known) return known;
    const [layer, wish] = [roles.layers.layer(origin.layer), roles.layers.pen(pen)];
    const role = wish ? (wish.role ?? (named === "ignored" ? "other" : named)) : named;
    const { isAssigned, isNamed } = wish ?? layer;
    const group = { name: origin.layer || pen, pen, role, isAssigned, isNamed, colour, isFill };
    groups.set(key, group);
    return group;
  };
  const hex = (colour: number): string => `#${colour.toString(HEX).padStart(HEX_DIGITS, "0")}`;
  const weight = (width: number): string =>
    width === 0
      ? ""
      : ` ${formatNumber(Number((width * (sheet.paperUnit ? sheet.paperUnit / MILLIMETRE : 1)).toPrecision(FIGURES)), 2)}`;
  const penNames = new Map<object, string>();
  const up = sheet.page ? -1 : 1;
  const turned = (points: readonly Point[]): readonly Point[] =>
    up > 0 ? points : points.map((point) => [point[0], -point[1]]);

  const strokes = sheet.strokes.map(({ points, pen, origin }): Shape => {
    const name = penNames.get(pen) ?? `pen ${hex(pen.colour)}${weight(pen.width)}`;
    penNames.set(pen, name);
    return {
      group: groupOf(origin, name, pen.colour, false),
      lines: [turned(points)],
      isDashed: pen.isDashed,
      width: pen.width,
    };
  });
  const areas = sheet.areas.map(({ rings, fill, origin }): Shape => {
    const group = groupOf(origin, `fill ${hex(fill.colour)}${fill.isPattern ? " hatched" : ""}`, fill.colour, true);
    return { group, lines: rings.map(turned), isDashed: false, width: 0 };
  });
  const texts = sheet.texts.map(({ words, at, along, width, height, origin }): Lettering => {
    return {
      words,
      at: [at[0], up * at[1]],
      along: [along[0], up * along[1]],
      width,
      height,
      isOf: roles.subjectOf(origin),
    };
  });
  return { shapes: [...strokes, ...areas].filter(({ lines }) => lines[0]?.length > 1), texts };
}
