import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The path of a file in dist/, wherever the package is installed and whichever bundle asks. */
export function builtFile(name: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("floornav/package.json")), "dist", name);
}
