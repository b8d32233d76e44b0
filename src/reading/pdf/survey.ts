// A quick pass over a page's content, before PDFium makes objects of it. It refuses a page that would take minutes and
// gigabytes, and notes what PDFium does not tell of the objects that it will make.
import { FloornavError, messageOf } from "../../base/errors.js";
import { damaged } from "../decode/limits.js";
import { TooLong } from "./filters.js";
import type { PdfObjects } from "./objects.js";
import { type Dictionary, Lexer, type Value } from "./syntax.js";

/** A point takes some 15 bytes of content, and the rest is room for the pens and colours between them. */
const BYTES_PER_POINT = 50;
/** PDFium reads no deeper. A form that draws itself gets here too, and would fill all its memory on the way. */
const DEEPEST_FORM = 38;
/** A form, a picture or a shading counts as the corners of its box. */
const BOX_POINTS = 4;
/** An inline image's data ends where `EI` stands alone and is followed by text. */
const IMAGE_END = /^[\0\s]EI(\s[\s -~]*)?$/;
const IMAGE_END_BYTES = 12;

/** Of the paths that are filled, or stroked: how many there are, and which of them, from 0, have a pattern for paint. */
export interface Painted {
  count: number;
  readonly patterned: Set<number>;
}

/** What a page or a form holds, each list in the order of drawing. */
export class Survey {
  /** These two count the forms within it too, as often as they are drawn. */
  points = 0;
  bytes = 0;
  readonly forms: { readonly form: Dictionary; readonly survey: Survey }[] = [];
  /** The layer, or rule of layers, of each stretch of optional content in which something is drawn. */
  readonly optional: Dictionary[] = [];
  readonly fills: Painted = { count: 0, patterned: new Set() };
  readonly strokes: Painted = { count: 0, patterned: new Set() };
  /** The numbers of rings of those clips that enclose by the even-odd rule. */
  readonly evenOddClips = new Set<number>();
  readonly fonts = new Set<Dictionary>();
  softMasks = 0;
  /** Whether anything in it is mixed with what lies beneath, other than by its opacity. */
  blends = false;
}

export function tooManyPoints(mostPoints: number): FloornavError {
  return tooMuch(`draws more points than the limit of ${mostPoints.toLocaleString("en")}`);
}

export function tooMuch(cause: string): FloornavError {
  return new FloornavError(
    `the PDF's page ${cause}; plot it again without hatches and fine detail, or save it as a PNG`,
  );
}

export function surveyPage(objects: PdfObjects, page: Dictionary | undefined, mostPoints: number): Survey {
  const resources = objects.inherited(page, "Resources");
  return new Surveyor(objects, resources, mostPoints).survey(objects.list(page, "Contents"), resources, 0);
}

class Surveyor {
  private readonly forms = new Map<Dictionary, Survey>();
  private readonly mostBytes: number;
  private decodedBytes = 0;

  constructor(
    private readonly objects: PdfObjects,
    private readonly pageResources: Value,
    private readonly mostPoints: number,
  ) {
    this.mostBytes = BYTES_PER_POINT * mostPoints;
  }

  survey(streams: Value[], resources: Value, depth: number): Survey {
    const { objects } = this;
    const parts = streams.map((stream) => this.decode(objects.dictionary(stream)));
    const lexer = new Lexer(
      parts.length === 1 ? parts[0] : Buffer.concat(parts.flatMap((part) => [part, Buffer.from(" ")])),
    );
    const survey = new Survey();
    survey.bytes = lexer.bytes.length;
    const resource = (kind: string, name: Value): Dictionary | undefined =>
      objects.dictionary(objects.get(resources, kind) ?? objects.get(this.pageResources, kind), String(name));
    /** The open stretches of marked content. Those up to `noted` are in the survey already. */
    const marks: (Dictionary | undefined)[] = [];
    const saved: (typeof isPattern)[] = [];
    let isPattern = { fill: false, stroke: false };
    let [noted, rings, hasLine] = [0, 0, false];
    let [lastName, nameBefore]: Value[] = [];
    const count = (points: number): void => {
      survey.points += points;
      if (survey.points > this.mostPoints) throw tooManyPoints(this.mostPoints);
    };
    const draw = (points: number): void => {
      count(points);
      for (; noted < marks.length; noted++) {
        const mark = marks[noted];
        if (mark) survey.optional.push(mark);
      }
    };
    const paint = (painted: Painted, hasPattern: boolean): void => {
      if (!hasLine) return;
      if (hasPattern) painted.patterned.add(painted.count);
      painted.count++;
      draw(0);
    };

    for (let token = lexer.next(); token !== "end"; token = lexer.next()) {
      if (token === "name") [nameBefore, lastName] = [lastName, lexer.value(token)];
      // A string counts as a point for each of its bytes, as each may be a letter.
      if (token === "string") count(lexer.at - lexer.start - 2);
      if (token !== "word") continue;
      const operator = lexer.at - lexer.start === 1 ? String.fromCharCode(lexer.bytes[lexer.start]) : lexer.text;
      switch (ACTIONS.get(operator)) {
        case "start":
          count(operator === "re" ? BOX_POINTS : 1);
          rings++;
          hasLine ||= operator === "re";
          break;
        case "line":
          count(operator === "l" ? 1 : 3);
          hasLine = rings > 0;
          break;
        case "paint":
          if (/[fb]/i.test(operator)) paint(survey.fills, isPattern.fill);
          if (/[sb]/i.test(operator)) paint(survey.strokes, isPattern.stroke);
          rings = 0;
          hasLine = false;
          break;
        case "even-odd clip":
          survey.evenOddClips.add(rings);
          break;
        case "fill colour":
          isPattern = { ...isPattern, fill: operator === "scn" && lastName !== undefined };
          break;
        case "stroke colour":
          isPattern = { ...isPattern, stroke: operator === "SCN" && lastName !== undefined };
          break;
        case "save":
          if (saved.push(isPattern) > this.mostPoints) throw tooManyPoints(this.mostPoints);
          break;
        case "restore":
          isPattern = saved.pop() ?? isPattern;
          break;
        case "settings": {
          const settings = resource("ExtGState", lastName);
          if (objects.dictionary(settings, "SMask")) survey.softMasks++;
          survey.blends ||= survey.softMasks > 0 || objects.list(settings, "BM").some((mode) => mode !== "Normal");
          break;
        }
        case "font": {
          const font = resource("Font", lastName);
          if (font) survey.fonts.add(font);
          break;
        }
        case "open mark":
          count(1);
          marks.push(nameBefore === "OC" ? resource("Properties", lastName) : undefined);
          break;
        case "close mark":
          marks.pop();
          noted = Math.min(noted, marks.length);
          break;
        case "text":
          draw(0);
          break;
        case "box": {
          draw(BOX_POINTS);
          if (operator === "ID") skipInlineImage(lexer);
          const form = operator === "Do" ? resource("XObject", lastName) : undefined;
          if (!form || objects.get(form, "Subtype") !== "Form") break;
          const inner = this.surveyForm(form, resources, depth + 1);
          survey.forms.push({ form, survey: inner });
          count(inner.points);
          for (const font of inner.fonts) survey.fonts.add(font);
          survey.bytes += inner.bytes;
          if (survey.bytes > this.mostBytes) throw this.tooLong();
        }
      }
      lastName = nameBefore = undefined;
    }
    return survey;
  }

  private surveyForm(form: Dictionary, outerResources: Value, depth: number): Survey {
    if (depth > DEEPEST_FORM) throw damaged("PDF", `a form draws itself, or forms nest more than ${DEEPEST_FORM} deep`);
    const survey =
      this.forms.get(form) ?? this.survey([form], this.objects.get(form, "Resources") ?? outerResources, depth);
    this.forms.set(form, survey);
    return survey;
  }

  private decode(stream: Dictionary | undefined): Buffer {
    let data: Buffer | undefined;
    try {
      data = stream && this.objects.data(stream, this.mostBytes - this.decodedBytes);
    } catch (error) {
      throw error instanceof TooLong ? this.tooLong() : damaged("PDF", `in its page's content: ${messageOf(error)}`);
    }
    this.decodedBytes += data?.length ?? 0;
    if (this.decodedBytes > this.mostBytes) throw this.tooLong();
    return data ?? Buffer.alloc(0);
  }

  private tooLong(): FloornavError {
    return tooMuch(`unpacks to more than the limit of ${this.mostBytes / 1e6} MB`);
  }
}

const OPERATORS = {
  start: "m re",
  line: "l c v y",
  paint: "S s f F f* B B* b b* n",
  "even-odd clip": "W*",
  "fill colour": "g rg k cs sc scn",
  "stroke colour": "G RG K CS SC SCN",
  save: "q",
  restore: "Q",
  settings: "gs",
  font: "Tf",
  "open mark": "BMC BDC",
  "close mark": "EMC",
  text: `Tj TJ ' "`,
  box: "Do sh ID",
};
const ACTIONS = new Map(
  Object.entries(OPERATORS).flatMap(([action, all]) =>
    all.split(" ").map((one) => [one, action as keyof typeof OPERATORS]),
  ),
);

function skipInlineImage(lexer: Lexer): void {
  const { bytes } = lexer;
  let at = bytes.indexOf("EI", lexer.at);
  while (at >= 0 && !IMAGE_END.test(bytes.toString("latin1", at - 1, at + IMAGE_END_BYTES)))
    at = bytes.indexOf("EI", at + 1);
  lexer.at = at < 0 ? bytes.length : at;
}
