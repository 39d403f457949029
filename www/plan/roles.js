// Adds a shape with a role to a site, and changes the role of what is selected.
//
// A cut-out has the role "hole" here. In the site it is no feature, but an inner ring of its outline.
/** @import {Feature} from "../shared/types.js" */
/** @import {Selection} from "./selection.js" */
import { DEFAULT_WEIGHT, contains, isOutline, polygon, ringsOf, withRings } from "./features.js";
import { isCutOut, pointSelection, withoutSelection } from "./selection.js";

/** A site's features after an edit, and the part that was edited. @typedef {{features: Feature[], selection: Selection}} Edit */

/** @type {Record<string, string>} */
export const ROLE_LABELS = {
  field: "Outline",
  hole: "Cut-out",
  keepout: "Keep-out zone",
  allowed: "Allowed zone",
  priority: "Priority zone",
  wall: "Solid obstacle",
  sensor: "Sensor",
  gateway: "Gateway",
};
const SHAPE_ROLES = ["field", "hole", "keepout", "allowed", "priority"];
const POINT_ROLES = ["sensor", "gateway"];
/** The properties that only one role has. */
const ROLE_PROPERTIES = ["weight", "radius", "reach", "fixed"];

/** @param {Feature} feature */
export const rolesFor = ({ geometry }) => (geometry.type === "Point" ? POINT_ROLES : SHAPE_ROLES);

/** @param {Feature[]} features @param {Selection} selection */
export const roleOf = (features, selection) =>
  isCutOut(selection) ? "hole" : features[selection.index].properties.role;

/** Throws if a cut-out has no outline around it. @param {Feature[]} features @param {string} role @param {number[][]} corners @returns {Edit} */
export function withShape(features, role, corners) {
  if (role !== "hole")
    return { features: [...features, polygon(role, [corners])], selection: { index: features.length } };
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
  const weight = role === "priority" ? { weight: DEFAULT_WEIGHT } : {};
  return { ...feature, properties: { ...Object.fromEntries(kept), role, ...weight } };
}

/** Gives the selected shape or point another role. @param {Feature[]} features @param {Selection} selection @param {string} role @returns {Edit} */
export function withRoleChanged(features, selection, role) {
  const { index, ring = 0 } = selection;
  const feature = features[index];
  if (role !== "hole" && !isCutOut(selection)) {
    const whole = feature.geometry.type === "Point" ? pointSelection(index) : { index };
    return { features: features.with(index, featureAs(feature, role)), selection: whole };
  }
  const rings = ringsOf(feature);
  if (!isCutOut(selection) && rings.length > 1)
    throw new Error("This shape has cut-outs of its own. Delete them before you make it a cut-out.");
  return withShape(withoutSelection(features, { index, ring }), role, rings[ring]);
}
