// Measures the straight sides of a site's shapes and walls. Everything here is in pixels on the sheet.
/** @import {Feature} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
import { distance } from "../shared/points.js";
import { chainsOf } from "./features.js";

/** An endless straight line. Its direction has length 1. @typedef {{from: number[], direction: number[]}} Line */
/** The part of a line between two corners. `ends` has those in the site's coordinates. @typedef {Line & {length: number, ends: number[][]}} Side */

/** Lines whose angle has a smaller sine than this are parallel. */
const PARALLEL = 1e-6;

/** @param {number[]} from @param {number[]} to */
export const between = (from, to) => [to[0] - from[0], to[1] - from[1]];

/** @param {number[]} u @param {number[]} v */
export const crossProduct = (u, v) => u[0] * v[1] - u[1] * v[0];

/** The direction at a right angle. @param {number[]} direction */
export const turned = ([x, y]) => [-y, x];

/** @param {Line} first @param {Line} second */
export const areParallel = (first, second) => Math.abs(crossProduct(first.direction, second.direction)) < PARALLEL;

/** How far along a line a place is. @param {Line} line @param {number[]} place */
export const along = ({ from, direction }, [x, y]) => (x - from[0]) * direction[0] + (y - from[1]) * direction[1];

/** How far from a line a place is. @param {Line} line @param {number[]} place */
export const awayFrom = ({ from, direction }, place) => Math.abs(crossProduct(direction, between(from, place)));

/** The place that is so far along a line. @param {Line} line @param {number} far */
export const placeAt = ({ from, direction }, far) => [from[0] + far * direction[0], from[1] + far * direction[1]];

/** How far along a line another meets it, unless they are parallel. @param {Line} line @param {Line} other */
export function meeting(line, other) {
  if (areParallel(line, other)) return undefined;
  return crossProduct(between(line.from, other.from), other.direction) / crossProduct(line.direction, other.direction);
}

/** The place on a side that is nearest to another place. @param {Side} side @param {number[]} place */
export const footOn = (side, place) => placeAt(side, Math.max(0, Math.min(side.length, along(side, place))));

/** @param {Side} side @param {number[]} place */
export const distanceToSide = (side, place) => distance(footOn(side, place), place);

/** @param {number[][]} ends two different points of the site @param {Placing} placing @returns {Side} */
export function sideBetween(ends, { onSheet }) {
  const [from, to] = ends.map(onSheet);
  const length = distance(from, to);
  return { from, direction: between(from, to).map((step) => step / length), length, ends };
}

/** A repeated corner makes no side. @param {number[][]} chain points of the site @param {Placing} placing */
export const sidesOfChain = (chain, placing) =>
  chain
    .slice(1)
    .map((to, i) => sideBetween([chain[i], to], placing))
    .filter(({ length }) => length > 0);

/** @param {Feature[]} features @param {Placing} placing */
export const sidesOf = (features, placing) =>
  features.flatMap(chainsOf).flatMap((chain) => sidesOfChain(chain, placing));

/**
 * The first of the nearest items, if it is within reach.
 * @template T @param {T[]} items @param {(item: T) => number} distanceOf @param {number} reach
 */
export function nearestWithin(items, distanceOf, reach) {
  /** @type {T | undefined} */
  let nearest;
  let least = Infinity;
  for (const item of items) {
    const away = distanceOf(item);
    if (away <= reach && away < least) {
      nearest = item;
      least = away;
    }
  }
  return nearest;
}

/** @param {Side[]} sides @param {number[]} place @param {number} reach */
export const nearestSide = (sides, place, reach) => nearestWithin(sides, (side) => distanceToSide(side, place), reach);
