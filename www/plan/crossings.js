// Finds where a shape crosses itself, quickly enough to follow a drag. Rust has the last word when the site is measured.
/** @import {Feature} from "../shared/types.js" */
/** @import {Projection} from "../shared/site-frame.js" */
import { fromFlat, toFlat } from "../shared/site-frame.js";
import { between, crossProduct } from "./sides.js";

/** Every pair of sides is tried, so a longer ring is left to Rust. */
const MOST_CORNERS = 1000;
/** Sides that meet within this share of their length from an end only touch. Sides at a smaller angle are parallel. */
const TOLERANCE = 1e-9;

/** @param {number} share of a side's length */
const isBetweenEnds = (share) => share > TOLERANCE && share < 1 - TOLERANCE;

/** @typedef {{from: number[], step: number[], length: number}} Side */

/** @param {Side} first @param {Side} second */
function crossingOf(first, second) {
  const turn = crossProduct(first.step, second.step);
  if (Math.abs(turn) <= TOLERANCE * first.length * second.length) return undefined;
  const gap = between(first.from, second.from);
  const alongFirst = crossProduct(gap, second.step) / turn;
  const alongSecond = crossProduct(gap, first.step) / turn;
  if (!isBetweenEnds(alongFirst) || !isBetweenEnds(alongSecond)) return undefined;
  return first.from.map((coordinate, axis) => coordinate + alongFirst * first.step[axis]);
}

/**
 * The first crossing on each side of a chain of points. A ring repeats its first point at its end.
 * @param {number[][]} chain @param {Projection} projection @returns {number[][]}
 */
export function crossingsInChain(chain, projection) {
  if (chain.length > MOST_CORNERS) return [];
  const points = chain.map((point) => toFlat(projection, point));
  const sides = points.slice(1).map((to, i) => {
    const step = between(points[i], to);
    return { from: points[i], step, length: Math.hypot(...step) };
  });
  const crossings = [];
  for (const [i, side] of sides.entries()) {
    let crossing;
    for (let k = i + 2; k < sides.length && !crossing; k++) crossing = crossingOf(side, sides[k]);
    if (crossing) crossings.push(fromFlat(projection, crossing));
  }
  return crossings;
}

/** A feature is never changed in place, so it is searched only once. @type {WeakMap<Feature, number[][]>} */
const known = new WeakMap();

/** @param {Feature} feature @param {Projection} projection */
export function crossingsInFeature(feature, projection) {
  const { geometry } = feature;
  if (geometry.type !== "Polygon") return [];
  const crossings = known.get(feature) ?? geometry.coordinates.flatMap((ring) => crossingsInChain(ring, projection));
  known.set(feature, crossings);
  return crossings;
}
