// Joins a site that comes in several files, since a GIS exports each layer to a file of its own.
/** @import {Feature, Site} from "../shared/types.js" */
/** @import {Project} from "./work.js" */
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

/** The unit that two layers can share, if there is one. @param {Site} first @param {Site} second */
function sharedUnit(first, second) {
  if (first.units === second.units) return first.units;
  if (!mayBeFlat(first) || !mayBeFlat(second)) return undefined;
  const stated = [first.units, second.units].filter((unit) => unit !== "units" && unit !== "degrees");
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
  // Zones and gateways are of no use alone, so they belong to any site.
  return true;
}

/**
 * The user's site with a layer added, or nothing if the layer is another site.
 * The layer's sensors replace the site's, and its outline replaces a fitted rectangle.
 * @param {Project} project @param {Site} layer @returns {Site | undefined}
 */
export function joined(project, layer) {
  const { site } = project;
  if (!project.isEdited || !site.features.length) return undefined;
  const units = sharedUnit(site, layer);
  if (!units || !belongs(project, layer)) return undefined;

  const replacedRoles = ["field", "sensor"].filter((role) => withRole(layer, role).length > 0);
  const inLayer = new Set(layer.features.map((feature) => JSON.stringify(feature)));
  const kept = site.features.filter(
    (feature) => !replacedRoles.includes(feature.properties.role) && !inLayer.has(JSON.stringify(feature)),
  );
  const statedDefaults = Object.entries(layer.defaults).filter(([, value]) => value !== null);
  return {
    ...site,
    ...(layer.crs && { crs: layer.crs }),
    units,
    defaults: { ...site.defaults, ...Object.fromEntries(statedDefaults) },
    // Outlines come first, so that whatever else is drawn lies over them.
    features: replacedRoles.includes("field") ? [...layer.features, ...kept] : [...kept, ...layer.features],
  };
}
