// A picture's resolution across and down. sharp tells only the first, and a fax has half as many rows as it needs.

/** In dots to an inch. If `isRelative`, the file names no unit, and only their ratio means anything. */
export interface Resolution {
  readonly across: number;
  readonly down: number;
  readonly isRelative: boolean;
}

const [PER_CENTIMETRE, PER_METRE] = [2.54, 0.0254];
/** TIFF's tags. */
const [X_RESOLUTION, Y_RESOLUTION, UNIT] = [282, 283, 296];

/** As the pixels are stored, before any turn. Of a TIFF's page from 0. None if the file does not say, or is cut off. */
export function resolutionOf(bytes: Buffer, page = 0, exif?: Buffer): Resolution | undefined {
  const head = bytes.toString("latin1", 0, 4);
  try {
    if (head === "\x89PNG") return ofPng(bytes);
    if (head.startsWith("BM")) return ofBmp(bytes);
    if (/^(II|MM)/.test(head)) return ofTiff(bytes, page);
    // As in sharp, Exif outranks a JPEG's own header. It is a TIFF's directory, after a name of six bytes.
    const ofExif = exif && ofTiff(exif.subarray(exif.toString("latin1", 0, 4) === "Exif" ? 6 : 0), 0);
    return ofExif ?? ofJpeg(bytes);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function resolution(across: number, down: number, toInches: number | undefined): Resolution | undefined {
  if (!(across > 0 && down > 0 && across + down < Infinity)) return undefined;
  return { across: across * (toInches ?? 1), down: down * (toInches ?? 1), isRelative: toInches === undefined };
}

function ofPng(bytes: Buffer): Resolution | undefined {
  for (let at = 8; ; at += 12 + bytes.readUInt32BE(at)) {
    const type = bytes.toString("latin1", at + 4, at + 8);
    if (type === "IDAT") return undefined;
    if (type === "pHYs")
      return resolution(
        bytes.readUInt32BE(at + 8),
        bytes.readUInt32BE(at + 12),
        bytes[at + 16] ? PER_METRE : undefined,
      );
  }
}

/** The shortest headers end before the resolution. */
function ofBmp(bytes: Buffer): Resolution | undefined {
  return bytes.readUInt32LE(14) < 32 ? undefined : resolution(bytes.readInt32LE(38), bytes.readInt32LE(42), PER_METRE);
}

function ofJpeg(bytes: Buffer): Resolution | undefined {
  if (bytes.toString("latin1", 6, 11) !== "JFIF\0") return undefined;
  return resolution(bytes.readUInt16BE(14), bytes.readUInt16BE(16), [undefined, 1, PER_CENTIMETRE][bytes[13]]);
}

function ofTiff(bytes: Buffer, page: number): Resolution | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittle = bytes.toString("latin1", 0, 2) === "II";
  const short = (at: number): number => view.getUint16(at, isLittle);
  const long = (at: number): number => view.getUint32(at, isLittle);
  // A BigTIFF has counts and offsets of eight bytes, and a fraction fits where the offset would be.
  const isBig = short(2) === 43;
  const offset = isBig ? (at: number): number => Number(view.getBigUint64(at, isLittle)) : long;
  const [countOf, countSize, entrySize, valueAt] = isBig ? [offset, 8, 20, 12] : [short, 2, 12, 8];
  let directory = offset(isBig ? 8 : 4);
  for (let k = 0; k < page; k++) directory = offset(directory + countSize + entrySize * countOf(directory));
  const values = new Map<number, number>();
  for (let k = 0; k < countOf(directory); k++) {
    const entry = directory + countSize + entrySize * k;
    const tag = short(entry);
    if (tag === UNIT) values.set(tag, short(entry + valueAt));
    if (tag !== X_RESOLUTION && tag !== Y_RESOLUTION) continue;
    const fraction = isBig ? entry + valueAt : long(entry + valueAt);
    values.set(tag, long(fraction) / long(fraction + 4));
  }
  const toInches = [1, undefined, 1, PER_CENTIMETRE][values.get(UNIT) ?? 0];
  return resolution(values.get(X_RESOLUTION) ?? 0, values.get(Y_RESOLUTION) ?? 0, toInches);
}
