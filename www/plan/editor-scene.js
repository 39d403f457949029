// Draws what the editor adds to the map: the sensors' disks, the selection, and the shape that is being drawn.
/** @import {Shape, Sheet, Site} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
/** @import {Selection} from "./selection.js" */
import { circle, line } from "../shared/shapes.js";
import { pointsOf, withRole } from "../shared/site-frame.js";
import { MOST_RIMS, pathOf } from "../shared/site-scene.js";
import { ringsOf } from "./features.js";
import { selectedCorner, selectedFeature } from "./selection.js";

/** A polygon with more corners than this gets no handles, since they would hide it. */
const MOST_HANDLES = 300;
// These three are in pixels.
const HANDLE_RADIUS = 4;
const HIGHLIGHT_RADIUS = 9;
const LARGEST_DISK_RADIUS = 1e5;

/** @param {Placing} place @param {number[][]} points @param {number} radius in pixels */
function circles({ onSheet }, points, radius) {
  const places = points.map(onSheet);
  return places.map(([x, y]) => circle(x, y, radius)).join("");
}

/** @param {Placing} place @param {Site} site */
function sensorRims(place, site) {
  const sensors = withRole(site, "sensor");
  if (sensors.length > MOST_RIMS) return "";
  const rims = sensors.map((sensor) => {
    const radius = sensor.properties.radius ?? site.defaults.radius ?? 0;
    return circles(place, pointsOf(sensor), Math.min(LARGEST_DISK_RADIUS, place.scale * radius));
  });
  return rims.join("");
}

/**
 * @param {Sheet} sheet @param {Placing} place
 * @param {{site: Site, selection: Selection | undefined, draft: number[][]}} editing
 * @returns {Shape[]}
 */
export function editorScene({ colour }, place, { site, selection, draft }) {
  const feature = selectedFeature(site.features, selection);
  const edges = pathOf(feature ? [feature] : [], place) + line(draft.map(place.onSheet));
  const corners = feature?.geometry.type === "Polygon" ? ringsOf(feature).flat() : [];
  const handles = corners.length <= MOST_HANDLES ? [...corners, ...draft] : draft;
  // The draft's first corner is highlighted too, because a tap on it closes the shape.
  const highlighted = [selectedCorner(site.features, selection), draft[0]].filter((point) => point !== undefined);
  const stroke = colour("accent");
  return [
    { d: sensorRims(place, site), stroke: colour("rim"), alpha: 0.4 },
    { d: edges, stroke, width: 2.5 },
    { d: circles(place, handles, HANDLE_RADIUS), stroke, fill: colour("card"), width: 2 },
    { d: circles(place, highlighted, HIGHLIGHT_RADIUS), stroke, width: 2.5 },
  ];
}
