import { stringify } from "csv-stringify/sync";

/** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
const asText = (text: string): string => (/^[=+\-@\t\r]/.test(text) ? `'${text}` : text);

/** Lines of CSV, in which users' names stay text. */
export function csvLines(rows: (readonly (string | number | undefined)[])[]): string {
  return stringify(rows, { cast: { string: asText } });
}
