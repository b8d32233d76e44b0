import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileError } from "./read.js";

/** Matches the files that a killed process leaves behind. */
export const PARTIAL_FILE = /^\.floornav-(\d+)-\w+\.partial$/;

/** A file that appears whole or not at all: it is written beside its place, and renamed on `commit`. */
export class AtomicFile {
  private readonly target: string;
  /** Absent for a device or a pipe, which cannot be replaced. */
  private readonly partial?: string;
  private descriptor?: number;

  constructor(private readonly path: string) {
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) {
        this.target = path;
        this.descriptor = openSync(path, "w");
        return;
      }
      this.target = existing ? realpathSync(path) : path;
      mkdirSync(dirname(this.target), { recursive: true });
      this.partial = join(
        dirname(this.target),
        `.floornav-${process.pid}-${Math.random().toString(36).slice(2)}.partial`,
      );
      this.descriptor = openSync(this.partial, "wx", existing?.mode);
    } catch (error) {
      throw fileError("write", path, error);
    }
  }

  write(content: string | Uint8Array): void {
    this.attempt(() => writeFileSync(this.descriptor as number, content));
  }

  commit(): void {
    this.attempt(() => {
      if (this.partial) fsyncSync(this.descriptor as number);
      this.close();
      if (this.partial) renameSync(this.partial, this.target);
    });
  }

  /** Does nothing after `commit`. */
  discard(): void {
    this.close();
    if (this.partial) rmSync(this.partial, { force: true });
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.discard();
      throw fileError("write", this.path, error);
    }
  }
}

/** Writes each file in full before it replaces any, so that one that cannot be written leaves all as they were. */
export function writeFiles(files: Iterable<readonly [path: string, content: string | Uint8Array]>): void {
  const opened: AtomicFile[] = [];
  try {
    for (const [path, content] of files) {
      opened.push(new AtomicFile(path));
      opened[opened.length - 1].write(content);
    }
    for (const file of opened) file.commit();
  } catch (error) {
    for (const file of opened) file.discard();
    throw error;
  }
}
