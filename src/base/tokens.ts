import { FloornavError, quote } from "./errors.js";
import { parseDecimal } from "./text.js";

/** Reads whitespace-separated tokens, and knows the line of each for its errors. */
export class Tokens {
  /** The line of the token that was read last. */
  line = 1;
  private at = 0;
  private readonly pattern = /\S+/g;

  constructor(private readonly text: string) {}

  get atEnd(): boolean {
    this.pattern.lastIndex = this.at;
    return !this.pattern.test(this.text);
  }

  fail(message: string, line = this.line): FloornavError {
    return new FloornavError(`line ${line}: ${message}`);
  }

  word(what: string): string {
    this.pattern.lastIndex = this.at;
    const match = this.pattern.exec(this.text);
    if (!match) throw this.fail(`the file ends before ${what}; it is cut off, or a count is too high`);
    for (let i = this.at; i < match.index; i++) if (this.text[i] === "\n") this.line++;
    this.at = this.pattern.lastIndex;
    return match[0];
  }

  number(what: string): number {
    const token = this.word(what);
    const value = parseDecimal(token);
    if (!(Math.abs(value) < 1e15)) throw this.fail(`${what} must be a number, not ${quote(token)}`);
    return value;
  }

  /** A whole number from `least` up to, but not including, `limit`. */
  index(what: string, limit: number, least = 0): number {
    const value = this.number(what);
    if (Number.isInteger(value) && value >= least && value < limit) return value;
    throw this.fail(
      `${what} must be a whole number from ${least}${limit < Infinity ? ` to ${limit - 1}` : ""}, not ${value}`,
    );
  }

  /** A count, and then that many items. */
  list<T>(what: string, item: (index: number) => T): T[] {
    const count = this.index(`the number of ${what}`, Infinity);
    const items: T[] = [];
    while (items.length < count) items.push(item(items.length));
    return items;
  }
}
