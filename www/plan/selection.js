// Finds, moves and removes the part of a site that the user selects.
/** @import {Feature} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
import { distance } from "../shared/points.js";
import { contains, isOutline, mapPoints, ringsOf, withRings } from "./features.js";

/**
 * @typedef {object} Selection A whole feature, or one of its corners. A sensor or a gateway is corner 0 of ring 0.
 * @property {number} index the feature's place in the site's list
 * @property {number} [ring]
 * @property {number} [corner]
 */

/** A pointer within this many pixels of a corner is on it. */
export const HIT_RADIUS = 14;
export const FEWEST_CORNERS = 3;

/** The selection of a sensor or a gateway. @param {number} index @returns {Selection} */
export const pointSelection = (index) => ({ index, ring: 0, corner: 0 });

/** @param {Feature[]} features @param {Selection | undefined} selection @returns {Feature | undefined} */
export const selectedFeature = (features, selection) => selection && features[selection.index];

/** @param {Feature[]} features @param {Selection | undefined} selection @returns {number[] | undefined} */
export function selectedCorner(features, selection) {
  const feature = selectedFeature(features, selection);
  if (!feature || selection?.ring === undefined) return undefined;
  return ringsOf(feature)[selection.ring]?.[selection.corner ?? 0];
}

/** Whether the features still have what was selected. @param {Feature[]} features @param {Selection | undefined} selection */
export function stillExists(features, selection) {
  const find = selection?.ring === undefined ? selectedFeature : selectedCorner;
  return find(features, selection) !== undefined;
}

/**
 * The nearest sensor, gateway or corner that a pointer is on.
 * @param {Feature[]} features @param {Placing} placing @param {number[]} place on the sheet
 */
export function cornerAt(features, { onSheet }, place) {
  /** @type {Selection | undefined} */
  let nearest;
  let leastDistance = HIT_RADIUS;
  for (const [index, feature] of features.entries()) {
    for (const [ring, points] of ringsOf(feature).entries()) {
      for (const [corner, point] of points.entries()) {
        const away = distance(onSheet(point), place);
        if (away <= leastDistance) {
          nearest = { index, ring, corner };
          leastDistance = away;
        }
      }
    }
  }
  return nearest;
}

/**
 * The topmost zone that contains a point, or else the topmost outline.
 * @param {Feature[]} features @param {number[]} point
 * @returns {Selection | undefined}
 */
export function polygonAt(features, point) {
  let index = features.findLastIndex((feature) => !isOutline(feature) && contains(feature, point));
  if (index < 0) index = features.findLastIndex((feature) => contains(feature, point));
  return index < 0 ? undefined : { index };
}

/**
 * The feature with its selected corner moved, or with every corner moved if it is selected as a whole.
 * @param {Feature} feature @param {Selection} selection @param {(point: number[]) => number[]} move
 */
export function withSelectionMoved(feature, { ring, corner = 0 }, move) {
  if (ring === undefined) return mapPoints(feature, move);
  const rings = ringsOf(feature);
  const corners = rings[ring].map((point, k) => (k === corner ? move(point) : point));
  return withRings(feature, rings.with(ring, corners));
}

/**
 * Removes the selected corner. A triangle has none to spare, so then the cut-out or the whole feature is removed.
 * @param {Feature[]} features @param {Selection} selection
 */
export function withoutSelection(features, { index, ring = 0, corner }) {
  const feature = features[index];
  const rings = ringsOf(feature);
  if (corner !== undefined && rings[ring].length > FEWEST_CORNERS) {
    const corners = rings[ring].toSpliced(corner, 1);
    return features.with(index, withRings(feature, rings.with(ring, corners)));
  }
  const isCutOut = ring > 0;
  if (isCutOut) return features.with(index, withRings(feature, rings.toSpliced(ring, 1)));
  return features.toSpliced(index, 1);
}
