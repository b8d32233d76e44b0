// The doubts about the reading, as a study tells them.
import { plural } from "../../base/text.js";
import type { Doubt } from "../../graph/graph-data.js";
import { oneLine, storeyNote } from "../../graph/wording.js";
import { clausesOf } from "./advice.js";
import { listed } from "./phrases.js";
import type { Site, Terms } from "./premises.js";
import type { DoubtFigures } from "./report.js";

interface Premises {
  readonly site: Site;
  readonly terms: Terms;
}

/** What a kind of severe doubt means for the time, and what most likely mends it. */
interface Consequence {
  readonly heading: string;
  readonly stake: string;
  /** To be done in the editor: a sentence that the editor's name ends. */
  readonly fix: string;
  /** The option that does as well. */
  readonly option?: string;
}

const CONSEQUENCES = new Map<string, Consequence>(
  Object.entries({
    "no-exit": {
      heading: "No exit was found",
      stake: "The people there are in no time.",
      fix: "Draw the exit",
      option: "--exit x,y",
    },
    "no-stair": {
      heading: "A storey has no way out",
      stake: "Its people are in no time, and join no queue below, so the true time is longer.",
      fix: "Add the stair",
    },
    "unreachable-room": {
      heading: "Rooms are cut off",
      stake: "Their people are in no time, and join no queue, so the true time may be longer.",
      fix: "Add the door that was missed",
    },
    "dropped-floor": {
      heading: "Rooms may be missing",
      stake: "Nobody starts there or walks there, so the crowd may be too small and the ways too short.",
      fix: "Mark that ground as indoors",
    },
    "wide-exit": {
      heading: "An exit may not be there",
      stake: "People leave by it, so if it is a wall or a window, the true time is longer.",
      fix: "Shut it, or give it its true width,",
    },
    scale: {
      heading: "The scale may be wrong",
      stake: "Every width, distance and time would be wrong with it.",
      fix: "Set the scale from a length that you know",
      option: "--scale, or --units for a DXF",
    },
    alignment: {
      heading: "A storey does not fit on the one below",
      stake: "Its stairs may lead to the wrong place, or nowhere.",
      fix: "Move or turn the storey",
    },
  }),
);
const OTHERWISE: Consequence = {
  heading: "The plan may have been misread",
  stake: "If so, people take ways that are not there, or miss those that are.",
  fix: "Correct the reading",
};
/** A caution gives the words of so many doubts, and leaves the others to the list under the plan. */
const TOLD = 3;

export function isSevere({ severe, accepted }: Doubt): boolean {
  return Boolean(severe && !accepted);
}

export function doubtFigures(premises: Premises): DoubtFigures[] {
  const { doubts, storeys } = premises.site.graph;
  return doubts.map((doubt) => ({
    kind: doubt.kind,
    severe: isSevere(doubt),
    accepted: Boolean(doubt.accepted),
    message: clausesOf(doubt.message, premises.terms).join("; "),
    at: doubt.at,
    ...(doubt.storey !== undefined && storeys.length > 0 && { storey: storeys[doubt.storey].name }),
  }));
}

export function consequenceOf(kind: string, { terms }: Premises): { heading: string; stake: string; remedy: string } {
  const { heading, stake, fix, option } = CONSEQUENCES.get(kind) ?? OTHERWISE;
  const means = terms.fromEditor ? "in the editor" : `with floornav edit${option ? `, or give ${option}` : ""}`;
  return { heading, stake, remedy: `${fix} ${means}. If the reading is right, accept the doubt in the editor.` };
}

/** A severe doubt about a way out ends in the same fix that a study gives, which need not be said twice. */
export function withoutFix({ kind, severe }: Pick<Doubt, "kind" | "severe">, message: string): string {
  return severe && ["unreachable-room", "no-stair"].includes(kind) ? message.replace(/; add [^;]*$/, "") : message;
}

/** The first few of some doubts, each with the pin that marks its place. */
export function toldByPin(doubts: readonly Doubt[], { site: { graph }, terms }: Premises): string {
  const pinOf = (doubt: Doubt): string => `${graph.doubts.indexOf(doubt) + 1}`;
  const told = doubts.slice(0, TOLD).map((doubt) => {
    const storey = storeyNote(graph, doubt);
    const message = withoutFix(doubt, clausesOf(oneLine(doubt.message), terms).join("; "));
    return `At pin ${pinOf(doubt)} on the plan${storey === undefined ? "" : ` (${storey})`}, ${message}.`;
  });
  const rest = doubts.slice(TOLD).map(pinOf);
  const others = `The list under the plan has ${plural(rest.length, "other")}, at ${rest.length > 1 ? "pins" : "pin"} ${listed(rest, 12)}.`;
  return [...told, ...(rest.length > 0 ? [others] : [])].join(" ");
}

/** Why a report is provisional, to follow that word. */
export function whyProvisional(doubts: readonly DoubtFigures[]): string {
  const count = doubts.filter(({ severe }) => severe).length;
  return `the reading of the plan has ${plural(count, "severe doubt")}, so this time may be far out`;
}
