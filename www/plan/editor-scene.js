// Draws what the editor adds to the map: the sensors' disks, the selection, the shape that is being drawn, and crossings.
/** @import {Shape, Sheet, Site} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
/** @import {Selection} from "./selection.js" */
import { distance } from "../shared/points.js";
import { circle, cross, line } from "../shared/shapes.js";
import { lengthOn, pointsOf, withRole } from "../shared/site-frame.js";
import { originShapes } from "../shared/site-origin.js";
import { MOST_RIMS } from "../shared/site-scene.js";
import { closed } from "./features.js";
import { selectedCorner, selectedRings } from "./selection.js";
import { sideLabels, textBox } from "./side-labels.js";

/**
 * @typedef {object} Editing
 * @property {Site} site
 * @property {Selection | undefined} selection
 * @property {number[][]} draft
 * @property {number[] | undefined} pointer the place to which the draft's next side would go
 * @property {boolean} isMeasured false while the draft is to set the scale, and so has no length yet
 * @property {number[][]} crossings
 */

/** A polygon with more corners than this gets no handles and no lengths, since they would hide it. */
const MOST_HANDLES = 300;
// These three are in pixels.
const HANDLE_RADIUS = 4;
const HIGHLIGHT_RADIUS = 9;
const LARGEST_DISK_RADIUS = 1e5;

/** @param {number[][]} places @param {number} radius in pixels */
const circles = (places, radius) => places.map(([x, y]) => circle(x, y, radius)).join("");

/** @param {Placing} place @param {Site} site */
function sensorRims({ onSheet, scale }, site) {
  const sensors = withRole(site, "sensor");
  if (sensors.length > MOST_RIMS) return "";
  const rims = sensors.map((sensor) => {
    const radius = sensor.properties.radius ?? site.defaults.radius ?? 0;
    return circles(pointsOf(sensor).map(onSheet), Math.min(LARGEST_DISK_RADIUS, scale * radius));
  });
  return rims.join("");
}

/** Every crossing has a mark, and the first has words too. @param {Sheet} sheet @param {number[][]} places @returns {Shape[]} */
function crossingShapes(sheet, places) {
  if (!places.length) return [];
  const { colour, em } = sheet;
  const d = circles(places, HIGHLIGHT_RADIUS) + places.map(([x, y]) => cross(x, y, HANDLE_RADIUS)).join("");
  const [x, y] = places[0];
  return [
    { d, stroke: colour("fault"), fill: colour("card"), width: 2.5 },
    ...textBox(sheet, "Sides cross here", [x, y - HIGHLIGHT_RADIUS - em], colour("fault")),
  ];
}

/** @param {Sheet} sheet @param {Placing} place @param {Editing} editing @returns {Shape[]} */
export function editorScene(sheet, place, { site, selection, draft, pointer, isMeasured, crossings }) {
  const { colour } = sheet;
  const { onSheet, scale } = place;
  const rings = selectedRings(site.features, selection).map((ring) => closed(ring.map(onSheet)));
  const drawn = draft.map(onSheet);
  const last = drawn.at(-1);
  const band = last && pointer && distance(last, pointer) > HIGHLIGHT_RADIUS ? [last, pointer] : [];
  const edges = [...rings, drawn].map(line).join("");

  const detailed = rings.flat().length <= MOST_HANDLES ? rings : [];
  const corner = selectedCorner(site.features, selection);
  // The draft's first corner is highlighted too, because a tap on it closes the shape.
  const highlighted = [...(corner ? [onSheet(corner)] : []), ...drawn.slice(0, 1)];
  const measured = isMeasured ? [...detailed, [...drawn, ...band.slice(1)]] : detailed;

  const stroke = colour("accent");
  return [
    { d: sensorRims(place, site), stroke: colour("rim"), alpha: 0.6 },
    // The casing keeps the line apart from a picture's own lines.
    { d: edges + line(band), stroke: colour("card"), width: 4.5 },
    { d: edges, stroke, width: 2.5 },
    { d: line(band), stroke, width: 2, dash: [6, 4] },
    // The selection would hide the arrows that lie along its sides.
    ...(rings.length ? originShapes(sheet, place, site) : []),
    { d: circles([...detailed.flat(), ...drawn], HANDLE_RADIUS), stroke, fill: colour("card"), width: 2 },
    { d: circles(highlighted, HIGHLIGHT_RADIUS), stroke, width: 2.5 },
    ...sideLabels(sheet, measured, (pixels) => lengthOn(pixels / scale, site)),
    ...crossingShapes(sheet, crossings.map(onSheet)),
  ];
}
