// Adds a shape with a role to a site, and changes the role of what is selected.
//
// A cut-out has the role "hole" here. In the site it is no feature, but an inner ring of its outline.
// A thin wall has the role "thin" here. In the site it has the role "wall", as an obstacle has, but is a line.
/** @import {Feature} from "../shared/types.js" */
/** @import {Selection} from "./selection.js" */
import {
  closed,
  contains,
  isClosed,
  isOutline,
  isThinWall,
  point,
  polygon,
  ringsOf,
  thinWall,
  withRings,
} from "./features.js";
import { isCutOut, pointSelection, withoutSelection } from "./selection.js";

/** A site's features after an edit, and the part that was edited. @typedef {{features: Feature[], selection: Selection}} Edit */

export const THIN_WALL = "thin";

/** @type {Record<string, string>} */
export const ROLE_LABELS = {
  field: "Outline",
  hole: "Cut-out",
  keepout: "Keep-out zone",
  allowed: "Allowed zone",
  priority: "Priority zone",
  [THIN_WALL]: "Wall",
  wall: "Solid obstacle",
  sensor: "Sensor",
  gateway: "Gateway",
};
const SHAPE_ROLES = ["field", "hole", "keepout", "allowed", "priority", THIN_WALL, "wall"];
const POINT_ROLES = ["sensor", "gateway"];
/** The properties that only one role has. */
const ROLE_PROPERTIES = ["weight", "radius", "reach", "fixed"];

/** @param {Feature} feature */
export function rolesFor(feature) {
  if (feature.geometry.type === "Point") return POINT_ROLES;
  return isClosed(feature) ? SHAPE_ROLES : [THIN_WALL];
}

/** @param {Feature[]} features @param {Selection} selection */
export function roleOf(features, selection) {
  if (isCutOut(selection)) return "hole";
  const feature = features[selection.index];
  return isThinWall(feature) ? THIN_WALL : feature.properties.role;
}

/** @param {string} role @param {number[][][]} rings */
const shapeWith = (role, rings) => (role === THIN_WALL ? thinWall(closed(rings[0])) : polygon(role, rings));

/** Throws if a cut-out has no outline around it. @param {Feature[]} features @param {string} role @param {number[][]} corners @returns {Edit} */
export function withShape(features, role, corners) {
  if (role !== "hole")
    return { features: [...features, shapeWith(role, [corners])], selection: { index: features.length } };
  const index = features.findIndex(
    (feature) => isOutline(feature) && corners.every((corner) => contains(feature, corner)),
  );
  if (index < 0) throw new Error("A cut-out must lie inside an outline.");
  const rings = ringsOf(features[index]);
  const outline = withRings(features[index], [...rings, corners]);
  return { features: features.with(index, outline), selection: { index, ring: rings.length } };
}

/** @param {Feature} feature @param {string} role @returns {Feature} */
function featureAs(feature, role) {
  const kept = Object.entries(feature.properties).filter(([name]) => !ROLE_PROPERTIES.includes(name));
  const rings = ringsOf(feature);
  const { geometry, properties } =
    feature.geometry.type === "Point" ? point(role, rings[0][0]) : shapeWith(role, rings);
  return { ...feature, geometry, properties: { ...Object.fromEntries(kept), ...properties } };
}

/** Gives the selected shape or point another role. @param {Feature[]} features @param {Selection} selection @param {string} role @returns {Edit} */
export function withRoleChanged(features, selection, role) {
  const { index, ring = 0 } = selection;
  const feature = features[index];
  const rings = ringsOf(feature);
  const needsOneRing = role === "hole" || role === THIN_WALL;
  if (needsOneRing && !isCutOut(selection) && rings.length > 1)
    throw new Error(
      `This shape has cut-outs of its own. Delete them before you make it a ${ROLE_LABELS[role].toLowerCase()}.`,
    );
  if (role !== "hole" && !isCutOut(selection)) {
    const whole = feature.geometry.type === "Point" ? pointSelection(index) : { index };
    return { features: features.with(index, featureAs(feature, role)), selection: whole };
  }
  return withShape(withoutSelection(features, { index, ring }), role, rings[ring]);
}
