import { FloornavError, quote } from "../../base/errors.js";
import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import type { Block, DxfDocument, Entity } from "./document.js";
import { FIGURES, type Figure } from "./figures.js";
import { type Label, LETTERED, labelOf } from "./labels.js";
import { copiesOf, gridOf, IN_PLACE, type Placement, project, within } from "./placement.js";
import { damagedDxf } from "./records.js";

const MOST_ENTITIES = 2_000_000;
const MOST_POINTS = 5_000_000;
const DEEPEST = 100;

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
  requireBounded(document, visitor);
  const figures = new Map<Entity, Figure>();
  let points = 0;

  const draw = (entity: Entity, figure: Figure, kind: Kind, placement: Placement): void => {
    const plane = within(placement, figure.plane);
    const place = (path: Figure["paths"][number]): Point[] => {
      points += path.length;
      if (points > MOST_POINTS) throw tooLarge(MOST_POINTS, "points; pick fewer layers with --layers");
      const placed = path.map((point) => project(plane, point));
      if (placed.every(([x, y]) => Math.abs(x) + Math.abs(y) < 1e100)) return placed;
      throw damagedDxf(`${entity.record.place} lies at no finite place`);
    };
    for (const path of figure.paths) if (path.length > 1) visitor.path(kind, place(path));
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
        const figure = figures.get(entity) ?? figureOf(entity);
        if (holder) figures.set(entity, figure);
        draw(entity, figure, kind, placement);
      } else if (record.type === "INSERT") {
        if (!visitor.enters(origin.layer)) continue;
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

function tooLarge(limit: number, advice: string): FloornavError {
  return new FloornavError(`its blocks expand past the limit of ${limit.toLocaleString("en")} ${advice}`);
}

/** Counts each block once, so that a file of a few lines that stands for billions is refused before any is drawn. */
function requireBounded({ entities, blocks }: DxfDocument, { enters }: Pick<Visitor<never>, "enters">): void {
  const sizes = new Map<Block, { count: number; depth: number }>();
  const open: Block[] = [];
  const tooDeep = (): FloornavError =>
    new FloornavError(`its blocks are nested past the limit of ${DEEPEST} levels; explode them`);
  const sizeOfBlock = (block: Block): { count: number; depth: number } => {
    if (open.includes(block)) {
      const [name, ...through] = open.slice(open.indexOf(block)).map(({ record }) => quote(record.text(2)));
      throw new FloornavError(
        `the block ${name} contains itself${through.length > 0 ? `, through ${through[0]}` : ""}; repair the drawing (AUDIT), and export it again`,
      );
    }
    if (open.push(block) > DEEPEST) throw tooDeep();
    const size = sizes.get(block) ?? sizeOf(block.entities);
    sizes.set(block, size);
    open.pop();
    return size;
  };
  const sizeOf = (list: readonly Entity[]): { count: number; depth: number } => {
    let [count, depth] = [list.length, 0];
    for (const { record, layer } of list) {
      const block = record.type === "INSERT" && (layer === "0" || enters(layer)) && record.text(2).toUpperCase();
      const found = block === false ? undefined : blocks.get(block);
      if (!found || found.entities.length === 0) continue;
      const [[columns, rows], inner] = [gridOf(record), sizeOfBlock(found)];
      count += columns * rows * inner.count;
      depth = Math.max(depth, inner.depth + 1);
    }
    return { count, depth };
  };
  const { count, depth } = sizeOf(entities);
  if (depth > DEEPEST) throw tooDeep();
  if (count > MOST_ENTITIES)
    throw tooLarge(MOST_ENTITIES, "entities; freeze or delete those that the plan does not need");
}
