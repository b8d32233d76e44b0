// Tells on which layer each object of a page or form is, from the marked content that it stands in.
import type { Origin } from "../sheet/sheet.js";
import type { PdfPage } from "./document.js";
import type { PdfLayers } from "./layers.js";
import type { Dictionary } from "./syntax.js";

/** The tag of optional content as PDFium writes it, and the key of a layer's name as it reads it. */
const OPTIONAL = Buffer.from("OC\0", "utf16le");
const NAME_KEY = Buffer.from("Name\0");

/**
 * PDFium tells only a mark's name, which several layers may share and a rule of layers lacks. So each new mark is taken
 * for the survey's next one of that name.
 */
export class OptionalMarks {
  private readonly known = new Map<number, Dictionary | undefined>();
  private next = 0;

  constructor(
    private readonly page: PdfPage,
    private readonly layers: PdfLayers,
    private readonly surveyed: readonly Dictionary[],
    private readonly outer: Origin,
  ) {}

  /** None if it is not to be read. Objects must be asked for in their order. */
  originOf(object: number): Origin | undefined {
    const { call } = this.page.engine;
    let origin: Origin | undefined = this.outer;
    for (let i = 0, count = call.FPDFPageObj_CountMarks(object); i < count; i++) {
      const mark = call.FPDFPageObj_GetMark(object, i);
      if (!this.known.has(mark)) this.known.set(mark, this.identify(mark));
      origin = this.layers.enter(this.known.get(mark), origin);
    }
    return origin;
  }

  private identify(mark: number): Dictionary | undefined {
    const { engine, objects } = this.page;
    const { call, out } = engine;
    call.FPDFPageObjMark_GetName(mark, out + 4, OPTIONAL.length, out);
    if (engine.integer(0) !== OPTIONAL.length || !engine.bytesAt(out + 4, OPTIONAL.length).equals(OPTIONAL))
      return undefined;
    const name = this.nameOf(mark);
    for (let i = this.next; i < this.surveyed.length; i++) {
      const own = objects.get(this.surveyed[i], "Name");
      if (Buffer.isBuffer(own) && name ? !own.equals(name) : name) continue;
      this.next = i + 1;
      return this.surveyed[i];
    }
    return name && this.layers.named(name);
  }

  private nameOf(mark: number): Buffer | undefined {
    const { engine } = this.page;
    const { call, out } = engine;
    return engine.withCopy(NAME_KEY, (key) => {
      if (!call.FPDFPageObjMark_GetParamBlobValue(mark, key, 0, 0, out)) return undefined;
      const length = engine.integer(0);
      return engine.withMemory(length, (address) => {
        call.FPDFPageObjMark_GetParamBlobValue(mark, key, address, length, out);
        return Buffer.from(engine.bytesAt(address, length));
      });
    });
  }
}
