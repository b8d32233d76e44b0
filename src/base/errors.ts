/** Bad input. The message names the cause and is fit to show to the user as it is. */
export class FloornavError extends Error {
  override name = "FloornavError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work`, and puts `place` (a file, a line, a region) in front of any refusal that it raises, now or later. */
export function naming<T>(place: string, work: () => T): T {
  const rethrow = (error: unknown): never => {
    throw error instanceof FloornavError ? new FloornavError(`${place}: ${error.message}`, { cause: error }) : error;
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(rethrow) as T) : result;
  } catch (error) {
    return rethrow(error);
  }
}

/** A value as it is quoted in a message: short, and on one line. */
export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? String(value));
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export function requirePositive(value: number, what: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw new FloornavError(`${what} must be a number above 0, not ${quote(value)}`);
}

export function requireNonNegative(value: number, what: string): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new FloornavError(`${what} must be a number of 0 or more, not ${quote(value)}`);
}

export function requireCount(value: number, what: string): number {
  if (Number.isInteger(value) && value >= 1) return value;
  throw new FloornavError(`${what} must be a whole number of 1 or more, not ${quote(value)}`);
}

export function requireShare(value: number, what: string): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw new FloornavError(`${what} must be a number from 0 to 1, not ${quote(value)}`);
}
