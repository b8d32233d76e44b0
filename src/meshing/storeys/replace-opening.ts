// A door or an exit that is drawn over another takes its place, at its own width.
import type { Segment } from "../../geometry/point.js";
import { intersect } from "../../reading/mask/morphology.js";
import type { Cut } from "../rooms/room-regions.js";
import { Ruler } from "../rooms/ruler.js";
import { paintBeside, withWall } from "./ground.js";
import { openDoor, openExit, Probe, ROUGHNESS } from "./open-wall.js";
import type { Draft, StoreyPlan } from "./storey-plan.js";

/** In metres, or else in door widths: nobody passes through less, so a shorter line only names its doorway. */
const NARROWEST = { metres: 0.45, doors: 0.5 };
/** In pixels: a line that ends this near a jamb was meant to end there. */
const AT_JAMB = 2;
/** The cosine of the largest angle, about 25°, at which two lines lie along one wall. */
const PARALLEL = 0.9;
/** The share of the shorter of two lines that lies beside the other, if they are one opening. */
const LEAST_OVERLAP = 0.3;
/** In door widths: how far apart the lines of one opening may lie, and how thick its wall may be. */
const WALL_DEPTH = 0.6;

/** The draft with a door or an exit along a line; or else why there can be none. */
export function withOpeningAlong(
  { doorWidth, metresPerPixel }: StoreyPlan,
  draft: Draft,
  kind: "door" | "exit",
  line: Segment,
  tag: string,
): Draft | string {
  const open = (onto: Draft): Draft | string => (kind === "door" ? openDoor : openExit)(onto, line, tag);
  const ruler = new Ruler(line);
  const narrowest = metresPerPixel ? NARROWEST.metres / metresPerPixel : NARROWEST.doors * doorWidth;
  const list = kind === "door" ? "doors" : "exits";
  const wider = draft[list].filter(({ segment }) => sticksOut(segment, ruler, WALL_DEPTH * doorWidth));
  if (wider.length === 0 || ruler.length < narrowest) return open(draft);
  const rest = { ...draft, [list]: draft[list].filter((cut) => !wider.includes(cut)) };
  const opened = open(wider.reduce((last, cut) => walledUp(last, cut, WALL_DEPTH * doorWidth), rest));
  return typeof opened === "string" ? open(draft) : opened;
}

/** Whether an opening lies along a line, and reaches beyond one of its ends. */
function sticksOut(opening: Segment, ruler: Ruler, depth: number): boolean {
  const { length } = new Ruler(opening);
  const [from, to] = opening.map((end) => ruler.along(end)).sort((a, b) => a - b);
  return (
    to - from > PARALLEL * length &&
    opening.every((end) => Math.abs(ruler.across(end)) < depth) &&
    Math.min(to, ruler.length) - Math.max(from, 0) > LEAST_OVERLAP * Math.min(length, ruler.length) &&
    (from < -AT_JAMB || to > ruler.length + AT_JAMB)
  );
}

/** Fills a doorway with wall, as thick as the thinner of its jambs. */
function walledUp(draft: Draft, { segment }: Cut, depth: number): Draft {
  const probe = new Probe(draft, segment);
  const { ruler } = probe;
  const [jamb] = [-ROUGHNESS, ruler.length + ROUGHNESS]
    .flatMap((along) => probe.section(along, ROUGHNESS) ?? [])
    .filter(({ low, high }) => high - low < depth)
    .sort((a, b) => a.high - a.low - (b.high - b.low));
  const [low, high] = jamb ? [Math.min(jamb.low, -1), Math.max(jamb.high, 1)] : [-ROUGHNESS, ROUGHNESS];
  const longer = new Ruler([ruler.at(-AT_JAMB), ruler.at(ruler.length + AT_JAMB)]);
  const wall = intersect(paintBeside(longer, low, high, draft.floor), draft.floor);
  return withWall(draft, wall, ruler.length * ROUGHNESS);
}
