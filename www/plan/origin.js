// Chooses the corner from which a traced plan's coordinates are measured, and moves everything so that it is (0, 0).
/** @import {Site} from "../shared/types.js" */
/** @import {Backdrop, Project} from "./work.js" */
import { bounds, distance } from "../shared/points.js";
import { withRole } from "../shared/site-frame.js";
import { hasOriginCorner } from "../shared/site-origin.js";
import { mapPoints, ringsOf } from "./features.js";
import { nearestWithin } from "./sides.js";

/** Enough for any drawing, and few enough to drop the noise of a subtraction, as in 0.3 − 0.1. */
const DECIMALS = 9;

/** Coordinates in degrees, or in a named system, are tied to the Earth. @param {Site} site */
export const canMoveOrigin = (site) => site.units !== "degrees" && !site.crs;

/** @param {number[]} point @param {number[]} origin */
export const relativeTo = (point, origin) =>
  point.map((coordinate, axis) => Number((coordinate - origin[axis]).toFixed(DECIMALS)));

/**
 * The site and its picture, with their coordinates measured from another point.
 * @param {{site: Site, backdrop?: Backdrop}} drawing @param {number[]} origin
 */
export function measuredFrom({ site, backdrop }, origin) {
  const features = site.features.map((feature) => mapPoints(feature, (point) => relativeTo(point, origin)));
  return {
    site: { ...site, features },
    backdrop: backdrop && { ...backdrop, corner: relativeTo(backdrop.corner, origin) },
  };
}

/** @param {number[][]} points @param {number[]} target */
const nearest = (points, target) => nearestWithin(points, (point) => distance(point, target), Infinity);

/**
 * The corner that must become the origin when the drawing on a picture changes, if one must.
 * The first outline gets it at its lower left corner. If that corner is moved or deleted, the nearest one takes over.
 * @param {Project} project @param {Site} changed @returns {number[] | undefined}
 */
export function originAfterChange({ site, backdrop }, changed) {
  const corners = withRole(changed, "field").flatMap((outline) => ringsOf(outline)[0]);
  if (!backdrop || !corners.length || !canMoveOrigin(site)) return undefined;
  const isFirstOutline = withRole(site, "field").length === 0;
  if (isFirstOutline) return nearest(corners, bounds(corners)[0]);
  const hasLostOrigin = hasOriginCorner(site) && !hasOriginCorner(changed);
  return hasLostOrigin ? nearest(corners, [0, 0]) : undefined;
}
