// How a study's figures are put into words, alike in the terminal and on the page.
import { formatNumber } from "../../base/text.js";
import { oneLine } from "../../graph/wording.js";
import type { DoorFigures } from "./report.js";

/** As report.json has it. Words start from this too, so that one figure never reads in two ways. */
export function rounded(value: number): number {
  return Number(value.toFixed(2));
}

/** Whole seconds, but for the shortest times. */
export function seconds(time: number): string {
  return `${formatNumber(rounded(time), time < 9.95 ? 1 : 0)} s`;
}

export function minutesAndSeconds(time: number): string {
  const whole = Math.round(time);
  return whole < 60 ? seconds(time) : `${Math.floor(whole / 60)} min${whole % 60 === 0 ? "" : ` ${whole % 60} s`}`;
}

export function metres(length: number, decimals = 1): string {
  return `${rounded(length).toFixed(decimals)} m`;
}

/** A whole number, with its thousands apart. `toLocaleString` would take longer to start than a map takes to draw. */
export function counted(count: number): string {
  return `${Math.round(count)}`.replace(/\B(?=(\d{3})+$)/g, ",");
}

export function persons(count: number): string {
  const whole = Math.round(count);
  return `${counted(whole)} ${whole === 1 ? "person" : "people"}`;
}

/** "a, b and c"; of more than `most`, the first few and how many more. */
export function listed(names: readonly string[], most = 6): string {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  const parts = shown.map(oneLine);
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

/** A door's name, and if that is only a number, the rooms that it joins. */
export function doorInWords({ name, rooms }: DoorFigures): string {
  return /^door \d+$/.test(name) ? `${name} (${rooms.join(" – ")})` : name;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
