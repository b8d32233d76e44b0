import { readFileSync } from "node:fs";
import { FloornavError, messageOf, naming } from "../../base/errors.js";
import { decodeText } from "../../base/text.js";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file; check the path",
  EISDIR: "it is a folder; name a file",
  ENOTDIR: "a part of the path is a file, not a folder; check the path",
  EEXIST: "a part of the path is a file, not a folder; check the path",
  EACCES: "permission denied; check the rights to the file and its folder",
  EPERM: "permission denied; check the rights to the file and its folder",
  ENOSPC: "the disk is full; free some space",
  ENAMETOOLONG: "the name is too long; use a shorter one",
};

export function fileError(action: "read" | "write", path: string, error: unknown): FloornavError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new FloornavError(`cannot ${action} ${path}: ${cause}`, { cause: error });
}

export function readBytes(path: string): Buffer {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
  if (bytes.length === 0)
    throw new FloornavError(`${path}: the file is empty; check that it was saved or copied whole`);
  return bytes;
}

/** Parses a text file, however it was saved, and names the file in any refusal. */
export function readTextFile<T>(path: string, parse: (text: string) => T): T {
  const bytes = readBytes(path);
  return naming(path, () => parse(decodeText(bytes)));
}
