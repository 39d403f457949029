// Finds the point that a tap is meant for: a corner, a point on a side, or a point at a right angle.
//
// No gap may be left for a sensor to see through. So a corner is taken with its very coordinates, and a point on a side
// is not rounded to a pixel, as a free point is. A `place` is in pixels on the sheet, and a `point` is on the site.
/** @import {Feature} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
/** @import {Line, Side} from "./sides.js" */
import { distance } from "../shared/points.js";
import { isOutline, isWall } from "./features.js";
import {
  along,
  areParallel,
  awayFrom,
  between,
  distanceToSide,
  footOn,
  meeting,
  nearestSide,
  nearestWithin,
  placeAt,
  sidesOf,
  turned,
} from "./sides.js";

/**
 * @typedef {object} Magnets What attracts a tap.
 * @property {Placing} placing
 * @property {Side[]} sides
 * @property {number[]} axis the direction of one of the building's two axes
 * @property {number} reach in pixels
 */

/** A corner that the new point will be joined to, and the direction of the side that it has already. @typedef {{point: number[], direction?: number[]}} Neighbour */

/**
 * @typedef {object} Snap
 * @property {number[]} point
 * @property {"corner" | "side"} [on]
 * @property {number[][]} squareTo the neighbours from which it lies at a right angle
 */

/** In pixels. A smaller difference is only the noise of arithmetic. */
const NOISE = 1e-9;
/** In pixels. Corners that are closer than this are meant to be one. */
const SAME_CORNER = 1e-3;
/** The sine of the largest angle by which a side is turned to make it square. Otherwise a curve would become a staircase. */
const LARGEST_TURN = 0.17;
/** A corner wins against a right angle unless it is this many times as far away. */
const CORNER_PREFERENCE = 2;
const MOST_DECIMALS = 20;

/** The point under a place, with no more decimals than this many pixels can tell apart. @param {Placing} placing @param {number[]} place */
export function pointAt({ onSite, scale, stretch }, place, pixels = 1) {
  return onSite(place).map((coordinate, axis) => {
    const decimals = Math.ceil(Math.log10((scale * stretch[axis]) / pixels));
    const rounded = Number(coordinate.toFixed(Math.max(0, Math.min(MOST_DECIMALS, decimals))));
    // Adding zero turns −0 into 0.
    return rounded + 0;
  });
}

/** Walls, obstacles and outlines attract. The outline's longest side gives the axes. @param {Feature[]} features @param {Placing} placing @param {number} reach @returns {Magnets} */
export function magnetsOf(features, placing, reach) {
  const outer = sidesOf(features.filter(isOutline), placing);
  const longest = outer.reduce((best, side) => (side.length > best.length ? side : best), outer[0]);
  const sides = [...outer, ...sidesOf(features.filter(isWall), placing)];
  return { placing, sides, axis: longest?.direction ?? [1, 0], reach };
}

/** @param {Magnets} magnets @param {number[]} place @param {number} reach */
function cornerNear({ sides, placing }, place, reach) {
  const corners = sides.filter((side) => distanceToSide(side, place) <= reach).flatMap(({ ends }) => ends);
  return nearestWithin(corners, (corner) => distance(placing.onSheet(corner), place), reach);
}

/** The point at a place that was worked out, or the corner that is there already. @param {Magnets} magnets @param {number[]} place */
export const exactPoint = (magnets, place) =>
  cornerNear(magnets, place, SAME_CORNER) ?? pointAt(magnets.placing, place, NOISE);

/** The lines at right angles through the neighbours that pass near a place, the nearest first. @param {Magnets} magnets @param {number[]} place @param {Neighbour[]} neighbours */
function guidesNear({ placing, axis, reach }, place, neighbours) {
  const guides = neighbours.flatMap(({ point, direction = axis }) => {
    const from = placing.onSheet(point);
    const directions = [axis, turned(axis), direction, turned(direction)];
    const tolerance = Math.min(reach, LARGEST_TURN * distance(from, place));
    return directions
      .map((direction) => ({ from, direction, point }))
      .filter((line) => awayFrom(line, place) < tolerance);
  });
  return guides.sort((a, b) => awayFrom(a, place) - awayFrom(b, place));
}

/**
 * Where the first of some lines that crosses this one near a place does so.
 * @template {Line} T @param {Line} line @param {T[]} others @param {number[]} place @param {number} reach
 */
function crossingNear(line, others, place, reach) {
  for (const other of others) {
    const far = meeting(line, other);
    if (far !== undefined && Math.abs(far - along(line, place)) <= reach) return { place: placeAt(line, far), other };
  }
  return undefined;
}

/** @param {Magnets} magnets @param {number[]} tapped @param {Neighbour[]} [neighbours] @returns {Snap} */
export function snap(magnets, tapped, neighbours = []) {
  const { placing, sides, reach } = magnets;
  const free = pointAt(placing, tapped);
  const place = placing.onSheet(free);
  const guides = guidesNear(magnets, place, neighbours);
  const side = nearestSide(sides, place, reach);

  if (side) {
    const crossing = crossingNear(side, guides, place, reach);
    const square = crossing && distanceToSide(side, crossing.place) < SAME_CORNER ? crossing : undefined;
    const cornerReach = square ? Math.min(reach, CORNER_PREFERENCE * distance(square.place, place)) : reach;
    const corner = cornerNear(magnets, place, cornerReach);
    if (corner) return { point: corner, on: "corner", squareTo: [] };
    if (square) return { point: exactPoint(magnets, square.place), on: "side", squareTo: [square.other.point] };

    const others = sides.filter((other) => distanceToSide(other, place) <= reach);
    const junction = crossingNear(side, others, place, reach)?.place;
    if (junction) return { point: exactPoint(magnets, footOn(side, junction)), on: "corner", squareTo: [] };
    return { point: exactPoint(magnets, footOn(side, place)), on: "side", squareTo: [] };
  }

  const [guide] = guides;
  if (!guide) return { point: free, squareTo: [] };
  const others = guides.filter(({ point }) => point !== guide.point);
  const crossing = crossingNear(guide, others, place, reach);
  if (crossing) return { point: exactPoint(magnets, crossing.place), squareTo: [guide.point, crossing.other.point] };
  return { point: exactPoint(magnets, placeAt(guide, along(guide, place))), squareTo: [guide.point] };
}

/**
 * The corners of a rectangle along the building's axes. Each side moves onto a wall that runs close beside it,
 * since the strip between the two would need a sensor of its own.
 * @param {Magnets} magnets @param {number[][]} opposite two points
 */
export function rectangleBetween(magnets, opposite) {
  const { placing, sides, axis, reach } = magnets;
  const [from, to] = opposite.map(placing.onSheet);
  const lengthwise = { from, direction: axis };
  const crosswise = { from, direction: turned(axis) };

  /** How far along an axis the two sides are that cross it. @param {Line} line @param {Line} other the other axis */
  function limitsOn(line, other) {
    const span = along(other, to);
    const beside = sides.filter((side) => {
      const ends = [side.from, placeAt(side, side.length)].map((end) => along(other, end));
      const gap = Math.max(Math.min(...ends) - Math.max(0, span), Math.min(0, span) - Math.max(...ends));
      return areParallel(side, other) && gap <= reach;
    });
    const walls = beside.map((side) => along(line, side.from));
    return [0, along(line, to)].map((far) => nearestWithin(walls, (wall) => Math.abs(wall - far), reach) ?? far);
  }

  const [start, end] = limitsOn(lengthwise, crosswise);
  const [near, far] = limitsOn(crosswise, lengthwise);
  /** @param {number} x @param {number} y */
  const corner = (x, y) => exactPoint(magnets, placeAt({ ...crosswise, from: placeAt(lengthwise, x) }, y));
  return [corner(start, near), corner(end, near), corner(end, far), corner(start, far)];
}

/**
 * Moves corners together, so that the shape stays as it is and the corner nearest to a wall lands on it.
 * @param {Magnets} magnets @param {number[][]} corners @param {number[]} by pixels
 * @returns {{move: (point: number[]) => number[], snap: Snap}}
 */
export function snapTogether(magnets, corners, by) {
  const { placing, sides, reach } = magnets;
  /** @param {number[]} point @param {number[]} shift */
  const shifted = (point, shift) => placing.onSheet(point).map((position, axis) => position + shift[axis]);
  /** @param {number[]} corner */
  function gapAt(corner) {
    const place = shifted(corner, by);
    const side = nearestSide(sides, place, reach);
    return side ? distanceToSide(side, place) : Infinity;
  }
  const leader = nearestWithin(corners, gapAt, reach) ?? corners[0];
  const landing = snap(magnets, shifted(leader, by));
  const shift = between(placing.onSheet(leader), placing.onSheet(landing.point));
  return { move: (point) => exactPoint(magnets, shifted(point, shift)), snap: landing };
}
