import { createHash } from "node:crypto";
import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** A home folder may hold a million; the search goes by depth, so the near ones are all seen. */
const MOST_FOLDERS = 5000;

export function hashOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** The nearest file in or under some folders that has a name and a hash. Whoever knows the hash has the file already. */
export function findFile(name: string, sha256: string, roots: readonly string[]): string | undefined {
  const folders = new Set(roots);
  for (const folder of folders)
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      const isHidden = entry.name.startsWith(".") || entry.name === "node_modules";
      if (entry.isDirectory() && !isHidden && folders.size < MOST_FOLDERS) folders.add(path);
      else if (entry.name.normalize() === name.normalize() && hasHash(path, sha256)) return path;
    }
  return undefined;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function hasHash(path: string, sha256: string): boolean {
  try {
    return statSync(path).isFile() && hashOf(readFileSync(path)) === sha256;
  } catch {
    return false;
  }
}
