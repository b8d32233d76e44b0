import { readFileSync } from "node:fs";
import { FloornavError, naming } from "../../base/errors.js";
import { decodeText } from "../../base/text.js";
import { fileError } from "./file-error.js";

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
