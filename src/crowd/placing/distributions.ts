import { FloornavError, quote, requireNonNegative, requirePositive } from "../../base/errors.js";
import type { Random } from "../../base/random.js";

/** Draws one number. */
export type Distribution = (random: Random) => number;

/** A normal density that has fallen by the exponential of this is below the precision of a draw. */
const NEGLIGIBLE = 36;

/** A `min` and a `max` cut a distribution off: the values between them keep their proportions. */
export const distributions = {
  uniform(min: number, max: number): Distribution {
    requireOrder(requireFinite(min, "min"), requireFinite(max, "max"));
    return (random) => min + (max - min) * random();
  },

  normal(mean: number, sd: number, min = -Infinity, max = Infinity): Distribution {
    requireOrder(min, max);
    return cutNormal(requireFinite(mean, "the mean"), requireNonNegative(sd, "sd"), min, max);
  },

  /** `mu` and `sigma` are those of the logarithm; `min` and `max` are those of the value. */
  logNormal(mu: number, sigma: number, min = 0, max = Infinity): Distribution {
    requireOrder(requireNonNegative(min, "min"), max === Infinity ? max : requirePositive(max, "max"));
    const draw = cutNormal(requireFinite(mu, "mu"), requireNonNegative(sigma, "sigma"), Math.log(min), Math.log(max));
    return (random) => Math.min(max, Math.max(min, Math.exp(draw(random))));
  },

  weibull(scale: number, shape: number): Distribution {
    requirePositive(scale, "the scale");
    requirePositive(shape, "the shape");
    return (random) => scale * (-Math.log(1 - random())) ** (1 / shape);
  },
};

/** By rejection from a uniform draw, which takes a few tries however narrow or far out the range is. */
function cutNormal(mean: number, sd: number, min: number, max: number): Distribution {
  const likeliest = Math.min(max, Math.max(min, mean));
  if (sd === 0 && likeliest !== mean) throw new FloornavError("with no spread, the value is never between min and max");
  const peak = (likeliest - mean) / sd;
  const reach = (2 * NEGLIGIBLE) / (Math.hypot(peak, Math.sqrt(2 * NEGLIGIBLE)) + Math.abs(peak));
  if (!(reach > 0)) return () => likeliest;
  const [low, high] = [Math.max(-reach, (min - likeliest) / sd), Math.min(reach, (max - likeliest) / sd)];
  return (random) => {
    for (;;) {
      const offset = low + (high - low) * random();
      if (random() < Math.exp(-offset * (peak + offset / 2))) return likeliest + sd * offset;
    }
  };
}

function requireFinite(value: number, what: string): number {
  if (Number.isFinite(value)) return value;
  throw new FloornavError(`${what} must be a number, not ${quote(value)}`);
}

function requireOrder(min: number, max: number): void {
  if (!(min <= max)) throw new FloornavError(`min must not be above max, but they are ${quote(min)} and ${quote(max)}`);
}
