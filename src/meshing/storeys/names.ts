import { quote } from "../../base/errors.js";
import { type Edit, PartMistake } from "./design.js";

export interface Claim {
  /** What a person called it. */
  readonly given?: { readonly name: string; readonly edit: Edit };
  /** What it is called otherwise. */
  readonly usual: string;
  readonly storey?: string;
}

/**
 * A name of its own for each claim, none of them among `stairs`. Storeys often repeat each other's edits, so a name
 * that is given on several is followed by the storey's; given twice on one, it is a mistake.
 */
export function uniqueNames(claims: readonly Claim[], stairs: readonly string[]): string[] {
  const storeysOf = new Map<string, (string | undefined)[]>();
  for (const { given, storey } of claims) {
    if (!given) continue;
    const storeys = storeysOf.get(given.name) ?? [];
    if (stairs.includes(given.name) || storeys.includes(storey))
      throw new PartMistake(
        given.edit,
        `${given.edit.at}: the name ${quote(given.name)} is taken ${storeys.includes(storey) ? "on this storey" : "by a stair"}; give another`,
      );
    storeysOf.set(given.name, [...storeys, storey]);
  }
  const isSole = (name: string): boolean => storeysOf.get(name)?.length === 1;
  const taken = new Set([...stairs, ...[...storeysOf.keys()].filter(isSole)]);
  return claims.map(({ given, usual, storey }) => {
    if (given && isSole(given.name)) return given.name;
    const wanted = given ? `${given.name} (${storey})` : usual;
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted} (${count})`;
    taken.add(name);
    return name;
  });
}
