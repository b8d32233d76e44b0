import { FloornavError, quote } from "../../base/errors.js";
import { blockOf, gridOf } from "./blocks.js";
import type { Block, DxfDocument, Entity } from "./document.js";

const MOST_ENTITIES = 2_000_000;
const DEEPEST = 100;

export function tooLarge(limit: number, advice: string): FloornavError {
  return new FloornavError(`its blocks expand past the limit of ${limit.toLocaleString("en")} ${advice}`);
}

/**
 * How many entities these stand for. Each block is counted once, so that a file of a few lines that stands for billions
 * is refused before any is drawn. `enters` says whether an insert on a layer is shown.
 */
export function requireBounded(
  document: DxfDocument,
  entities: readonly Entity[],
  enters: (layer: string) => boolean,
): number {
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
      const found = blockOf(document, record);
      if (!found || found.entities.length === 0 || (layer !== "0" && !enters(layer))) continue;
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
  return count;
}
