// Opens a PDF and one of its pages, or says why that cannot be done.
import { FloornavError } from "../../base/errors.js";
import { damaged, requirePage } from "../decode/limits.js";
import { type Engine, withEngine } from "./engine.js";
import { PdfObjects } from "./objects.js";
import { type Survey, surveyPage } from "./survey.js";
import { type Dictionary, Reference } from "./syntax.js";

/** What `FPDF_GetLastError` gives. */
const [NEEDS_PASSWORD, UNKNOWN_ENCRYPTION] = [4, 5];
/** A whole file has its end mark within this many bytes of its end. */
const TAIL_BYTES = 1024;

export interface PdfPage {
  readonly engine: Engine;
  /** PDFium's handle of the page. */
  readonly handle: number;
  readonly objects: PdfObjects;
  readonly dictionary: Dictionary | undefined;
  readonly survey: Survey;
  /** How many points one unit of the page is. Plans longer than 200 inches need it to be more than 1. */
  readonly userUnit: number;
  readonly pageCount: number;
}

export function pdfPageCount(bytes: Buffer): Promise<number> {
  return withDocument(bytes, (engine, document) => engine.call.FPDF_GetPageCount(document));
}

/** The page, counted from 1, is open for the time of the work. */
export function withPage<T>(
  bytes: Buffer,
  options: { page?: number; mostPoints: number },
  work: (page: PdfPage) => T,
): Promise<T> {
  return withDocument(bytes, (engine, document) => {
    const { call } = engine;
    const pageCount = call.FPDF_GetPageCount(document);
    const index = requirePage(pageCount, options);
    const objects = new PdfObjects(call.EPDF_IsEncrypted(document) ? decrypted(engine, document) : bytes);
    const dictionary = objects.dictionary(new Reference(call.EPDFDoc_GetPageObjectNumberByIndex(document, index)));
    const isMissing = objects.list(dictionary, "Contents").some((part) => !objects.dictionary(part)?.stream);
    const hasNone = dictionary?.has("Contents") && objects.get(dictionary, "Contents") === undefined;
    if ((isMissing || hasNone) && isCutOff(bytes)) throw damaged("PDF", "it is cut off before its page's content ends");
    const survey = surveyPage(objects, dictionary, options.mostPoints);
    const [unit] = objects.numbers(dictionary, "UserUnit");
    const handle = call.FPDF_LoadPage(document, index);
    if (!handle) throw damaged("PDF", `page ${index + 1} is missing`);
    try {
      return work({ engine, handle, objects, dictionary, survey, userUnit: unit > 0 ? unit : 1, pageCount });
    } finally {
      call.FPDF_ClosePage(handle);
    }
  });
}

function withDocument<T>(bytes: Buffer, work: (engine: Engine, document: number) => T): Promise<T> {
  return withEngine((engine) =>
    engine.withCopy(bytes, (address) => {
      const { call } = engine;
      const document = call.FPDF_LoadMemDocument(address, bytes.length, 0);
      if (!document) throw refusal(call.FPDF_GetLastError(), bytes);
      try {
        if (call.FPDF_GetPageCount(document) < 1) throw damaged("PDF", "it has no pages");
        return work(engine, document);
      } finally {
        call.FPDF_CloseDocument(document);
      }
    }),
  );
}

function refusal(code: number, bytes: Buffer): FloornavError {
  if (code === NEEDS_PASSWORD) return new FloornavError("the PDF has a password; save a copy without one");
  if (code === UNKNOWN_ENCRYPTION)
    return new FloornavError("the PDF is encrypted for a certificate or a rights server; save a copy without that");
  return damaged("PDF", isCutOff(bytes) ? "it is cut off before its end" : "its list of pages cannot be read");
}

function isCutOff(bytes: Buffer): boolean {
  return !bytes.subarray(-TAIL_BYTES).includes("%%EOF");
}

/** A file that opens without a password may be encrypted all the same. In this copy its objects keep their numbers. */
function decrypted(engine: Engine, document: number): Buffer {
  const { call } = engine;
  const writer = call.PDFiumExt_OpenFileWriter();
  try {
    call.EPDF_RemoveEncryption(document);
    if (!call.PDFiumExt_SaveAsCopy(document, writer)) throw damaged("PDF", "it cannot be decrypted");
    const length = call.PDFiumExt_GetFileWriterSize(writer);
    return engine.withMemory(length, (address) => {
      call.PDFiumExt_GetFileWriterData(writer, address, length);
      return Buffer.from(engine.bytesAt(address, length));
    });
  } finally {
    call.PDFiumExt_CloseFileWriter(writer);
  }
}
