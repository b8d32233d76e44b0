import { isPoint } from "../../geometry/point.js";
import { hasSeveralStoreys, type Position } from "../../graph/position.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Place } from "../environment/floor.js";
import { storeyUnder } from "../environment/levels.js";

/** For one who starts on a sheet. A position that names no storey is on that of the one before it, or of the start. */
export function placesAfter(
  environment: Environment,
  start: number,
  positions: readonly Position[],
  what: string,
): Place[] {
  const { building } = environment;
  let sheet = start;
  return positions.map((position) => {
    const place =
      hasSeveralStoreys(building) && isPoint(position)
        ? { point: position, sheet: storeyUnder(building, sheet) }
        : environment.placeAt(position, what);
    sheet = place.sheet;
    return place;
  });
}
