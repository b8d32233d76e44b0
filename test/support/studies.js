// A small building whose figures can be worked out by hand.
import { pgm } from "./command.js";
import { walled } from "./plans.js";

const line = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y1],
];
const USUAL = { hall: "hall", office: "office", inner: "inner", west: "west", east: "east" };

/**
 * Writes suite.yml: a hall of 8 m × 6 m and, beyond a wall of 0.2 m, an office of 4 m × 6 m. A door of 1 m joins them,
 * and each has an exit in its far wall, of 1.5 m and 1 m. All three are centred on y = 3.
 */
export function suite(dir, { names = {}, people = {}, without = [], edits = [] } = {}) {
  const name = { ...USUAL, ...names };
  const parts = {
    inner: { door: line(8.1, 2.5, 8.1, 3.5) },
    west: { exit: line(0, 2.25, 0, 3.75) },
    east: { exit: line(12.2, 2.5, 12.2, 3.5) },
    hall: { room: [4, 3], people: people.hall },
    office: { room: [10, 3], people: people.office },
  };
  const own = Object.entries(parts).flatMap(([key, edit]) =>
    without.includes(key) ? [] : { ...edit, name: name[key] },
  );
  dir.write("suite.pgm", pgm(walled(122, 60, [80, 0, 82, 60])));
  const storey = { name: "ground", plan: "suite.pgm", scale: 0.1, tolerance: 0, edits: [...own, ...edits] };
  return dir.write("suite.yml", JSON.stringify({ storeys: [storey] }));
}

/** Names that a page, a spreadsheet, YAML or a terminal could take for more than text. */
export const ODD_NAMES = {
  hall: '<img src=x onerror="alert(1)">',
  office: "=1+2, 'café' & *co #1",
  inner: "</script><!-- $& {{x}}",
  west: '@west: "a" \\',
  east: "__proto__",
};

export const byName = (rows) => Object.fromEntries(rows.map((row) => [row.name, row]));
