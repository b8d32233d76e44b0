import { FloornavError, quote } from "../../base/errors.js";
import { requireOneOf, suggest } from "../../base/suggest.js";
import type { DxfDocument } from "../dxf/document.js";
import { isStructural, localName, ROLES, type Role, roleOfLayer } from "./roles.js";

export interface Layer {
  readonly name: string;
  readonly role: Role;
  /** Whether the user gave its role. */
  readonly isAssigned: boolean;
  /** Whether the user asked for it by its whole name. */
  readonly isNamed: boolean;
  /** Why it is not read. What is inserted on a frozen layer is hidden too, whatever its own layers. */
  readonly hidden?: "frozen" | "off" | "not chosen";
  readonly lineType: string;
}

interface Choice {
  readonly pattern: string;
  readonly role?: Role;
}

/** Reads "A-WALL*,Layer 7=door". No layer's name holds a comma, a star or an equals sign. */
export function parseLayers(layers: string | readonly string[], what = "--layers"): Choice[] {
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

/** How to read each layer that has something on it, by its name in upper case. */
export function readLayers(document: DxfDocument, wanted?: string | readonly string[]): Map<string, Layer> {
  const names = new Map<string, string>();
  for (const { entities } of [document, ...document.blocks.values()])
    for (const { layer } of entities) names.set(layer.toUpperCase(), layer);
  const choices = wanted === undefined ? [{ pattern: "*" }] : parseLayers(wanted);
  const known = [...names.values(), ...[...document.layers.values()].map((entry) => entry.text(2))];
  const stray = wanted && choices.find(({ pattern }) => !known.some((name) => matches(pattern, name)));
  if (stray)
    throw new FloornavError(
      `--layers: no layer is called ${quote(stray.pattern)}; ${suggest(stray.pattern, [...new Set(known.map(localName))])}`,
    );

  const layers = [...names].map(([key, name]): Layer => {
    const entry = document.layers.get(key);
    const own: Choice[] = choices.filter(({ pattern }) => matches(pattern, name));
    const assigned = own.find(({ role }) => role)?.role;
    const isNamed = own.some(({ pattern }) => !pattern.includes("*"));
    const isUnplotted = entry?.number(290, 1) === 0;
    const guessed = roleOfLayer(name) === "other" && isUnplotted ? "ignored" : roleOfLayer(name);
    const state = (entry?.number(70, 0) ?? 0) & 1 ? "frozen" : (entry?.number(62, 7) ?? 7) < 0 ? "off" : undefined;
    return {
      name: entry?.text(2) ?? name,
      role: assigned ?? (isNamed && guessed === "ignored" ? "other" : guessed),
      isAssigned: assigned !== undefined,
      isNamed,
      hidden: isNamed ? undefined : (state ?? (own.length === 0 ? "not chosen" : undefined)),
      lineType: entry?.text(6) ?? "",
    };
  });
  const hasOwnWalls = layers.some(({ name, role, hidden }) => role === "wall" && !hidden && !isStructural(name));
  const isUnderDoors = ({ name, role, isAssigned, isNamed }: Layer): boolean =>
    hasOwnWalls && role === "wall" && isStructural(name) && !isAssigned && !isNamed;
  return new Map(
    [...names.keys()].map((key, k) => [key, isUnderDoors(layers[k]) ? { ...layers[k], role: "ignored" } : layers[k]]),
  );
}
