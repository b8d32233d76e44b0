// Walks through the elements, with their transforms, layers, copies, clips and masks.
import type { Ring } from "../../geometry/ring.js";
import { luma } from "../image/colour.js";
import { clipAreas } from "../sheet/clip.js";
import { compose, inverse, zoomOf } from "../sheet/matrix.js";
import type { Area, Origin } from "../sheet/sheet.js";
import { unionOf } from "../sheet/winding.js";
import { linkOf, MOST_DEPTH, type SvgElement, targetOf, tooDeep } from "./document.js";
import { drawPicture, drawShape, drawText } from "./figures.js";
import { Marks } from "./marks.js";
import { SHAPES } from "./outlines.js";
import { measureOf, type Place, type Scene } from "./scene.js";
import { INITIAL_STYLE, inherit, type Style } from "./style.js";
import { type Box, cornersOfBox, fit, parseTransform, viewBoxOf } from "./transform.js";

/** Elements that would show something, but are not read. All others that are not drawn only define or describe. */
const UNREAD = new Set(["foreignObject", "flowRoot", "textArea", "video", "canvas", "iframe"]);
const CONTAINERS = new Set(["g", "a", "switch", "svg", "use"]);
const FIGURES = new Set([...SHAPES, "text", "image"]);
/** A mask hides what lies under a tone darker than this, out of 255: less than a twentieth would show. */
const DARKEST_SHOWN = 13;

/** `use` is the element that asks for this copy, if one does. */
export function draw(scene: Scene, element: SvgElement, outer: Place, use?: SvgElement): void {
  const { name } = element;
  if (UNREAD.has(name)) scene.skip(`"${name}" elements`, outer);
  if (!(CONTAINERS.has(name) || (FIGURES.has(name) && outer.isWanted) || (name === "symbol" && use))) return;
  scene.budget.countElement();
  const place = placeOf(scene, element, outer);
  if (!place || !(zoomOf(place.matrix) > 0)) return;
  const {
    "clip-path": clipPath,
    mask,
    filter = "none",
    "mix-blend-mode": blend = "normal",
  } = scene.cascade.of(element);
  const covers = [clipPath, mask].flatMap((link) => (link && targetOf(scene.document, link)) || []);
  const isBlended = filter !== "none" || blend !== "normal";
  entering(scene, element, place, () => {
    if (covers.length === 0 && !isBlended) return drawContent(scene, element, place, use);
    let marks = new Marks();
    drawContent(scene, element, { ...place, into: marks }, use);
    for (const cover of covers) marks = shownThrough(scene, cover, marks, place);
    place.into.add(isBlended ? marks.makeSheer() : marks);
  });
}

function entering(scene: Scene, element: SvgElement, place: Place, work: () => void): void {
  if (scene.open.has(element)) return void scene.skip("elements that use themselves", place);
  if (scene.open.size > MOST_DEPTH) throw tooDeep();
  scene.open.add(element);
  work();
  scene.open.delete(element);
}

/** None if the element is not displayed. A layer that is off is still walked through, as it may be asked for. */
function placeOf(scene: Scene, element: SvgElement, outer: Place): Place | undefined {
  const declared = scene.cascade.of(element);
  const layer = scene.layers.byGroup.get(element);
  const isOff = layer?.state === "off" && !outer.origin.block;
  if (declared.display === "none" && !isOff && !holdsLayerThatIsOff(scene, element)) return undefined;
  const style = inherit(outer.style, isOff ? { ...declared, visibility: "visible" } : declared);
  const place = { ...outer, style, matrix: compose(outer.matrix, parseTransform(declared.transform)) };
  if (element.name === "use") {
    const [x = 0, y = 0] = ["x", "y"].map(measureOf(element, place));
    place.matrix = compose(place.matrix, [1, 0, 0, 1, x, y]);
  }
  if (outer.isClip) return place;
  if (!layer) return declared.display === "none" ? { ...place, isWanted: false } : place;
  return { ...place, origin: { ...outer.origin, layer: layer.name, isInherited: false }, isWanted: scene.wants(layer) };
}

function holdsLayerThatIsOff(scene: Scene, { children }: SvgElement): boolean {
  const states = children.flatMap((child) => scene.layers.byGroup.get(child) ?? []).map(({ state }) => state);
  return states.length > 0 && states.every((state) => state === "off");
}

function drawContent(scene: Scene, element: SvgElement, place: Place, use?: SvgElement): void {
  const { name, children } = element;
  if (SHAPES.has(name)) drawShape(scene, element, place);
  else if (name === "text") drawText(scene, element, place);
  else if (name === "image") drawPicture(scene, element, place);
  else if (name === "use") drawCopy(scene, element, place);
  else if (name === "svg" || name === "symbol") drawViewport(scene, element, place, use);
  else for (const child of name === "switch" ? choiceAmong(children) : children) draw(scene, child, place);
}

/** The first that needs nothing more than SVG, in English or in no language. */
function choiceAmong(children: readonly SvgElement[]): SvgElement[] {
  const choice = children.find(({ name, attributes: { requiredExtensions, systemLanguage = "en" } }) => {
    return (CONTAINERS.has(name) || FIGURES.has(name)) && !requiredExtensions && /\ben\b/.test(systemLanguage);
  });
  return choice ? [choice] : children.filter(({ name }) => UNREAD.has(name));
}

function drawCopy(scene: Scene, use: SvgElement, place: Place): void {
  const link = linkOf(use);
  const target = targetOf(scene.document, link);
  if (!target)
    return void scene.skip(link.startsWith("#") ? "copies of missing elements" : "links to other files", place);
  const { "data-name": given, "inkscape:label": label } = target.attributes;
  const block = { name: label ?? given ?? link.slice(1), insert: place.origin };
  const origin: Origin = { layer: place.origin.layer, isInherited: true, block };
  draw(scene, target, { ...place, origin }, use);
}

function drawViewport(scene: Scene, element: SvgElement, place: Place, use?: SvgElement): void {
  const [own, given] = [measureOf(element, place), measureOf(use ?? element, place)];
  const [width, height] = ["width", "height"].map((side, axis) => given(side) ?? own(side) ?? place.viewport[axis]);
  const box: Box = [own("x") ?? 0, own("y") ?? 0, width, height];
  const viewBox = viewBoxOf(element) ?? box;
  const matrix = compose(place.matrix, fit(element, box));
  const inner: Place = { ...place, matrix, viewport: [viewBox[2], viewBox[3]], into: new Marks() };
  for (const child of element.children) draw(scene, child, inner);
  const overflows = /visible|auto/.test(scene.cascade.of(element).overflow ?? "");
  place.into.add(inner.into, overflows ? undefined : [cornersOfBox(box, place.matrix)]);
}

/** What a clip path or a mask leaves of the marks. */
function shownThrough(scene: Scene, cover: SvgElement, marks: Marks, place: Place): Marks {
  const isClip = cover.name === "clipPath";
  if (!isClip && cover.name !== "mask") return marks;
  const declared = scene.cascade.of(cover);
  let matrix = compose(place.matrix, parseTransform(isClip ? declared.transform : undefined));
  if (cover.attributes[isClip ? "clipPathUnits" : "maskContentUnits"] === "objectBoundingBox") {
    const [x, y, width, height] = marks.boxUnder(inverse(place.matrix));
    matrix = compose(matrix, [width, 0, 0, height, x, y]);
  }
  const inner = { ...place, matrix, style: styleAt(scene, cover), isClip, isWanted: true, into: new Marks() };
  const isByAlpha = isClip || declared["mask-type"] === "alpha";
  let shown = marks;
  entering(scene, cover, place, () => {
    for (const child of cover.children) draw(scene, child, inner);
    const { areas, strokes, pieces, pictures } = inner.into;
    if (strokes.length + pieces.length + pictures.length > 0 || (!isClip && isFiltered(scene, cover))) {
      // Uncut, a white fill would hide more than it does.
      marks.makeSheer();
      return scene.skip("clips and masks that are not plain shapes", place);
    }
    if (!isClip && !areas.every(({ isMask, fill }) => isMask || (!isByAlpha && luma(fill.colour) < DARKEST_SHOWN)))
      marks.makeSheer();
    shown = new Marks();
    shown.add(marks, unionOf(isByAlpha ? areas : lightParts(areas)));
    const further = targetOf(scene.document, declared["clip-path"] ?? "");
    if (further) shown = shownThrough(scene, further, shown, place);
  });
  return shown;
}

/** What is only defined inherits from where it stands, and not from what refers to it. */
function styleAt(scene: Scene, element: SvgElement): Style {
  return inherit(element.parent ? styleAt(scene, element.parent) : INITIAL_STYLE, scene.cascade.of(element));
}

function isFiltered(scene: Scene, element: SvgElement): boolean {
  return Boolean(scene.cascade.of(element).filter) || element.children.some((child) => isFiltered(scene, child));
}

function lightParts(areas: readonly Area[]): { readonly rings: readonly Ring[] }[] {
  let light: Area[] = [];
  for (const area of areas) {
    if (luma(area.fill.colour) >= DARKEST_SHOWN) light.push(area);
    else light = clipAreas(light, area.rings, "outside");
  }
  return light;
}
