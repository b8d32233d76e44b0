// PDFium, as WebAssembly from the installed package. It is loaded on first use, and once for each process.

import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Methods } from "@embedpdf/pdfium";
import { FloornavError } from "../../base/errors.js";
import type { Matrix } from "../sheet/matrix.js";

/** Addresses and handles are numbers, and so are truth values. */
type Exports = { readonly [Name in keyof Methods]: (...values: number[]) => number } & {
  readonly memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  free(address: number): void;
};

/** Room for the few numbers that one call gives back. */
const SCRATCH_BYTES = 256;
/** In bytes: all that this build of PDFium can address. */
const MOST_MEMORY = 2 ** 31;
/** In bytes. Its memory never shrinks, so an engine that has grown past this is let go. */
const MOST_KEPT = 2 ** 29;

export class Engine {
  /** Where a call may write its results, which `float`, `double` and `integer` then read. */
  readonly out: number;
  private view: DataView;
  private heap: Uint8Array;

  /** `call` is the module's own functions. The package's wrappers take several times as long for each. */
  constructor(readonly call: Exports) {
    call.PDFiumExt_Init();
    this.out = call.malloc(SCRATCH_BYTES);
    this.view = new DataView(call.memory.buffer);
    this.heap = new Uint8Array(call.memory.buffer);
  }

  float(index: number): number {
    return this.memory().getFloat32(this.out + 4 * index, true);
  }

  double(index: number): number {
    return this.memory().getFloat64(this.out + 8 * index, true);
  }

  integer(index: number): number {
    return this.memory().getUint32(this.out + 4 * index, true);
  }

  /** A view, which holds only until the next call. */
  bytesAt(address: number, length: number): Buffer {
    return Buffer.from(this.call.memory.buffer, address, length);
  }

  /** Lends memory for the time of some work. */
  withMemory<T>(bytes: number, work: (address: number) => T): T {
    const address = this.call.malloc(Math.max(1, bytes));
    if (address === 0 || bytes >= MOST_MEMORY) throw new WebAssembly.RuntimeError("out of memory");
    try {
      return work(address);
    } finally {
      this.call.free(address);
    }
  }

  withCopy<T>(bytes: Buffer, work: (address: number) => T): T {
    return this.withMemory(bytes.length, (address) => {
      bytes.copy(this.bytesAt(address, bytes.length));
      return work(address);
    });
  }

  /** When the memory grows, views of it become empty. */
  private memory(): DataView {
    if (this.heap.length === 0) {
      this.heap = new Uint8Array(this.call.memory.buffer);
      this.view = new DataView(this.heap.buffer);
    }
    return this.view;
  }
}

let loaded: Promise<Engine> | undefined;

/** The work is synchronous, so that no two use the engine at once. One that crashes it gets the next a new one. */
export async function withEngine<T>(work: (engine: Engine) => T): Promise<T> {
  loaded ??= load();
  const used = loaded;
  const engine = await used;
  if (used !== loaded) return withEngine(work);
  try {
    const result = work(engine);
    if (engine.call.memory.buffer.byteLength > MOST_KEPT) loaded = undefined;
    return result;
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    loaded = undefined;
    throw new FloornavError(
      `the PDF is damaged, or needs more memory than the limit of ${MOST_MEMORY / 2 ** 30} GB; lower --dpi, or export it again with less detail`,
    );
  }
}

async function load(): Promise<Engine> {
  const wasm = createRequire(import.meta.url).resolve("@embedpdf/pdfium/pdfium.wasm");
  const [{ init }, wasmBinary] = await Promise.all([import("@embedpdf/pdfium"), readFile(wasm)]);
  const silent = (): void => {};
  const { pdfium } = await init({ wasmBinary, print: silent, printErr: silent });
  return new Engine(pdfium.wasmExports as Exports);
}

/** The matrix that the last call wrote. */
export function writtenMatrix(engine: Engine): Matrix {
  return [engine.float(0), engine.float(1), engine.float(2), engine.float(3), engine.float(4), engine.float(5)];
}
