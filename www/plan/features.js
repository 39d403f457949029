// Makes and changes a site's features. Nothing is changed in place, so that undo can keep the old ones.
/** @import {Feature} from "../shared/types.js" */

/** How much a priority zone counts, until the user says otherwise. */
export const DEFAULT_WEIGHT = 2;
/** Of a closed shape. */
export const FEWEST_CORNERS = 3;
export const FEWEST_WALL_CORNERS = 2;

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

/** @param {number[][]} coordinates @returns {Feature} */
export const thinWall = (coordinates) => ({
  type: "Feature",
  properties: { role: "wall" },
  geometry: { type: "LineString", coordinates },
});

/** @param {Feature} feature */
export const isOutline = (feature) => feature.properties.role === "field";

/** Whether it is a thin wall or a solid obstacle. @param {Feature} feature */
export const isWall = (feature) => feature.properties.role === "wall";

/** @param {Feature} feature */
export const isThinWall = (feature) => feature.geometry.type === "LineString";

/** @param {number[]} a @param {number[]} b */
export const isSamePoint = (a, b) => a[0] === b[0] && a[1] === b[1];

/** Whether a feature is a polygon, or a thin wall that goes round and ends where it began. @param {Feature} feature */
export function isClosed({ geometry }) {
  if (geometry.type !== "LineString") return geometry.type === "Polygon";
  const points = geometry.coordinates;
  return points.length > FEWEST_CORNERS && isSamePoint(points[0], points[points.length - 1]);
}

/** A feature's lines as GeoJSON has them, so a closed one repeats its first corner. @param {Feature} feature @returns {number[][][]} */
export function chainsOf({ geometry }) {
  if (geometry.type === "Point") return [[geometry.coordinates]];
  return geometry.type === "LineString" ? [geometry.coordinates] : geometry.coordinates;
}

/** A polygon's rings, with each corner once. A thin wall or a point counts as one ring. @param {Feature} feature */
export const ringsOf = (feature) =>
  isClosed(feature) ? chainsOf(feature).map((chain) => chain.slice(0, -1)) : chainsOf(feature);

/** @param {Feature} feature @param {number[][][]} rings as `ringsOf` gives them @returns {Feature} */
export function withRings(feature, rings) {
  const { type } = feature.geometry;
  const chains = isClosed(feature) ? rings.map(closed) : rings;
  if (type === "Point") return { ...feature, geometry: { type, coordinates: chains[0][0] } };
  if (type === "LineString") return { ...feature, geometry: { type, coordinates: chains[0] } };
  return { ...feature, geometry: { type, coordinates: chains } };
}

/** The feature with every point moved. @param {Feature} feature @param {(point: number[]) => number[]} move */
export function mapPoints(feature, move) {
  const rings = ringsOf(feature).map((ring) => ring.map(move));
  return withRings(feature, rings);
}

/** A point is inside if a ray from it to the right crosses an odd number of edges. @param {Feature} feature @param {number[]} point */
export function contains(feature, [x, y]) {
  if (isThinWall(feature)) return false;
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
