// PDFium neither applies a page's UserUnit nor tells it, so just enough of the file is read here to find it.
import { constants, inflateSync } from "node:zlib";

/** An object stream holds only dictionaries and the like, and is far smaller. */
const MOST_STREAM_BYTES = 2 ** 26;

type Objects = Map<number, string>;

/** How many points one unit of a page is. Plans longer than 200 inches need it to be more than 1. */
export function userUnitOf(bytes: Buffer, pageIndex: number): number {
  if (!bytes.includes("/UserUnit") && !bytes.includes("/ObjStm")) return 1;
  const text = bytes.toString("latin1");
  const objects = readObjects(text, bytes);
  const root = [...text.matchAll(/\/Root\s+(\d+)\s+\d+\s+R/g)].at(-1)?.[1];
  const page = leavesOf(objects, entryOf(objects, objects.get(Number(root)), "Pages"))[pageIndex];
  const unit = Number(entryOf(objects, page, "UserUnit"));
  return unit > 0 && unit < Infinity ? unit : 1;
}

/** Each object's text, without its stream. An update is appended to the file, so the last of a number counts. */
function readObjects(text: string, bytes: Buffer): Objects {
  const objects: Objects = new Map();
  const start = /(?<!\d)(\d+)\s+\d+\s+obj\b/g;
  const end = /endobj|(?<=>>\s*)stream\r?\n?/g;
  for (let head = start.exec(text); head; head = start.exec(text)) {
    end.lastIndex = start.lastIndex;
    const tail = end.exec(text);
    if (!tail) break;
    const body = text.slice(start.lastIndex, tail.index);
    objects.set(Number(head[1]), body);
    start.lastIndex = tail[0] === "endobj" ? end.lastIndex : text.indexOf("endstream", end.lastIndex);
    if (start.lastIndex < 0) break;
    if (/\/Type\s*\/ObjStm/.test(body)) unpack(objects, body, bytes.subarray(end.lastIndex, start.lastIndex));
  }
  return objects;
}

/** An object stream starts with each member's number and offset. One that is encrypted stays unread. */
function unpack(objects: Objects, dictionary: string, stream: Buffer): void {
  let text: string;
  try {
    const options = { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: MOST_STREAM_BYTES };
    text = (dictionary.includes("/Filter") ? inflateSync(stream, options) : stream).toString("latin1");
  } catch {
    return;
  }
  const first = Number(entryOf(objects, dictionary, "First"));
  const index = (text.slice(0, first).match(/\d+/g) ?? []).map(Number);
  for (let k = 0; k + 1 < index.length; k += 2)
    objects.set(index[k], text.slice(first + index[k + 1], first + (index[k + 3] ?? Infinity)));
}

/** A number, an array, or whatever a reference leads to. */
function entryOf(objects: Objects, dictionary: string | undefined, key: string): string | undefined {
  const found = new RegExp(`/${key}(?!\\w)\\s*(?:(\\d+)\\s+\\d+\\s+R|(\\[[^\\]]*|[\\d.+-]+))`).exec(dictionary ?? "");
  return found?.[1] ? objects.get(Number(found[1])) : found?.[2];
}

/** The pages of a page tree, in order. */
function leavesOf(objects: Objects, tree: string | undefined): (string | undefined)[] {
  const pages: (string | undefined)[] = [];
  const opened = new Set<string | undefined>();
  for (const stack = [tree]; stack.length > 0; ) {
    const node = stack.pop();
    const kids = entryOf(objects, node, "Kids");
    if (kids === undefined) pages.push(node);
    else if (!opened.has(node))
      for (const [, id] of [...kids.matchAll(/(\d+)\s+\d+\s+R/g)].reverse()) stack.push(objects.get(Number(id)));
    opened.add(node);
  }
  return pages;
}
