// Joins a site that comes in several files, since a GIS exports each layer to a file of its own.
/** @import {Feature, Site} from "../shared/types.js" */
/** @import {Project} from "./work.js" */
import { counted } from "../shared/format.js";
import { bounds } from "../shared/points.js";
import { pointsOf, withRole } from "../shared/site-frame.js";

const AXES = [0, 1];

/** @param {Feature[]} features */
function boxOf(features) {
  const [low, high] = bounds(features.flatMap(pointsOf));
  return { low, high };
}

/** Whether at least half of the features meet the bounding box of the others. @param {Feature[]} features @param {Feature[]} others */
function mostlyLieOn(features, others) {
  const around = boxOf(others);
  const meeting = features.filter((feature) => {
    const box = boxOf([feature]);
    return AXES.every((axis) => box.low[axis] <= around.high[axis] && around.low[axis] <= box.high[axis]);
  });
  return 2 * meeting.length >= features.length;
}

/**
 * A file that names no coordinate system is read as degrees whenever its numbers could be degrees.
 * If it would then be a whole degree across, and comes beside a flat site, it is more likely flat.
 * @param {Site} site
 */
function mayBeFlat({ units, crs, features }) {
  if (units !== "degrees") return true;
  if (crs) return false;
  const { low, high } = boxOf(features);
  return AXES.some((axis) => high[axis] - low[axis] >= 1);
}

/** The unit that a site can share with a layer, if there is one. @param {Site} site @param {Site} layer */
function sharedUnit(site, layer) {
  if (site.units === layer.units) return site.units;
  if (layer.units === "degrees" || !mayBeFlat(site)) return undefined;
  const stated = [site.units, layer.units].filter((unit) => unit !== "units" && unit !== "degrees");
  if (stated.length === 2) return undefined;
  return stated[0] ?? "units";
}

/** Whether a layer is part of the project's site. @param {Project} project @param {Site} layer */
function belongs({ site, isFitted }, layer) {
  const outlines = isFitted ? [] : withRole(site, "field");
  const sensors = withRole(site, "sensor");
  const newOutlines = withRole(layer, "field");
  const newSensors = withRole(layer, "sensor");
  if (newOutlines.length) return !outlines.length && !newSensors.length && mostlyLieOn(sensors, newOutlines);
  if (newSensors.length) return outlines.length ? mostlyLieOn(newSensors, outlines) : !sensors.length;
  // Zones, walls and gateways are of no use alone, so they belong to any site.
  return true;
}

/** Only the user's own site can gain a layer, and a file with a picture is a whole site. @param {Project} project @param {Site} layer */
const canJoin = ({ isEdited, site }, layer) =>
  isEdited && site.features.length > 0 && layer.features.length > 0 && !("backdrop" in layer);

/** The site's own unit, if a layer that was read as degrees is more likely a flat part of the site. @param {Project} project @param {Site} layer */
export function likelierUnit(project, layer) {
  const { units } = project.site;
  const isInDoubt = layer.units === "degrees" && units !== "degrees" && mayBeFlat(layer);
  return isInDoubt && canJoin(project, layer) && belongs(project, layer) ? units : undefined;
}

/** The uses that apply to a layer, with the likeliest first. @param {Project} project @param {Site} layer @returns {string[][]} values and labels */
export function usesOf(project, layer) {
  const { site } = project;
  const asNew = ["new", "Open as a new site"];
  if (!canJoin(project, layer) || !sharedUnit(site, layer)) return [asNew];
  const sensors = withRole(site, "sensor").length;
  const joins = [["add", "Add to my site"]];
  if (sensors && withRole(layer, "sensor").length)
    joins.unshift(["replace", `Replace my ${counted(sensors, "sensor")}`]);
  if (belongs(project, layer)) return [...joins, asNew];
  return mostlyLieOn(layer.features, site.features) ? [asNew, ...joins] : [asNew];
}

/** An id that is taken gets a number after it, so that a plan never has two sensors of one name. @param {Feature[]} features @param {Feature[]} others */
function withDistinctIds(features, others) {
  const taken = new Set(others.map(({ properties }) => properties.id));
  return features.map((feature) => {
    const { role, id } = feature.properties;
    if (role !== "sensor" || id === undefined || !taken.has(id)) return feature;
    let copy = 2;
    while (taken.has(`${id} (${copy})`)) copy++;
    return { ...feature, properties: { ...feature.properties, id: `${id} (${copy})` } };
  });
}

/**
 * The user's site with a layer added. The layer's outline replaces a fitted rectangle.
 * @param {Project} project @param {Site} layer @param {{replacesSensors: boolean}} how @returns {Site}
 */
export function joined({ site, isFitted }, layer, { replacesSensors }) {
  const hasOutline = withRole(layer, "field").length > 0;
  const replacedRoles = [hasOutline && isFitted && "field", replacesSensors && "sensor"];
  const inLayer = new Set(layer.features.map((feature) => JSON.stringify(feature)));
  const kept = site.features.filter(
    (feature) => !replacedRoles.includes(feature.properties.role) && !inLayer.has(JSON.stringify(feature)),
  );
  const added = withDistinctIds(layer.features, kept);
  const statedDefaults = Object.entries(layer.defaults).filter(([, value]) => value !== null);
  return {
    ...site,
    ...(layer.crs && { crs: layer.crs }),
    units: sharedUnit(site, layer) ?? site.units,
    defaults: { ...site.defaults, ...Object.fromEntries(statedDefaults) },
    // Outlines come first, so that whatever else is drawn lies over them.
    features: hasOutline ? [...added, ...kept] : [...kept, ...added],
  };
}
