// A plan belongs in model space. Paper space is for its frame and title, but some programs put everything there.
import { showsBlock } from "./blocks.js";
import type { DxfDocument, Entity } from "./document.js";
import { FIGURES } from "./figures.js";

/** Entities that are never part of a building: aids to drawing and viewing, and annotation that names nothing. */
export const PASSED_OVER =
  /^(POINT|XLINE|RAY|VIEWPORT|LEADER|TOLERANCE|LIGHT|SUN|CAMERA|SECTION(OBJECT|LINE)|(GEO)?POSITIONMARKER)$/;

interface Spaces {
  readonly read: readonly Entity[];
  readonly isPaper: boolean;
  /** The layouts that are not read, and that may hold a plan of their own, as they have no view of the model. */
  readonly others: readonly (readonly Entity[])[];
}

/** Model space, or if that has nothing but lettering, the fullest layout. */
export function spacesOf({ entities, paper, blocks }: DxfDocument): Spaces {
  const named = (pattern: RegExp): Entity[][] =>
    [...blocks].flatMap(([name, block]) => (pattern.test(name) ? [block.entities] : []));
  const hasLines = (list: readonly Entity[]): boolean =>
    list.some(({ record }) => FIGURES.has(record.type) || showsBlock(record));
  const model = [entities, ...named(/^[*$]MODEL_SPACE$/)].find((list) => list.length > 0) ?? entities;
  const layouts = [paper, ...named(/^[*$]PAPER_SPACE\d*$/)].filter(hasLines).sort((a, b) => b.length - a.length);
  const isEmpty = model.every(({ record }) => PASSED_OVER.test(record.type) || /^M?TEXT$/.test(record.type));
  if (isEmpty && layouts.length > 0) return { read: layouts[0], isPaper: true, others: layouts.slice(1) };
  // A layout's first viewport is the paper itself.
  const viewsOf = (list: readonly Entity[]): number =>
    list.filter(({ record }) => record.type === "VIEWPORT").length - 1;
  return { read: model, isPaper: false, others: layouts.filter((list) => viewsOf(list) < 1) };
}
