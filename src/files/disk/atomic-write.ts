import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { destinationOf } from "./destination.js";
import { fileError } from "./file-error.js";

/** Matches the files that a killed process leaves behind. */
export const PARTIAL_FILE = /^\.floornav-(\d+)-\w+\.partial$/;

/**
 * A file that appears whole or not at all: it is written beside its place, and renamed on `commit`. A descriptor, a
 * device or a pipe is written to as it is.
 */
export class AtomicFile {
  private readonly move?: { readonly partial: string; readonly target: string };
  private readonly isBorrowed: boolean = false;
  private descriptor?: number;

  constructor(private readonly path: string) {
    try {
      const destination = destinationOf(path);
      if (destination.kind === "descriptor") {
        this.descriptor = destination.descriptor;
        this.isBorrowed = true;
      } else if (destination.kind === "device") this.descriptor = openSync(path, "w");
      else {
        const { target, existing } = destination;
        for (const folder of splitAtMissing(dirname(target)).missing) makeFolder(folder);
        const partial = partialIn(dirname(target));
        this.descriptor = openSync(partial, "wx", existing && 0o600);
        this.move = { partial, target };
        if (existing) copyRights(existing, this.descriptor);
      }
    } catch (error) {
      throw fileError("write", path, error);
    }
  }

  /** Whether what is written can still be taken back. */
  get isStaged(): boolean {
    return this.move !== undefined;
  }

  write(content: string | Uint8Array): void {
    this.attempt(() =>
      writeAll(this.descriptor as number, typeof content === "string" ? Buffer.from(content) : content),
    );
  }

  /** Ends the writing. Some file systems tell only now that they are full. */
  flush(): void {
    this.attempt(() => {
      if (this.move && this.descriptor !== undefined) fsyncSync(this.descriptor);
      this.close();
    });
  }

  commit(): void {
    this.flush();
    this.attempt(() => this.move && renameSync(this.move.partial, this.move.target));
  }

  /** Does nothing after `commit`. */
  discard(): void {
    this.close();
    if (this.move) rmSync(this.move.partial, { force: true });
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined && !this.isBorrowed) closeSync(descriptor);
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
  const opened: { file: AtomicFile; content: string | Uint8Array }[] = [];
  try {
    for (const [path, content] of files) opened.push({ file: new AtomicFile(path), content });
    for (const { file, content } of opened.toSorted((a, b) => Number(b.file.isStaged) - Number(a.file.isStaged))) {
      file.write(content);
      file.flush();
    }
    for (const { file } of opened) file.commit();
  } catch (error) {
    for (const { file } of opened) file.discard();
    throw error;
  }
}

/** Refuses, before the work is done, a path that could not be written after it. It makes no folder and changes no file. */
export function requireWritable(path: string): void {
  try {
    const destination = destinationOf(path);
    if (destination.kind !== "file") return;
    // Only a trial tells of a disk that is full or read-only.
    const trial = partialIn(splitAtMissing(dirname(destination.target)).present);
    const descriptor = openSync(trial, "wx");
    try {
      writeSync(descriptor, "\n");
    } finally {
      closeSync(descriptor);
      rmSync(trial);
    }
  } catch (error) {
    throw fileError("write", path, error);
  }
}

function partialIn(folder: string): string {
  return join(folder, `.floornav-${process.pid}-${Math.random().toString(36).slice(2)}.partial`);
}

/** The deepest folder of a path that is there, and those below it, from the top down. */
function splitAtMissing(folder: string): { present: string; missing: string[] } {
  const missing: string[] = [];
  let present = folder;
  for (; dirname(present) !== present && !lstatSync(present, { throwIfNoEntry: false }); present = dirname(present))
    missing.unshift(present);
  return { present, missing };
}

/** Node's recursive `mkdir` never returns where the system answers "no such file", as under /proc. */
function makeFolder(folder: string): void {
  try {
    mkdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}

/** The mode given to `open` would lose the bits of the umask. */
function copyRights({ mode, uid, gid }: Stats, descriptor: number): void {
  const changes = [
    () => fchownSync(descriptor, -1, gid),
    () => fchownSync(descriptor, uid, -1),
    () => fchmodSync(descriptor, mode & 0o7777),
  ];
  for (const change of changes)
    try {
      change();
    } catch {
      // Only root may give a file away, and some file systems have neither owners nor modes.
    }
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; )
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader that has seen enough, such as `head`, is no failure.
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
      // Node makes standard output non-blocking, so a slow reader is waited for here.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
}
