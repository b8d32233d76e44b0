import { accessSync, constants, fstatSync, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

/** What a path that is to be written stands for. */
type Destination =
  /** One that the process has open. Opening it again by name would empty a file that the shell appends to. */
  | { readonly kind: "descriptor"; readonly descriptor: number }
  /** A device or a named pipe, which cannot be replaced. */
  | { readonly kind: "device" }
  /** A file, there or not, at the end of any links. */
  | { readonly kind: "file"; readonly target: string; readonly existing?: Stats };

const STANDARD = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const DESCRIPTOR = new RegExp(`^/(?:dev|proc/(?:self|${process.pid}))/fd/(\\d+)$`);
/** As many as Linux follows. */
const MOST_LINKS = 40;

/** The descriptor that a path names, such as /dev/stdout or /dev/fd/3, itself or through links. */
export function descriptorOf(path: string): number | undefined {
  try {
    const end = followLinks(path);
    return typeof end === "number" ? end : undefined;
  } catch {
    return undefined;
  }
}

/** Throws the system's error if the path is a folder, or something that may not be written. */
export function destinationOf(path: string): Destination {
  const target = followLinks(path);
  if (typeof target === "number") {
    fstatSync(target);
    return { kind: "descriptor", descriptor: target };
  }
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory() || path.endsWith("/") || path.endsWith(sep)) throw systemError("EISDIR");
  if (!existing) return { kind: "file", target };
  // A rename asks only for the right to the folder, and root has every right; the owner's wish holds all the same.
  if (existing.isFile() && (existing.mode & 0o222) === 0) throw systemError("READ_ONLY");
  accessSync(path, constants.W_OK);
  return existing.isFile() ? { kind: "file", target, existing } : { kind: "device" };
}

/** One link at a time, as the last may dangle, and a descriptor is itself a link to its file. */
function followLinks(path: string): string | number {
  let place = path;
  for (let links = 0; links <= MOST_LINKS; links++) {
    if (STANDARD.includes(place)) return STANDARD.indexOf(place);
    if (statSync(dirname(place), { throwIfNoEntry: false }))
      place = join(realpathSync.native(dirname(place)), basename(place));
    const descriptor = DESCRIPTOR.exec(place)?.[1];
    if (descriptor) return Number(descriptor);
    if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
    const next = readlinkSync(place);
    place = isAbsolute(next) ? next : `${dirname(place)}${sep}${next}`;
  }
  throw systemError("ELOOP");
}

function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}
