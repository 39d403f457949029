// Finds, moves and removes the part of a site that the user selects.
/** @import {Feature} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
import { distance } from "../shared/points.js";
import {
  FEWEST_CORNERS,
  FEWEST_WALL_CORNERS,
  chainsOf,
  contains,
  isClosed,
  isOutline,
  isThinWall,
  mapPoints,
  polygon,
  ringsOf,
  withRings,
} from "./features.js";
import { distanceToSide, nearestSide, nearestWithin, sidesOf } from "./sides.js";

/**
 * @typedef {object} Selection A whole feature, one of its cut-outs, or one of its corners.
 * A sensor or a gateway is corner 0 of ring 0.
 * @property {number} index the feature's place in the site's list
 * @property {number} [ring]
 * @property {number} [corner]
 */

/** A pointer within this many pixels of a corner is on it. */
export const HIT_RADIUS = 14;

/** The selection of a sensor or a gateway. @param {number} index @returns {Selection} */
export const pointSelection = (index) => ({ index, ring: 0, corner: 0 });

/** @param {Feature[]} features @param {Selection | undefined} selection @returns {Feature | undefined} */
export const selectedFeature = (features, selection) => selection && features[selection.index];

/** @param {Feature[]} features @param {Selection | undefined} selection @returns {number[] | undefined} */
export function selectedCorner(features, selection) {
  const feature = selectedFeature(features, selection);
  if (!feature || selection?.corner === undefined) return undefined;
  return ringsOf(feature)[selection.ring ?? 0]?.[selection.corner];
}

/** Whether a cut-out is selected, or one of its corners. @param {Selection} selection */
export const isCutOut = ({ ring = 0 }) => ring > 0;

/** A selected cut-out, or else all lines of the selected shape or wall. A closed one repeats its first corner. @param {Feature[]} features @param {Selection | undefined} selection */
export function selectedChains(features, selection) {
  const feature = selectedFeature(features, selection);
  if (!selection || !feature || feature.geometry.type === "Point") return [];
  return chainsOf(feature).filter((_, ring) => !isCutOut(selection) || ring === selection.ring);
}

/** Whether the features still have what was selected. @param {Feature[]} features @param {Selection | undefined} selection */
export function stillExists(features, selection) {
  if (selection?.corner !== undefined) return selectedCorner(features, selection) !== undefined;
  return selectedChains(features, selection).length > 0;
}

/**
 * The nearest sensor, gateway or corner that a pointer is on. Where walls share a corner, the selected one has it.
 * @param {Feature[]} features @param {Placing} placing @param {number[]} place on the sheet @param {Selection} [selection]
 */
export function cornerAt(features, { onSheet }, place, selection) {
  /** @type {Selection | undefined} */
  let nearest;
  let leastDistance = HIT_RADIUS;
  for (const [index, feature] of features.entries()) {
    for (const [ring, points] of ringsOf(feature).entries()) {
      for (const [corner, point] of points.entries()) {
        const away = distance(onSheet(point), place);
        const isHeld = nearest && nearest.index === selection?.index;
        if (away < leastDistance || (away === leastDistance && !isHeld)) {
          nearest = { index, ring, corner };
          leastDistance = away;
        }
      }
    }
  }
  return nearest;
}

/** The nearest thin wall that a pointer is on. @param {Feature[]} features @param {Placing} placing @param {number[]} place @returns {Selection | undefined} */
export function wallAt(features, placing, place) {
  /** @param {Feature} wall */
  function distanceTo(wall) {
    const side = nearestSide(sidesOf([wall], placing), place, HIT_RADIUS);
    return side ? distanceToSide(side, place) : Infinity;
  }
  const wall = nearestWithin(features.filter(isThinWall).reverse(), distanceTo, HIT_RADIUS);
  return wall && { index: features.indexOf(wall) };
}

/** @param {number[][]} corners @param {number[]} point */
const surrounds = (corners, point) => contains(polygon("field", [corners]), point);

/**
 * The topmost zone that contains a point, or else the topmost outline, or else the cut-out.
 * @param {Feature[]} features @param {number[]} point
 * @returns {Selection | undefined}
 */
export function shapeAt(features, point) {
  let index = features.findLastIndex((feature) => !isOutline(feature) && contains(feature, point));
  if (index < 0) index = features.findLastIndex((feature) => contains(feature, point));
  if (index >= 0) return { index };
  for (const [index, feature] of features.entries()) {
    const ring = ringsOf(feature).findLastIndex((corners) => surrounds(corners, point));
    if (ring > 0) return { index, ring };
  }
  return undefined;
}

/**
 * What a drag from a place would move. A wall, a zone or a cut-out moves as a whole once it is selected.
 * The outline does not, or there would be nowhere to drag the map by.
 * @param {Feature[]} features @param {Selection | undefined} selection @param {Placing} placing @param {number[]} place
 * @returns {Selection | undefined}
 */
export function draggableAt(features, selection, placing, place) {
  const corner = cornerAt(features, placing, place, selection);
  if (corner || !selection) return corner;
  const { index, ring } = selection;
  const [corners] = selectedChains(features, selection);
  if (!corners) return undefined;
  if (isThinWall(features[index])) return wallAt([features[index]], placing, place) && { index };
  if (!surrounds(corners, placing.onSite(place))) return undefined;
  if (isCutOut(selection)) return { index, ring };
  return isOutline(features[index]) ? undefined : { index };
}

/**
 * The feature with every selected corner moved.
 * @param {Feature} feature @param {Selection} selection @param {(point: number[]) => number[]} move
 */
export function withSelectionMoved(feature, { ring, corner }, move) {
  if (ring === undefined) return mapPoints(feature, move);
  const rings = ringsOf(feature);
  const corners = rings[ring].map((point, k) => (corner === undefined || k === corner ? move(point) : point));
  return withRings(feature, rings.with(ring, corners));
}

/** Whether a corner is selected that its shape can do without. A triangle has none, nor has a straight wall. @param {Feature} feature @param {Selection} selection */
export function isSpareCorner(feature, { ring = 0, corner }) {
  const fewest = isClosed(feature) ? FEWEST_CORNERS : FEWEST_WALL_CORNERS;
  return corner !== undefined && ringsOf(feature)[ring].length > fewest;
}

/**
 * Removes what is selected. If that is a corner which cannot be spared, the cut-out or the whole feature is removed.
 * @param {Feature[]} features @param {Selection} selection
 */
export function withoutSelection(features, { index, ring = 0, corner }) {
  const feature = features[index];
  const rings = ringsOf(feature);
  if (corner !== undefined && isSpareCorner(feature, { index, ring, corner })) {
    const corners = rings[ring].toSpliced(corner, 1);
    return features.with(index, withRings(feature, rings.with(ring, corners)));
  }
  if (isCutOut({ index, ring })) return features.with(index, withRings(feature, rings.toSpliced(ring, 1)));
  return features.toSpliced(index, 1);
}
