import type { YAMLMap } from "yaml";
import { parseBuilding } from "../../meshing/building-file/parse-building.js";
import type { Accepted } from "../../meshing/storeys/design.js";
import type { Building } from "./building.js";
import {
  isSame,
  type Written,
  writtenAccepted,
  writtenBuilding,
  writtenEdit,
  writtenStair,
  writtenStorey,
} from "./written.js";
import { YamlPatch } from "./yaml-patch.js";

/** How the items of one of the file's lists are written, before the changes or after them. */
interface Listed<T> {
  readonly items: readonly T[];
  readonly written: (item: T) => Written;
}

/** The text of `now`: the `text` that `opened` was read from, with what differs written into it. */
export function fileText(text: string, opened: Building, now: Building): string {
  const wanted = writtenBuilding(now);
  if (isSame(writtenBuilding(opened), wanted)) return text;
  const patch = new YamlPatch(text);
  const [oldStoreys, newStoreys] = [opened, now].map(({ storeys }) => ({ items: storeys, written: writtenStorey }));
  updateList(patch, () => patch.root, "storeys", oldStoreys, newStoreys);
  for (const [index, storey] of now.storeys.entries()) {
    const pair = [opened.storeys.find(({ at }) => at === storey.at), storey];
    const owner = (): YAMLMap => patch.item(patch.list(patch.root, "storeys"), index);
    const [oldEdits, newEdits] = pair.map((each) => ({ items: each?.edits ?? [], written: writtenEdit }));
    updateList(patch, owner, "edits", oldEdits, newEdits);
    const [oldAccepted, newAccepted] = pair.map((each) => listedAccepted(each?.accepted));
    updateList(patch, owner, "accepted", oldAccepted, newAccepted);
  }
  patch.update(patch.root, { version: opened.version ?? 1 }, { version: now.version ?? 1 });
  const [oldStairs, newStairs] = [opened, now].map(
    (building): Listed<Building["stairs"][number]> => ({
      items: building.stairs,
      written: (stair) => writtenStair(stair, building),
    }),
  );
  updateList(patch, () => patch.root, "stairs", oldStairs, newStairs);

  const patched = String(patch);
  const right = [spacedLike(text, patched), patched].find((each) =>
    isSame(writtenBuilding(parseBuilding(each, "the new text")), wanted),
  );
  if (right === undefined) throw new Error("the changes could not be written into the file's text");
  return right;
}

/** An accepted doubt has no mark, and is known by what it says. */
function listedAccepted(accepted: readonly Accepted[] = []): Listed<{ at: string; doubt: Accepted }> {
  return {
    items: accepted.map((doubt) => ({ at: JSON.stringify(writtenAccepted(doubt)), doubt })),
    written: ({ doubt }) => writtenAccepted(doubt),
  };
}

/** Puts back the lines that differ from the original's by their inner spaces alone, such as comments in a column. */
function spacedLike(original: string, text: string): string {
  const keyOf = (line: string): string => line.replace(/([^\s-])\s+/g, "$1");
  const lines = new Map(original.split("\n").map((line) => [keyOf(line), line]));
  return text.replace(/^.+$/gm, (line) => lines.get(keyOf(line)) ?? line);
}

/** `owner` is asked for only if something differs, as making a map safe to change may write out an alias. */
function updateList<T extends { readonly at: string }>(
  patch: YamlPatch,
  owner: () => YAMLMap,
  key: string,
  before: Listed<T>,
  after: Listed<T>,
): void {
  const [was, is] = [before, after].map(({ items, written }) => items.map((item) => [item.at, written(item)]));
  if (isSame(was, is)) return;
  const list = patch.list(owner(), key);
  const places = after.items.map((item) => before.items.findIndex(({ at }) => at === item.at));
  for (const [k, item] of before.items.entries()) {
    const place = places.indexOf(k);
    if (place < 0) patch.discard(list.items[k]);
    if (place < 0) continue;
    // A storey or a stair with no name is called by its number, so one that moves up needs its name written.
    const old = { ...before.written(item), ...(place !== k && key !== "edits" && { name: undefined }) };
    const written = after.written(after.items[place]);
    if (!isSame(old, written)) patch.update(patch.item(list, k), old, written);
  }
  list.items = places.map((k, place) => (k < 0 ? patch.create(after.written(after.items[place])) : list.items[k]));
}
