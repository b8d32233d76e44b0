// Which groups are layers: those with a name that somebody chose for a kind of thing.
import type { SheetLayer } from "../sheet/sheet.js";
import type { Cascade } from "./cascade.js";
import { linkOf, type SvgDocument, type SvgElement, targetOf } from "./document.js";

export interface Layers {
  /** In the file's order. Groups of one name are one layer, which is off if all of them are hidden. */
  readonly byName: ReadonlyMap<string, SheetLayer>;
  readonly byGroup: ReadonlyMap<SvgElement, SheetLayer>;
}

/** The names that drawing programs make up, without their numbers. */
const MADE_UP =
  /^(g|svg|id|xmlid|svgid|group|groupe|gruppe|grupo|gruppo|(clip|mask)( ?path)? ?group|clip|use|path|shape|vector|artboard|canvas|viewport)?$/i;
/** These are made up only with a number. Without one, `Text` or `Frame` may well be a layer. */
const MADE_UP_IF_NUMBERED = /^(text|frame|surface|page|figure|axes|patch|object|node|cell|item|element)[ _-]?\d+$/i;
const RANDOM = /[0-9a-f]{8}-[0-9a-f]{4}-|^[a-z]?(?=[a-f]*\d)[0-9a-f]{8,}$/i;
/** So many names that differ only in their numbers are a series, such as `door-1`, `door-2` and so on. */
const LEAST_SERIES = 4;
/** A series names objects if its middling group has no more elements than this. Layers have hundreds. */
const MOST_IN_OBJECT = 30;
/** A longer series names objects, however large they are. */
const MOST_NUMBERED_LAYERS = 64;

const CONTAINERS = new Set(["g", "a", "svg", "switch"]);

interface Candidate {
  readonly group: SvgElement;
  readonly name: string;
  readonly isHidden: boolean;
}

export function findLayers(document: SvgDocument, cascade: Cascade): Layers {
  const candidates = namedGroups(document, cascade);
  const objects = new Set(numberedSeries(candidates).filter(namesObjects).flat());
  const groups = candidates.filter((candidate) => !objects.has(candidate));
  const shown = new Set(groups.filter(({ isHidden }) => !isHidden).map(({ name }) => name));
  const byName = new Map<string, SheetLayer>();
  const byGroup = new Map<SvgElement, SheetLayer>();
  for (const { group, name } of groups) {
    const layer = byName.get(name) ?? (shown.has(name) ? { name } : { name, state: "off" });
    byName.set(name, layer);
    byGroup.set(group, layer);
  }
  return { byName, byGroup };
}

/** Leaves out what is only defined, and what `use` repeats: those are blocks. */
function namedGroups(document: SvgDocument, cascade: Cascade): Candidate[] {
  const uses = document.elements.filter(({ name }) => name === "use");
  const blocks = new Set(uses.map((use) => targetOf(document, linkOf(use))));
  const found: Candidate[] = [];
  const search = (parent: SvgElement, isWithinHidden: boolean): void => {
    for (const group of parent.children) {
      if (!CONTAINERS.has(group.name)) continue;
      const { display, visibility } = cascade.of(group);
      const isHidden = isWithinHidden || display === "none" || visibility === "hidden";
      const name = group.name === "g" && (isMarkedLayer(group) || !blocks.has(group)) && nameOf(group);
      if (name) found.push({ group, name, isHidden });
      search(group, isHidden);
    }
  };
  search(document.root, false);
  return found;
}

function isMarkedLayer({ attributes }: SvgElement): boolean {
  return attributes["inkscape:groupmode"] === "layer";
}

function nameOf(group: SvgElement): string | undefined {
  const { "inkscape:label": label, "data-name": given, "serif:id": affinity, id = "" } = group.attributes;
  const chosen = (label ?? given ?? affinity)?.trim();
  if (isMarkedLayer(group)) return chosen || id;
  const name = chosen || unescaped(id);
  // A CAD program's layers are often bare numbers, so those are left to the test for a series.
  const isMadeUp =
    RANDOM.test(name) || MADE_UP_IF_NUMBERED.test(name) || (!/^\d+$/.test(name) && MADE_UP.test(stemOf(name)));
  return isMadeUp ? undefined : name;
}

/** Illustrator writes `-` as `_x2D_`, and tells two groups of one name apart by `_1_` or a long number. */
function unescaped(id: string): string {
  return id
    .replace(/_x([0-9A-F]{2,4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/_\d+_$/, "");
}

function stemOf(name: string): string {
  return name
    .replace(/\d+[a-z]?(?![a-z])|\d+/gi, " ")
    .replace(/[\s<>_.:-]+/g, " ")
    .trim();
}

function numberedSeries(candidates: readonly Candidate[]): Candidate[][] {
  const byStem = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const stem = stemOf(candidate.name).toLowerCase();
    if (isMarkedLayer(candidate.group) || stem === "layer" || !/\d/.test(candidate.name)) continue;
    const series = byStem.get(stem) ?? [];
    series.push(candidate);
    byStem.set(stem, series);
  }
  return [...byStem.values()];
}

function namesObjects(series: readonly Candidate[]): boolean {
  const names = new Set(series.map(({ name }) => name)).size;
  if (names < LEAST_SERIES) return false;
  const sizes = series.map(({ group }) => sizeOf(group)).sort((a, b) => a - b);
  return names > MOST_NUMBERED_LAYERS || sizes[sizes.length >> 1] <= MOST_IN_OBJECT;
}

function sizeOf({ children }: SvgElement): number {
  return children.reduce((sum, child) => sum + 1 + sizeOf(child), 0);
}
