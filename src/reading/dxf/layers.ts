import type { SheetLayer } from "../sheet/sheet.js";
import type { DxfDocument } from "./document.js";

/** The table's layers, and then those that entities name without it, by their names in upper case. */
export function layersOf({ tables, entities, paper, blocks }: DxfDocument): Map<string, SheetLayer> {
  const layers = new Map<string, SheetLayer>();
  for (const [key, entry] of tables.LAYER) {
    const state = entry.hasFlag(1) ? "frozen" : entry.number(62, 7) < 0 ? "off" : undefined;
    const isUnplotted = entry.number(290, 1) === 0 || key === "DEFPOINTS";
    layers.set(key, { name: entry.text(2), ...(state && { state }), ...(isUnplotted && { isUnplotted }) });
  }
  const used = new Set<string>();
  for (const list of [entities, paper, ...[...blocks.values()].map((block) => block.entities)])
    for (const { layer, record, parts } of list) {
      used.add(layer);
      if (record.type === "INSERT") for (const attribute of parts) used.add(attribute.text(8) || "0");
    }
  for (const name of used) if (!layers.has(name.toUpperCase())) layers.set(name.toUpperCase(), { name });
  return layers;
}
