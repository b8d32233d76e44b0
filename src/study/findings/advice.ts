// What a study advises: options for one who typed a command, and the editor's tools for one who pressed its button.
import type { Terms } from "./premises.js";

type Asker = Pick<Terms, "fromEditor">;

const REMEDIES = {
  trapped: [
    "If a door was missed, or nobody is ever there, correct the plan with floornav edit.",
    "If a door was missed, add it in the editor. If nobody is ever there, give the room 0 people.",
  ],
  shutRoom: ["If a door was missed, add it with floornav edit.", "If a door was missed, add it in the editor."],
  misread: ["Correct any mistake with floornav edit.", "Correct any mistake in the editor."],
  scale: [
    "Check that against a known length, and give --scale.",
    "Set the scale in the editor, from a length that you know.",
  ],
  delay: [
    "Give --delay: seconds, a range, or a kind of building.",
    "Under Evacuate, fill in Delay: seconds, a range, or a kind of building.",
  ],
  crowd: ["Give --people or --density.", "Under Evacuate, fill in People, or give each room its own."],
} as const;

const FLAG = /(?:^|[\s(])--[a-z]/;

export function remedyFor(fault: keyof typeof REMEDIES, { fromEditor }: Asker): string {
  return REMEDIES[fault][Number(fromEditor)];
}

export function moreRuns(runs: number, { fromEditor }: Asker): string {
  return fromEditor ? `Under Evacuate, set Runs to ${runs} or more.` : `Give --runs ${runs} or more.`;
}

/** The clauses of a reader's message, which semicolons part. The editor gets none that names an option. */
export function clausesOf(message: string, { fromEditor }: Asker): string[] {
  const [sign, ...advice] = message.split("; ");
  if (!fromEditor) return [sign, ...advice];
  // What was seen must be said even so, and there an option goes by its bare name.
  return [sign.replace(/(?<=^|[\s(])--([a-z][a-z-]*)/g, "“$1”"), ...advice.filter((clause) => !FLAG.test(clause))];
}
