import { expect, test } from "vitest";
import { decodeText } from "../../src/base/text.ts";

const TEXT = "name: café\nb: 2\n";

test.each([
  ["UTF-8 with a mark and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16 LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16 BE with no mark, and CR", Buffer.from(TEXT.replaceAll("\n", "\r"), "utf16le").swap16()],
])("%s is the same text", (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test("a legacy code page is let through in a comment, and refused with its line elsewhere", () => {
  expect(decodeText(Buffer.from("# café\nb: 2 # é\n", "latin1"))).toMatch(/\nb: 2 /);
  expect(() => decodeText(Buffer.from("# café\nname: café\n", "latin1"))).toThrow(/line 2 is not UTF-8/);
});
