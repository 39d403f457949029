// Cuts a door, which is a gap, into thin walls. Lengths here are in pixels on the sheet.
/** @import {Feature, Site} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
/** @import {Ink} from "./picture-lines.js" */
/** @import {Side} from "./sides.js" */
/** @import {Magnets} from "./snapping.js" */
import { distance } from "../shared/points.js";
import { isClosed, isOutline, isSamePoint, isThinWall, isWall, ringsOf, thinWall } from "./features.js";
import {
  along,
  awayFrom,
  distanceToSide,
  meeting,
  nearestSide,
  nearestWithin,
  placeAt,
  sideBetween,
  sidesOf,
} from "./sides.js";
import { exactPoint, magnetsOf, pointAt } from "./snapping.js";

/** A usual door's width, by the unit of the site's lengths. In any other unit it is that in metres. @type {Record<string, number | undefined>} */
const WIDTHS = { km: 0.0009, cm: 90, mm: 900, ft: 3, in: 36, yd: 1 };
const WIDTH_IN_METRES = 0.9;
/** Walls that are closer than this touch or overlap. */
const TOUCHING = 0.5;
/** A shorter rest of a wall is only the noise of arithmetic. */
const SHORTEST_REST = 1e-3;

/** A door is tried at places that are this far apart, and the picture is sampled at so many places across it. */
const STEP = 0.5;
const SAMPLES = 16;
/** A door that the picture shows as solid wall counts as so many reaches further from the tap. */
const INK_COST = 3;

/** @typedef {{width: number, reach: number, ink?: Ink}} Cutter */

/** @param {string} unit */
export const usualDoorWidth = (unit) => (Object.hasOwn(WIDTHS, unit) && WIDTHS[unit]) || WIDTH_IN_METRES;

/**
 * The wall that a tap means, and the door's middle on it. A gap in the picture's line is preferred.
 * @param {Side[]} walls @param {number[]} place @param {Cutter} cutter with its width in pixels
 */
function middleNear(walls, place, { width, reach, ink }) {
  const candidates = [];
  for (const wall of walls.filter((side) => distanceToSide(side, place) <= reach)) {
    for (let step = -Math.ceil(reach / STEP); step * STEP <= reach; step++) {
      const far = Math.max(0, Math.min(wall.length, along(wall, place) + step * STEP));
      let inked = 0;
      for (let k = 0; k < SAMPLES; k++) if (ink?.(placeAt(wall, far + ((k + 0.5) / SAMPLES - 0.5) * width))) inked++;
      const middle = placeAt(wall, far);
      candidates.push({ wall, middle, cost: distance(middle, place) + (INK_COST * reach * inked) / SAMPLES });
    }
  }
  return nearestWithin(candidates, ({ cost }) => cost, Infinity);
}

/**
 * The two ends of a door near a place. It stays between the corners and the walls that meet this one on either side.
 * @param {Side} wall @param {Side[]} others @param {number[]} place @param {number} width
 */
function doorway(wall, others, place, width) {
  const wanted = Math.max(SHORTEST_REST, Math.min(wall.length - SHORTEST_REST, along(wall, place)));
  let low = 0;
  let high = wall.length;
  for (const other of others) {
    const far = meeting(wall, other);
    if (far === undefined || distanceToSide(other, placeAt(wall, far)) > TOUCHING) continue;
    if (far <= wanted) low = Math.max(low, far);
    else high = Math.min(high, far);
  }
  const start = Math.max(low, Math.min(high - width, wanted - width / 2));
  return [placeAt(wall, start), placeAt(wall, Math.min(high, start + width))];
}

/** How far along a side a door begins and ends, if it is in that side. @param {Side} side @param {number[][]} door */
function overlapOf(side, door) {
  if (!door.every((end) => awayFrom(side, end) <= TOUCHING)) return undefined;
  const [start, end] = door.map((place) => along(side, place)).sort((a, b) => a - b);
  return start < side.length - SHORTEST_REST && end > SHORTEST_REST ? { start, end } : undefined;
}

/** What is left of a thin wall. @param {Feature} wall @param {number[][]} door @param {Magnets} magnets @returns {Feature[]} */
function restsOf(wall, door, magnets) {
  const [corners] = ringsOf(wall);
  const stops = isClosed(wall) ? [...corners.slice(1), corners[0]] : corners.slice(1);
  let chain = [corners[0]];
  const chains = [chain];
  for (const [i, to] of stops.entries()) {
    if (isSamePoint(corners[i], to)) continue;
    const side = sideBetween([corners[i], to], magnets.placing);
    const gap = overlapOf(side, door);
    if (gap) {
      if (gap.start > SHORTEST_REST) chain.push(exactPoint(magnets, placeAt(side, gap.start)));
      chain = gap.end < side.length - SHORTEST_REST ? [exactPoint(magnets, placeAt(side, gap.end))] : [];
      chains.push(chain);
    }
    chain.push(to);
  }
  if (chains.length === 1) return [wall];
  // A closed wall's last rest runs on into its first.
  const rests = isClosed(wall) ? [[...chain, ...chains[0].slice(1)], ...chains.slice(1, -1)] : chains;
  return rests.filter((rest) => rest.length > 1).map((rest) => ({ ...thinWall(rest), properties: wall.properties }));
}

/** Why no door can be cut near a place, if an outline or an obstacle is the reason. @param {Site} site @param {(features: Feature[]) => unknown} isNear */
function hindrance({ features, defaults }, isNear) {
  if (isNear(features.filter((feature) => isWall(feature) && !isThinWall(feature))))
    return "That is a solid obstacle. Only a thin wall can have a door.";
  if (defaults.enclosed && isNear(features.filter(isOutline)))
    return "That is the outline. It needs no door, since nothing beyond it counts.";
  return undefined;
}

/**
 * Cuts a door through every thin wall that runs through a place, or says why not.
 * @param {Site} site @param {Placing} placing @param {number[]} place
 * @param {Cutter} cutter with its width in the site's unit
 * @returns {{features: Feature[], ends: number[][]} | {refusal: string}}
 */
export function cutDoor(site, placing, place, cutter) {
  const { features } = site;
  const { reach } = cutter;
  const width = cutter.width * placing.scale;
  const magnets = magnetsOf(features, placing, reach);
  /** @param {number[]} at @param {number} within @returns {(some: Feature[]) => Side | undefined} */
  const near = (at, within) => (some) => nearestSide(sidesOf(some, placing), at, within);

  const nearTap = near(place, reach);
  const found = middleNear(sidesOf(features.filter(isThinWall), placing), place, { ...cutter, width });
  const refusal = hindrance(site, found ? near(found.middle, TOUCHING) : nearTap);
  if (refusal) return { refusal };
  if (!found) {
    const isOnOutline = nearTap(features.filter(isOutline));
    return {
      refusal: isOnOutline ? "The outline is not a wall, so it needs no door." : "There is no wall here. Tap a wall.",
    };
  }
  const rounded = placing.onSheet(pointAt(placing, found.middle));
  const door = doorway(found.wall, magnets.sides, rounded, width);
  return {
    features: features.flatMap((feature) => (isThinWall(feature) ? restsOf(feature, door, magnets) : [feature])),
    ends: door.map(placing.onSite),
  };
}
