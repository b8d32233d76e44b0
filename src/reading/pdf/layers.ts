// Optional content (ISO 32000-1, 8.11): a PDF's layers, and the rules by which marks depend on them.
import { type LayerFilter, NO_LAYER, type Origin, type SheetLayer } from "../sheet/sheet.js";
import type { PdfObjects } from "./objects.js";
import { Dictionary, textOf, type Value } from "./syntax.js";

/** No real rule nests as deep, and one that holds itself must end. */
const DEEPEST_RULE = 8;

interface Entry {
  readonly layer: SheetLayer;
  readonly origin: Origin;
  readonly isRead: boolean;
}

export class PdfLayers {
  private readonly layers = new Map<Dictionary, Entry>();
  private readonly on: Set<Value>;
  private readonly off: Set<Value>;
  private readonly isOffAtFirst: boolean;

  constructor(
    private readonly objects: PdfObjects,
    private readonly wants: LayerFilter,
  ) {
    const settings = objects.get(objects.root, "OCProperties", "D");
    this.on = new Set(objects.list(settings, "ON"));
    this.off = new Set(objects.list(settings, "OFF"));
    this.isOffAtFirst = objects.get(settings, "BaseState") === "OFF";
    for (const group of objects.list(objects.root, "OCProperties", "OCGs"))
      if (group instanceof Dictionary) this.of(group);
  }

  /** Pages that were merged into one file each bring their own layers, of the same names. Those count once. */
  get all(): SheetLayer[] {
    const byName = new Map<string, SheetLayer>();
    for (const { layer } of this.layers.values())
      if (!byName.has(layer.name) || byName.get(layer.name)?.state) byName.set(layer.name, layer);
    return [...byName.values()];
  }

  /** The first layer of this name, or else a new one. */
  named(name: Buffer): Dictionary {
    const words = textOf(name);
    for (const [group, { layer }] of this.layers) if (layer.name === words) return group;
    return new Dictionary([["Name", name]]);
  }

  /** The origin of what depends on a layer, or on a rule of layers, within `outer`. None if it is not to be read. */
  enter(optional: Dictionary | undefined, outer: Origin | undefined): Origin | undefined {
    if (!optional || !outer) return outer;
    if (this.objects.get(optional, "Type") !== "OCMD")
      return this.isRead(optional) ? this.of(optional).origin : undefined;
    const expression = this.objects.get(optional, "VE");
    const groups = this.groupsIn(expression ?? optional.get("OCGs"), 0);
    const read = groups.filter((group) => this.isRead(group));
    const byPolicy: Record<string, boolean> = {
      AllOn: read.length === groups.length,
      AnyOff: read.length < groups.length,
      AllOff: read.length === 0,
    };
    const holds = expression
      ? this.holds(expression, 0)
      : (byPolicy[String(this.objects.get(optional, "P"))] ?? read.length > 0);
    if (!holds && groups.length > 0) return undefined;
    return read.length > 0 ? this.of(read[0]).origin : outer;
  }

  private holds(expression: Value, depth: number): boolean {
    if (expression instanceof Dictionary) return this.isRead(expression);
    const [operator, ...terms] = depth < DEEPEST_RULE ? this.objects.list(expression) : [];
    const truths = terms.map((term) => this.holds(term, depth + 1));
    return operator === "Not" ? !truths[0] : operator === "Or" ? truths.includes(true) : !truths.includes(false);
  }

  private groupsIn(value: Value, depth: number): Dictionary[] {
    if (depth >= DEEPEST_RULE) return [];
    return this.objects
      .list(value)
      .flatMap((item) =>
        Array.isArray(item) ? this.groupsIn(item, depth + 1) : item instanceof Dictionary ? [item] : [],
      );
  }

  private isRead(group: Dictionary): boolean {
    return this.of(group).isRead;
  }

  private of(group: Dictionary): Entry {
    const known = this.layers.get(group);
    if (known) return known;
    const isOffFor = (use: string): boolean => this.objects.get(group, "Usage", use, `${use}State`) === "OFF";
    const isOff = isOffFor("View") || this.off.has(group) || (this.isOffAtFirst && !this.on.has(group));
    const layer: SheetLayer = {
      name: textOf(this.objects.get(group, "Name")),
      ...(isOff && { state: "off" }),
      ...(isOffFor("Print") && { isUnplotted: true }),
    };
    const entry = { layer, origin: { ...NO_LAYER, layer: layer.name }, isRead: this.wants(layer) };
    this.layers.set(group, entry);
    return entry;
  }
}
