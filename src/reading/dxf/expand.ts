import { quote } from "../../base/errors.js";
import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { copiesOf } from "./blocks.js";
import type { DxfDocument, Entity } from "./document.js";
import type { Figure } from "./figure.js";
import { FIGURES } from "./figures.js";
import { linesOfFace } from "./heights.js";
import { type Label, LETTERED, labelOf } from "./labels.js";
import { requireBounded, tooLarge } from "./limits.js";
import { IN_PLACE, type Placement, placed, project, within } from "./placement.js";
import { damagedDxf } from "./records.js";

const MOST_POINTS = 5_000_000;

/** Entities that may well be the building, but whose geometry only their own program can read. */
const OPAQUE = /^(AEC|ACAD_PROXY|3DSOLID$|BODY$|REGION$|MESH$|MPOLYGON$|IMAGE$|\w+UNDERLAY$)/;

/** Where an entity stands among the layers and blocks. */
export interface Origin {
  /** Its own layer, or its insert's if that is 0. */
  readonly layer: string;
  readonly isInherited: boolean;
  /** The name of the block that holds it, and the origin of that block's insert. */
  readonly block?: { readonly name: string; readonly insert: Origin };
}

/** What decides which entities are wanted, and takes them in the drawing's own coordinates. */
interface Visitor<Kind> {
  /** Whether an insert on this layer is shown at all. */
  enters(layer: string): boolean;
  /** Undefined for lines that are not wanted. */
  kindOf(origin: Origin, entity: Entity): Kind | undefined;
  path(kind: Kind, points: Point[]): void;
  area(kind: Kind, rings: Ring[]): void;
  label(origin: Origin, label: Label): void;
  /** Something that cannot be drawn, in words. */
  unread(origin: Origin, what: string): void;
}

/** Walks through model space and every copy of every block. */
export function expand<Kind>(document: DxfDocument, visitor: Visitor<Kind>): void {
  requireBounded(document, document.entities, visitor.enters);
  const figures = new Map<Entity, Figure>();
  let points = 0;

  const draw = (entity: Entity, figure: Figure, kind: Kind, placement: Placement): void => {
    const plane = within(placement, figure.plane);
    const place = (path: Figure["paths"][number]): Point[] => {
      points += path.length;
      if (points > MOST_POINTS) throw tooLarge(MOST_POINTS, "points; pick fewer layers with --layers");
      const spots = path.map((point) => project(plane, point));
      if (spots.every(([x, y]) => Math.abs(x) + Math.abs(y) < 1e100)) return spots;
      throw damagedDxf(`${entity.record.place} lies at no finite place`);
    };
    for (const path of figure.paths) if (path.length > 1) visitor.path(kind, place(path));
    for (const face of figure.faces ?? [])
      for (const side of linesOfFace(
        { ...face, corners: face.corners.map((corner) => placed(plane, corner)) },
        undefined,
      ))
        visitor.path(kind, side);
    for (const rings of figure.areas ?? []) if (rings.length > 0) visitor.area(kind, rings.map(place));
  };

  const visit = (entities: readonly Entity[], placement: Placement, holder?: Origin["block"]): void => {
    for (const entity of entities) {
      const { record } = entity;
      const inherited = entity.layer === "0" ? holder?.insert.layer : undefined;
      const origin = { layer: inherited ?? entity.layer, isInherited: inherited !== undefined, block: holder };
      const figureOf = FIGURES.get(record.type);
      if (figureOf) {
        const kind = visitor.kindOf(origin, entity);
        if (kind === undefined) continue;
        const figure = figures.get(entity) ?? figureOf(entity, document);
        if (holder) figures.set(entity, figure);
        draw(entity, figure, kind, placement);
      } else if (record.type === "INSERT") {
        if (!visitor.enters(origin.layer)) continue;
        for (const part of entity.parts) {
          const label = labelOf(part, placement);
          if (label) visitor.label(origin, label);
        }
        const name = record.text(2);
        const block = document.blocks.get(name.toUpperCase());
        if (!block) visitor.unread(origin, `the block ${quote(name)}, which is missing`);
        else if (block.entities.length > 0)
          for (const copy of copiesOf(record, block.record))
            visit(block.entities, within(placement, copy), { name, insert: origin });
        else if (block.record.number(70, 0) & 4)
          visitor.unread(origin, `the external reference ${quote(name)}, which is not bound`);
      } else if (LETTERED.includes(record.type)) {
        const label = labelOf(record, placement);
        if (label) visitor.label(origin, label);
      } else if (OPAQUE.test(record.type)) visitor.unread(origin, `entities of the type ${quote(record.type)}`);
    }
  };
  visit(document.entities, IN_PLACE);
}
