import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { worldOutlines } from "../../meshing/pipeline/world-outlines.js";
import type { Edit } from "../../meshing/storeys/design.js";
import { groundAt } from "../../meshing/storeys/ground.js";
import { withGround } from "../../meshing/storeys/ground-edits.js";
import { subtract } from "../../reading/mask/morphology.js";
import { newMark } from "./building.js";
import type { StoreyView } from "./storey-view.js";

export interface Fix {
  readonly label: string;
  readonly edits: readonly Edit[];
  /** The ground that edits at a point would change. */
  readonly outlines?: readonly Ring[];
}

/** In door widths. A doubt may stand on the line along which ground was cut off, so the ground is looked for beside it too. */
const ASIDE: readonly Point[] = [
  [0, 0],
  [0.5, 0],
  [-0.5, 0],
  [0, 0.5],
  [0, -0.5],
];

/** Makes floor of the enclosed ground at some places; none if it can at none of them. */
export function takingIn(view: StoreyView, label: string, places: readonly Point[]): Fix[] {
  const { plan, frame, doorWidth } = view;
  const edits: Edit[] = [];
  let { draft } = view;
  for (const [x, y] of places) {
    const point = ASIDE.map(([dx, dy]) => view.round([x + dx * doorWidth, y + dy * doorWidth])).find((each) =>
      ["spare", "outdoors"].includes(groundAt(draft, frame.toLattice(each))),
    );
    const next = point && withGround(plan, draft, "indoors", frame.toLattice(point));
    if (!point || typeof next !== "object") continue;
    draft = next;
    edits.push({ at: newMark(), kind: "indoors", point });
  }
  if (edits.length === 0) return [];
  return [{ label, edits, outlines: worldOutlines(subtract(draft.floor, view.draft.floor), frame) }];
}
