// `--layers`: which layers and pens to read, and in what role.
import { FloornavError, quote } from "../../base/errors.js";
import { requireOneOf, suggest } from "../../base/suggest.js";
import type { SheetLayer } from "../sheet/sheet.js";
import { isStructural, ROLES, type Role, roleOfLayer } from "./names.js";
import { localName } from "./words.js";

export interface LayerChoice {
  readonly name: string;
  readonly role: Role;
  /** Whether the user gave its role. */
  readonly isAssigned: boolean;
  /** Whether the user asked for it by its whole name. */
  readonly isNamed: boolean;
  /** Why it is not read. What is inserted on a frozen layer is hidden too, whatever its own layers. */
  readonly hidden?: "frozen" | "off" | "not chosen";
}

export interface Wish {
  readonly pattern: string;
  readonly role?: Role;
}

/** A pen or a fill is named by its colour, as in "pen #00ff00 0.25". */
const OF_PENS = /^(pen|fill) [#*]/i;

/** Reads "A-WALL*,Layer 7=door". No layer's name holds a comma, a star or an equals sign. */
export function parseLayers(layers: string | readonly string[], what = "--layers"): Wish[] {
  const texts: unknown[] = [layers].flat();
  const items = texts.flatMap((text) => String(text).split(/[,;]/)).filter((item) => item.trim() !== "");
  if (items.length === 0 || texts.some((text) => typeof text !== "string" && typeof text !== "number"))
    throw new FloornavError(`${what} must be names of layers, such as "A-WALL*,A-DOOR", not ${quote(layers)}`);
  return items.map((item) => {
    const [pattern, role] = item.split(/=(.*)/).map((part) => part.trim());
    return { pattern, role: role === undefined ? role : requireOneOf(role.toLowerCase(), ROLES, `role in ${what}`) };
  });
}

function matches(pattern: string, layer: string): boolean {
  const [first, ...rest] = pattern.normalize().toUpperCase().split("*");
  return [layer, localName(layer)].some((written) => {
    const name = written.normalize().toUpperCase();
    if (rest.length === 0 || !name.startsWith(first)) return name === first;
    let at = first.length;
    for (const part of rest.slice(0, -1)) {
      const found = name.indexOf(part, at);
      if (found < 0) return false;
      at = found + part.length;
    }
    return name.slice(at).endsWith(rest[rest.length - 1]);
  });
}

/** What the user's wishes and the names say of each layer and pen. */
export class LayerChoices {
  private readonly wishes: readonly Wish[];
  private readonly known = new Map<string, LayerChoice>();

  constructor(private readonly wanted?: string | readonly string[]) {
    this.wishes = wanted === undefined ? [{ pattern: "*" }] : parseLayers(wanted);
  }

  /** Whether the file's reader is to give a layer's marks. Those that are not chosen may still hold the rooms' names. */
  readonly wants = (layer: SheetLayer): boolean => !layer.state || this.choose(layer).isNamed;

  /** Takes in a file's layers, before any is asked for by name. */
  learn(layers: readonly SheetLayer[]): this {
    const all = layers.map((layer) => this.choose(layer));
    const hasOwnWalls = all.some(({ name, role, hidden }) => role === "wall" && !hidden && !isStructural(name));
    const isUnderDoors = ({ name, role, isAssigned, isNamed }: LayerChoice): boolean =>
      hasOwnWalls && role === "wall" && isStructural(name) && !isAssigned && !isNamed;
    for (const choice of all)
      this.known.set(choice.name, isUnderDoors(choice) ? { ...choice, role: "ignored" } : choice);
    return this;
  }

  layer(name: string): LayerChoice {
    const choice = this.known.get(name) ?? this.choose({ name });
    this.known.set(name, choice);
    return choice;
  }

  /** What the user said of a pen or a fill, if anything. */
  pen(name: string): (Pick<LayerChoice, "isAssigned" | "isNamed"> & { role?: Role }) | undefined {
    const own = this.wishes.filter(({ pattern }) => OF_PENS.test(pattern) && matches(pattern, name));
    const role = own.find((wish) => wish.role)?.role;
    return own.length > 0 ? { role, isAssigned: role !== undefined, isNamed: true } : undefined;
  }

  /** A wish that fits none of a file's names is a slip of the pen. */
  requireMet(names: readonly string[]): void {
    const stray = this.wanted && this.wishes.find(({ pattern }) => !names.some((name) => matches(pattern, name)));
    if (!stray) return;
    const hint = suggest(stray.pattern, [...new Set(names.filter(Boolean).map(localName))]);
    throw new FloornavError(`--layers: no layer is called ${quote(stray.pattern)}; ${hint}`);
  }

  private choose({ name, state, isUnplotted }: SheetLayer): LayerChoice {
    const own = this.wishes.filter(({ pattern }) => matches(pattern, name));
    const assigned = own.find(({ role }) => role)?.role;
    const isNamed = own.some(({ pattern }) => !pattern.includes("*"));
    const guessed = roleOfLayer(name) === "other" && isUnplotted ? "ignored" : roleOfLayer(name);
    return {
      name,
      role: assigned ?? (isNamed && guessed === "ignored" ? "other" : guessed),
      isAssigned: assigned !== undefined,
      isNamed,
      hidden: isNamed ? undefined : (state ?? (own.length === 0 ? "not chosen" : undefined)),
    };
  }
}
