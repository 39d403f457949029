// Makes and changes a site's features. Nothing is changed in place, so that undo can keep the old ones.
/** @import {Feature} from "../shared/types.js" */

/** How much a priority zone counts, until the user says otherwise. */
export const DEFAULT_WEIGHT = 2;

/** GeoJSON repeats a ring's first corner at its end. @param {number[][]} corners */
export const closed = (corners) => [...corners, corners[0]];

/**
 * @param {string} role @param {number[]} coordinates @param {Omit<Feature["properties"], "role">} [properties]
 * @returns {Feature}
 */
export const point = (role, coordinates, properties) => ({
  type: "Feature",
  properties: { role, ...properties },
  geometry: { type: "Point", coordinates },
});

/** @param {string} role @param {number[][][]} rings not closed @param {number} [weight] @returns {Feature} */
export const polygon = (role, rings, weight = DEFAULT_WEIGHT) => ({
  type: "Feature",
  properties: role === "priority" ? { role, weight } : { role },
  geometry: { type: "Polygon", coordinates: rings.map(closed) },
});

/** @param {Feature} feature */
export const isOutline = (feature) => feature.properties.role === "field";

/** A polygon's rings, not closed. A point counts as one ring with one corner. @param {Feature} feature @returns {number[][][]} */
export const ringsOf = ({ geometry }) =>
  geometry.type === "Point" ? [[geometry.coordinates]] : geometry.coordinates.map((ring) => ring.slice(0, -1));

/** @param {Feature} feature @param {number[][][]} rings as `ringsOf` gives them @returns {Feature} */
export const withRings = (feature, rings) => ({
  ...feature,
  geometry:
    feature.geometry.type === "Point"
      ? { type: "Point", coordinates: rings[0][0] }
      : { type: "Polygon", coordinates: rings.map(closed) },
});

/** The feature with every point moved. @param {Feature} feature @param {(point: number[]) => number[]} move */
export function mapPoints(feature, move) {
  const rings = ringsOf(feature).map((ring) => ring.map(move));
  return withRings(feature, rings);
}

/** A point is inside if a ray from it to the right crosses an odd number of edges. @param {Feature} feature @param {number[]} point */
export function contains(feature, [x, y]) {
  let crossings = 0;
  for (const ring of ringsOf(feature)) {
    for (const [i, [ax, ay]] of ring.entries()) {
      const [bx, by] = ring[(i + 1) % ring.length];
      const startsAbove = ay > y;
      const endsAbove = by > y;
      if (startsAbove === endsAbove) continue;
      const crossingX = ax + ((y - ay) * (bx - ax)) / (by - ay);
      if (x < crossingX) crossings++;
    }
  }
  return crossings % 2 === 1;
}

/** The first of S1, S2, … that no sensor has. @param {Feature[]} features */
export function freshId(features) {
  const taken = new Set(features.map(({ properties }) => properties.id));
  let number = 1;
  while (taken.has(`S${number}`)) number++;
  return `S${number}`;
}
