// Goes through entities and every copy of every block, and works out what each takes from the inserts around it.
import { quote } from "../../base/errors.js";
import type { Origin, SheetLayer } from "../sheet/sheet.js";
import { blockNameOf, blockOf, copiesOf, isDimension, showsBlock } from "./blocks.js";
import type { DxfDocument, Entity } from "./document.js";
import { type Clip, clipOf, drawOrderOf } from "./masks.js";
import { type Look, type PenCase, PLAIN } from "./pens.js";
import { IN_PLACE, type Placement, project, within } from "./placement.js";

/** Model space, or one copy of a block. */
export interface Setting {
  readonly placement: Placement;
  readonly block?: Origin["block"];
  /** That of the block's insert. */
  readonly look: Look;
  /** Those of all the inserts around it, on the plan. */
  readonly clips: readonly Clip[];
  /** The origins that are in use here, by their layers' own names. */
  readonly origins: Map<string, Origin>;
}

export interface Visitor {
  /** Whether an insert on this layer is shown at all. */
  enters(layer: string): boolean;
  /** Takes every entity but those whose blocks are gone through. */
  entity(entity: Entity, origin: Origin, setting: Setting): void;
  unread(what: string, origin: Origin): void;
}

const IS_EXTERNAL = 4;

export function walk(
  document: DxfDocument,
  entities: readonly Entity[],
  layers: ReadonlyMap<string, SheetLayer>,
  pens: PenCase,
  visitor: Visitor,
): void {
  const inOrder = drawOrderOf(document);
  const originOf = (written: string, { block, origins }: Setting): Origin => {
    const layer = layers.get(written.toUpperCase())?.name ?? written;
    const inherited = layer === "0" ? block?.insert.layer : undefined;
    const origin = origins.get(layer) ?? {
      layer: inherited ?? layer,
      isInherited: inherited !== undefined,
      ...(block && { block }),
    };
    origins.set(layer, origin);
    return origin;
  };

  const enter = (entity: Entity, insert: Origin, outer: Setting): void => {
    const { record, parts } = entity;
    const [block, name] = [blockOf(document, record), blockNameOf(document, record)];
    const look = pens.lookOf(record, insert.layer, outer.look);
    const fresh = (): Setting => ({ ...outer, look, block: { name, insert }, origins: new Map() });
    const [first, clip] = [fresh(), clipOf(document, record)];
    if (block && block.entities.length > 0) {
      let copies = 0;
      for (const copy of copiesOf(record, block.record)) {
        const placement = within(outer.placement, copy);
        const rings = clip?.rings.map((ring) => ring.map((point) => project(placement, point)));
        const clips = clip && rings ? [...outer.clips, { ...clip, rings }] : outer.clips;
        visit(block.entities, { ...(copies++ > 0 ? fresh() : first), placement, clips });
      }
    } else if (isDimension(record)) visitor.entity(entity, originOf("0", first), first);
    else if (record.type !== "INSERT") visitor.entity(entity, insert, outer);
    else if (!block) visitor.unread(`the block ${quote(name)}, which is missing`, insert);
    else if (block.record.hasFlag(IS_EXTERNAL))
      visitor.unread(`the external reference ${quote(name)}, which is not bound`, insert);
    // Attributes belong to the block, but are placed as its insert is.
    for (const part of parts) {
      const layer = part.text(8) || "0";
      visitor.entity({ record: part, layer, parts: [] }, originOf(layer, first), first);
    }
  };

  const visit = (list: readonly Entity[], setting: Setting): void => {
    for (const entity of inOrder(list)) {
      const origin = originOf(entity.layer, setting);
      if (!showsBlock(entity.record)) visitor.entity(entity, origin, setting);
      else if (visitor.enters(origin.layer)) enter(entity, origin, setting);
    }
  };
  visit(entities, { placement: IN_PLACE, look: PLAIN, clips: [], origins: new Map() });
}
