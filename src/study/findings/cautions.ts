// What a reader must know before relying on a study.

import { formatNumber, plural } from "../../base/text.js";
import { oneLine } from "../../graph/wording.js";
import { clausesOf, moreRuns, remedyFor } from "./advice.js";
import { consequenceOf, isSevere, toldByPin } from "./doubts.js";
import { type Findings, isTrappedAtMost } from "./figures.js";
import { SFPE } from "./hand-calculation.js";
import { capitalised, listed, metres, persons, seconds } from "./phrases.js";
import type { EvacuationReport } from "./report.js";
import { ENOUGH } from "./spread.js";

export interface Caution {
  /** Whether the time may be void, or leaves some people out. */
  readonly isGrave: boolean;
  /** A short sentence with no full stop, then whole sentences: for the client, and for whoever runs the study. */
  readonly heading: string;
  readonly text: string;
  readonly remedy?: string;
}

type Figures = Omit<EvacuationReport, "warnings">;
type Rule = (figures: Figures, findings: Findings) => Omit<Caution, "isGrave">[];

/** The two methods differ in their speeds and flows, and usually agree to within this factor. */
const AGREEMENT = 1.5;
/** In metres: no door that people use is narrower, so such a one was misread, or the scale is wrong. */
const NARROW_DOOR = 0.6;
/** A flow is judged from so many people, as the first few are at the door already. */
const LEAST_STREAM = 20;

/** The gravest first. */
export function cautionsOf(figures: Figures, findings: Findings): Caution[] {
  const found = (isGrave: boolean, rules: readonly Rule[]): Caution[] =>
    rules.flatMap((rule) => rule(figures, findings)).map((caution) => ({ isGrave, ...caution }));
  return [
    ...found(true, [severeDoubts, trapped, unfinished]),
    ...found(false, [
      guessedScale,
      noDelay,
      assumedCrowd,
      emptyShutRooms,
      doubts,
      narrowDoors,
      reading,
      fewRuns,
      fastExits,
      disagreement,
    ]),
  ];
}

export function cautionText({ heading, text, remedy }: Caution): string {
  return [`${heading}.`, text, remedy ?? []].flat().join(" ");
}

/** One for each kind. */
const severeDoubts: Rule = (_, findings) => {
  const severe = findings.site.graph.doubts.filter(isSevere);
  return [...new Set(severe.map(({ kind }) => kind))].map((kind) => {
    const { heading, stake, remedy } = consequenceOf(kind, findings);
    const own = severe.filter((doubt) => doubt.kind === kind);
    return { heading, text: `${toldByPin(own, findings)} ${stake}`, remedy };
  });
};

const trapped: Rule = ({ trapped: count, rooms }, { terms }) => {
  if (count === 0) return [];
  const own = rooms.filter((room) => room.trapped > 0).sort((a, b) => b.trapped - a.trapped);
  const names = own.map(({ name, travelDistance }) => (travelDistance === null ? name : `a part of ${name}`));
  const varies = isTrappedAtMost({ trapped: count, rooms });
  return [
    {
      heading: `${varies ? "Up to " : ""}${persons(count)} ${count === 1 ? "has" : "have"} no way out`,
      text: `They are in ${listed(names, 40)}, from which every way to an exit is shut or too narrow. ${varies ? "Their number varies with where people start. " : ""}No time here includes them.`,
      remedy: remedyFor("trapped", terms),
    },
  ];
};

const unfinished: Rule = ({ runs, unfinished: count, rooms, closures }, { tally }) => {
  const where = listed(rooms.filter((_, id) => tally.stuck[id] > 0).map(({ name }) => name));
  const others = closures.filter((closure) => closure.unfinished > 0);
  return [
    count > 0 && {
      heading: `${count} of the ${plural(runs, "run")} did not finish`,
      text: `${where ? `People who had a way out came to a standstill in ${where}` : "Nobody started in a place with a way out"}. Those runs are in no figure here, so the true time may be longer.`,
    },
    others.length > 0 && {
      heading: "Some runs with an exit closed did not finish",
      text: `People came to a standstill in ${listed(others.map((each) => `${plural(each.unfinished, "run")} without ${each.exit}`))}. Those runs are left out, so the cost of closing may be higher.`,
    },
  ].filter((caution) => caution !== false);
};

const guessedScale: Rule = ({ scale }, { site, terms }) => {
  if (!scale.estimated) return [];
  const { minX, minY, maxX, maxY } = site.graph.bounds;
  return [
    {
      heading: "The scale is a guess",
      text: `It comes from ${site.scaleBasis}, and makes the floor ${formatNumber(maxX - minX, 1)} by ${metres(maxY - minY)}. Every width, distance and time depends on it.`,
      remedy: remedyFor("scale", terms),
    },
  ];
};

const noDelay: Rule = (_, { terms }) =>
  terms.delay
    ? []
    : [
        {
          heading: "There is no delay before people set off",
          text: "Everybody moves at the moment of the alarm. Real people take from seconds to minutes, which is often longer than the walk.",
          remedy: remedyFor("delay", terms),
        },
      ];

const assumedCrowd: Rule = (_, { terms, occupancy: { total, stated } }) =>
  terms.isCrowdAssumed && total > stated
    ? [
        {
          heading: "The number of people is assumed",
          text: `It is one to each ${formatNumber(1 / (terms.density as number), 1)} m²${stated > 0 ? " of the rooms that state none" : ""}, which makes ${persons(total - stated)}.`,
          remedy: remedyFor("crowd", terms),
        },
      ]
    : [];

const emptyShutRooms: Rule = ({ rooms }, { ways, site, terms }) => {
  const shut = rooms.filter((_, id) => ways.hasNoWayOut(id) && site.graph.rooms[id].stair === undefined);
  const empty = shut.filter((room) => room.trapped === 0);
  if (empty.length === 0) return [];
  // The count is always of them all, as on the plan and in the table.
  const which =
    empty.length < shut.length
      ? `Nobody starts in ${empty.length} of them, but anybody`
      : "Nobody starts there, but anybody";
  return [
    {
      heading: `${plural(shut.length, "room")} ${shut.length === 1 ? "has" : "have"} no way out`,
      text: `${which} in ${listed(empty.map(({ name }) => name))} would be trapped.`,
      remedy: remedyFor("shutRoom", terms),
    },
  ];
};

const doubts: Rule = (_, findings) => {
  // Rooms with no way out have cautions of their own.
  const own = findings.site.graph.doubts.filter(
    ({ kind, severe, accepted }) => kind !== "unreachable-room" && !severe && !accepted,
  );
  if (own.length === 0) return [];
  const more = findings.site.graph.doubts.some(isSevere) ? "more place" : "place";
  return [
    {
      heading: `The reading of the plan is in doubt at ${plural(own.length, more)}`,
      text: toldByPin(own, findings),
      remedy: remedyFor("misread", findings.terms),
    },
  ];
};

const narrowDoors: Rule = ({ doors, exits }, { ways }) => {
  const unusable = new Set(ways.tooNarrow.map(({ name }) => name));
  const narrow = [...exits, ...doors].filter(
    ({ name, width, people, closed }) => !closed && width < NARROW_DOOR && (people > 0 || unusable.has(name)),
  );
  if (narrow.length === 0) return [];
  const described = narrow.map(
    ({ name, width }) => `${name} (${metres(width, 2)}${unusable.has(name) ? ", which nobody fits through" : ""})`,
  );
  return [
    {
      heading: `${plural(narrow.length, "door")} ${narrow.length === 1 ? "is" : "are"} narrower than ${NARROW_DOOR} m`,
      text: `The plan or its scale may have been misread at ${listed(described)}.`,
    },
  ];
};

const reading: Rule = (_, { site, terms }) =>
  site.warnings.map((warning) => {
    const [sign, ...advice] = clausesOf(oneLine(warning), terms);
    const otherwise = terms.fromEditor ? remedyFor("misread", terms) : undefined;
    return {
      heading: "Check how the plan was read",
      text: `${capitalised(sign)}.`,
      remedy: advice.length > 0 ? `${capitalised(advice.join("; "))}.` : otherwise,
    };
  });

const fewRuns: Rule = ({ runs, unfinished: lost, margin, runsNeeded }, { terms }) => {
  const count = runs - lost;
  if (count >= runsNeeded) return [];
  return [
    {
      heading: `${plural(count, "run")} ${count === 1 ? "is" : "are"} too few`,
      text:
        margin === null
          ? "One run says nothing of how much the time varies."
          : `The mean is known to ± ${seconds(margin)}. It takes about ${runsNeeded} runs to be sure of it to within ${100 * ENOUGH}%.`,
      remedy: moreRuns(runsNeeded, terms),
    },
  ];
};

/** The design flow is no rule of the simulation, but comes of how people walk, so each study checks it. */
const fastExits: Rule = ({ exits, population }) => {
  const flowOf = ({ people, width, lastOut }: Figures["exits"][number]): number =>
    Number((people / (width * lastOut)).toFixed(1));
  const fast = exits.filter((exit) => exit.people >= LEAST_STREAM && flowOf(exit) > SFPE.doorFlow);
  if (population === "adults" || fast.length === 0) return [];
  return [
    {
      heading: "People left faster than design codes allow",
      text: `Codes allow ${SFPE.doorFlow} people a second for each metre of an exit, and the runs gave ${listed(fast.map((exit) => `${flowOf(exit)} at ${exit.name}`))}. The time may be too short.`,
    },
  ];
};

const disagreement: Rule = ({ time, handCalculation }) => {
  const ratio = handCalculation / time.mean;
  if (ratio < AGREEMENT && ratio > 1 / AGREEMENT) return [];
  const cause =
    ratio > 1
      ? "It takes the worst case of walk and delay, and allows a narrow door less than the simulation does"
      : "It shares people perfectly among the doors, and has them all walk at one speed";
  return [
    {
      heading: "The hand calculation is far from the simulation",
      text: `It gives ${seconds(handCalculation)} against ${seconds(time.mean)}. ${cause}. The longer time is the safer one.`,
    },
  ];
};
