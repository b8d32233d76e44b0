// Undoes the encodings that contents and object streams may have (ISO 32000-1, 7.4). Those of images are PDFium's job.
import { constants, inflateRawSync } from "node:zlib";

/** Thrown in place of data that would be longer than the caller allows. */
export class TooLong extends Error {}

/** None if the filter is unknown. Throws if the data is damaged. */
export function decodeFilter(name: string, data: Buffer, mostBytes: number): Buffer | undefined {
  if (name === "FlateDecode" || name === "Fl") return inflate(data, mostBytes);
  if (name === "LZWDecode" || name === "LZW") return gather(expandLzw(data), mostBytes);
  if (name === "RunLengthDecode" || name === "RL") return gather(expandRuns(data), mostBytes);
  if (name === "ASCII85Decode" || name === "A85") return gather(fromBase85(data), mostBytes);
  if (name !== "ASCIIHexDecode" && name !== "AHx") return undefined;
  return Buffer.from(`${data.toString("latin1").replace(/>.*|[^\da-f]/gis, "")}0`, "hex");
}

/** Without zlib's header and checksum, and without its last block, all of which some programs get wrong. */
function inflate(data: Buffer, mostBytes: number): Buffer {
  try {
    const options = { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: Math.max(1, mostBytes) };
    return inflateRawSync(data.subarray(2), options);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE" ? new TooLong() : error;
  }
}

function gather(pieces: Iterable<ArrayLike<number>>, mostBytes: number): Buffer {
  let [all, length] = [Buffer.alloc(0), 0];
  for (const piece of pieces) {
    const end = length + piece.length;
    if (end > mostBytes) throw new TooLong();
    if (end > all.length) all = Buffer.concat([all], Math.min(mostBytes, 2 * end));
    all.set(piece, length);
    length = end;
  }
  return all.subarray(0, length);
}

function* expandLzw(data: Buffer): Iterable<number[]> {
  const [CLEAR, END, MOST_CODES] = [256, 257, 4096];
  const table = Array.from({ length: END + 1 }, (_, byte) => [byte]);
  let previous: number[] | undefined;
  for (let bit = 0, width = 9; bit + width <= 8 * data.length; ) {
    const window = (data[bit >> 3] << 16) | (data[(bit >> 3) + 1] << 8) | data[(bit >> 3) + 2];
    const code = (window >> (24 - width - (bit & 7))) & ((1 << width) - 1);
    if (code === END) return;
    if (code === CLEAR) [table.length, previous] = [END + 1, undefined];
    else {
      if (previous && table.length < MOST_CODES) table.push([...previous, (table[code] ?? previous)[0]]);
      previous = table[code];
      if (!previous) throw new Error("invalid LZW code");
      yield previous;
    }
    bit += width;
    width = Math.min(12, 32 - Math.clz32(table.length + 1));
  }
}

function* expandRuns(data: Buffer): Iterable<Buffer> {
  const END = 128;
  for (let at = 0; at + 1 < data.length && data[at] !== END; at += data[at] < END ? data[at] + 2 : 2)
    yield data[at] < END ? data.subarray(at + 1, at + data[at] + 2) : Buffer.alloc(257 - data[at], data[at + 1]);
}

function* fromBase85(data: Buffer): Iterable<number[]> {
  const [FIRST, LAST, ZEROS, END] = Buffer.from("!uz~");
  const bytesOf = (word: number): number[] => [word >>> 24, (word >>> 16) & 255, (word >>> 8) & 255, word & 255];
  let [word, digits] = [0, 0];
  for (const byte of data) {
    if (byte === END) break;
    if (byte === ZEROS) yield bytesOf(0);
    if (byte < FIRST || byte > LAST) continue;
    word = 85 * word + byte - FIRST;
    if (++digits < 5) continue;
    yield bytesOf(word);
    [word, digits] = [0, 0];
  }
  if (digits > 1) yield bytesOf((word + 1) * 85 ** (5 - digits) - 1).slice(0, digits - 1);
}
