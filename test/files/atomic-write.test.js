import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { requireWritable, writeFiles } from "../../src/files/disk/atomic-write.ts";
import { scratch } from "../support/command.js";

test.each([0o666, 0o600, 0o775])("a file of mode %i keeps it, whatever the umask", (mode) => {
  const dir = scratch();
  fs.chmodSync(dir.write("a", "old"), mode);
  writeFiles([[dir.file("a"), "new"]]);
  expect([dir.read("a"), fs.statSync(dir.file("a")).mode & 0o777]).toEqual(["new", mode]);
});

test("a read-only file is refused, and the others stay as they were", () => {
  const dir = scratch();
  fs.chmodSync(dir.write("b", "old"), 0o444);
  const files = [dir.write("a", "old"), dir.file("b")].map((path) => [path, "new"]);
  expect(() => writeFiles(files)).toThrow(/cannot write .*b: the file is read-only/);
  expect([dir.list(), dir.read("a"), dir.read("b")]).toEqual([["a", "b"], "old", "old"]);
});

test("links are followed to their end, there or not, from the folder that they really are in", () => {
  const dir = scratch();
  fs.mkdirSync(dir.file("deep/down"), { recursive: true });
  fs.symlinkSync("deep/down", dir.file("short"));
  fs.symlinkSync("../end", dir.file("deep/down/second"));
  fs.symlinkSync("short/second", dir.file("first"));
  for (const content of ["dangling", "there"]) {
    writeFiles([[dir.file("first"), content]]);
    expect([dir.read("deep/end"), fs.readlinkSync(dir.file("first"))]).toEqual([content, "short/second"]);
  }
});

test("a descriptor is appended to and left open, by its name or through a link", () => {
  const dir = scratch();
  const descriptor = fs.openSync(dir.write("log", "one "), "a");
  onTestFinished(() => fs.closeSync(descriptor));
  fs.symlinkSync(`/dev/fd/${descriptor}`, dir.file("link"));
  writeFiles([[`/dev/fd/${descriptor}`, "two "]]);
  writeFiles([[dir.file("link"), "three"]]);
  expect(dir.read("log")).toBe("one two three");
});

test("a full device is a plain error, and no file is replaced", () => {
  const dir = scratch();
  const files = [dir.write("a", "old"), "/dev/full"].map((path) => [path, "new"]);
  expect(() => writeFiles(files)).toThrow("cannot write /dev/full: the disk is full");
  expect([dir.list(), dir.read("a")]).toEqual([["a"], "old"]);
});

test.each([
  ["folder", /it is a folder/],
  ["new/", /it is a folder/],
  ["file/a/b", /a part of the path is a file/],
  ["circle", /links lead in a circle/],
  ["nowhere/a", /no such file/],
  ["x".repeat(300), /name is too long/],
])("the check refuses %s as the write does", (name, cause) => {
  const dir = scratch();
  dir.write("folder/a", "");
  dir.write("file", "");
  fs.symlinkSync("circle", dir.file("circle"));
  fs.symlinkSync("gone", dir.file("nowhere"));
  expect(() => requireWritable(dir.file(name))).toThrow(cause);
  expect(() => writeFiles([[dir.file(name), "x"]])).toThrow(cause);
});

test("the check leaves no trace, and the write makes the folders", () => {
  const dir = scratch();
  requireWritable(dir.file("a/b/c"));
  expect(dir.list()).toEqual([]);
  writeFiles([[dir.file("a/b/c"), "x"]]);
  expect(dir.list("a/b")).toEqual(["c"]);
});
