import { decodeText } from "../base/text.js";

/**
 * Whether a file is meant as a building file: YAML with its keys. One that is named as YAML and is no robot map counts
 * too, so that a misspelt key gets its suggestion.
 */
export function isBuildingFile(bytes: Uint8Array, name: string): boolean {
  const text = decodeText(bytes.subarray(0, 16384), { lenient: true });
  const hasKey = (keys: string): boolean =>
    new RegExp(`^([^#\\n]*[{,])?[ \\t]*["']?(${keys})["']?[ \\t]*:`, "m").test(text);
  if (/^\s*(<|%PDF|P\d\s|\d+\s)/.test(text.slice(0, 200)) || text.includes("\0")) return false;
  // A building's graph has storeys too.
  if (/"format"\s*:\s*"floornav-graph"/.test(text)) return false;
  return hasKey("storeys") || (/\.ya?ml$/i.test(name) && !hasKey("image|resolution"));
}
