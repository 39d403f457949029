// Draws what the editor adds to the map: the sensors' disks, the selection, the shape that is being drawn, snaps and crossings.
/** @import {Shape, Sheet, Site} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
/** @import {Selection} from "./selection.js" */
/** @import {Snap} from "./snapping.js" */
import { circle, cross, line } from "../shared/shapes.js";
import { lengthOn, pointsOf, withRole } from "../shared/site-frame.js";
import { originShapes } from "../shared/site-origin.js";
import { MOST_RIMS } from "../shared/site-scene.js";
import { selectedCorner, selectedChains } from "./selection.js";
import { sideLabels, textBox } from "./side-labels.js";

/**
 * @typedef {object} Editing
 * @property {Site} site
 * @property {Selection | undefined} selection
 * @property {number[][]} draft
 * @property {number[][]} band the line that a tap at the pointer would add
 * @property {Snap | undefined} snap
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

/** @param {Snap} snap */
function snapInWords({ on, squareTo }) {
  if (on === "corner") return "Corner";
  if (on === "side") return squareTo.length ? "Joined at a right angle" : "Joined";
  return squareTo.length ? "Right angle" : undefined;
}

/** A dot where a corner lands. If it has snapped, words say how. @param {Sheet} sheet @param {Placing} place @param {Snap} snap @returns {Shape[]} */
function snapShapes(sheet, { onSheet }, snap) {
  const [x, y] = onSheet(snap.point);
  const ink = sheet.colour("kept");
  const words = snapInWords(snap);
  // The words keep away from the side that leads here, which has its length on it.
  const comesFromAbove = snap.squareTo.some((point) => onSheet(point)[1] < y - sheet.em);
  const wordsY = y + (comesFromAbove ? 1 : -1) * (HIGHLIGHT_RADIUS + sheet.em);
  const guides = snap.squareTo.map((point) => line([onSheet(point), [x, y]]));
  return [
    { d: guides.join(""), stroke: ink, width: 1.5, dash: [2, 3] },
    { d: circle(x, y, HANDLE_RADIUS + 1), fill: ink, stroke: sheet.colour("card"), width: 1.5 },
    ...(words ? textBox(sheet, words, [x, wordsY], ink) : []),
  ];
}

/** @param {Sheet} sheet @param {Placing} place @param {Editing} editing @returns {Shape[]} */
export function editorScene(sheet, place, { site, selection, draft, band: next, snap, isMeasured, crossings }) {
  const { colour } = sheet;
  const { onSheet, scale } = place;
  const rings = selectedChains(site.features, selection).map((chain) => chain.map(onSheet));
  const drawn = draft.map(onSheet);
  const band = next.map(onSheet);
  const edges = [...rings, drawn].map(line).join("");

  const detailed = rings.flat().length <= MOST_HANDLES ? rings : [];
  const corner = selectedCorner(site.features, selection);
  // The draft's first corner is highlighted too, because a tap on it closes the shape.
  const highlighted = [...(corner ? [onSheet(corner)] : []), ...drawn.slice(0, 1)];
  const measured = isMeasured ? [...detailed, drawn, band] : detailed;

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
    ...(snap ? snapShapes(sheet, place, snap) : []),
    ...sideLabels(sheet, measured, (pixels) => lengthOn(pixels / scale, site)),
    ...crossingShapes(sheet, crossings.map(onSheet)),
  ];
}
