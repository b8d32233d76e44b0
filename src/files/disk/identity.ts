import { statSync } from "node:fs";
import { resolve } from "node:path";

/** The same for two names of one file. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino ? `${dev}:${ino}` : resolve(path);
  } catch {
    return resolve(path);
  }
}
