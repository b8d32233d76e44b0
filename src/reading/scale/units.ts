/** The units that a DXF may be said to be in, in metres; from the likeliest for a file that does not say. */
export const UNITS = { m: 1, mm: 0.001, cm: 0.01, in: 0.0254, ft: 0.3048 } as const;
export type Units = keyof typeof UNITS;
/** In the same order. */
export const UNIT_NAMES = Object.keys(UNITS) as Units[];
