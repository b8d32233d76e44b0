// What several stages allow for when they probe pixels. Here and in those stages, a size in door widths is a multiple
// of the usual door, which is about 0.85 m. Where a size has several parts, such as `{ pixels, doors }`, each is named
// for its unit: the pixels allow for the grid, and the rest grows with the drawing. Most values are
// empirical: "more" and "less" in a constant's comment say what a larger or a smaller value would risk.

/** In pixels: how far a fitted edge may be from the ink's own, as a slanted edge is a staircase up to √2 deep. */
export const EDGE_SLACK = 1.5;
/** In pixels: a place this far beyond a fitted edge is surely on its other side. Much more would skip a thin wall. */
export const PAST_EDGE = 2;
/** In pixels: the reach of a `StripIndex` that is only asked what touches a place. */
export const TOUCHING = 2;
/** A share of a strip's thickness: probes this far off its centre line are near its sides, but still within them. */
export const FLANK = 0.35;
/** Shares of a strip's length at which it is probed. The ends are left out, as other things join it there. */
export const QUARTER_POINTS = [0.25, 0.5, 0.75];
/** In door widths: how far from a band's end to look for the walls that it meets. */
export const JOINT_REACH = 0.3;
