// Draws a sensor field.
/** @import {Resolved, Shape, Sheet} from "./types.js" */
import { rust } from "./rust.js";
import { brief } from "./format.js";
import { at, circle, line, rectangle } from "./shapes.js";

export const LAYERS = ["holes", "double", "disks", "starts", "lines"];

/** The pixels that are left free around the field, on two opposite sides together. */
export const FIELD_MARGINS = 12;
/** An arc from `outlines` is five numbers: whether it begins an outline, its centre's x and y, and two angles. */
const ARC_LENGTH = 5;
/** With more sensors than this, lines are thinner and starts are not filled. */
const CROWD = 60;
/** With more sensors than this, lines begin to fade. */
const FADE_FROM = 50;
/** The disks' edges only blur the picture if there are more, or if the disks cover the field this many times over. */
const MOST_DISKS = 400;
const MOST_OVERLAP = 15;

/** Where the field lies on the sheet, with y upward. @param {Sheet} sheet @param {Resolved} settings */
export function placeField({ width, height }, settings) {
  const scale = Math.min((width - FIELD_MARGINS) / settings.side, (height - FIELD_MARGINS) / settings.height);
  const across = scale * settings.side;
  const up = scale * settings.height;
  const box = { x: (width - across) / 2, y: (height - up) / 2, width: across, height: up };
  return {
    box,
    scale,
    /** Sensor i of a layout. @param {ArrayLike<number>} layout @param {number} i */
    point: (layout, i) => [box.x + scale * layout[i], box.y + up - scale * layout[layout.length / 2 + i]],
    /** A place on the sheet as a point of the field, held within it. @param {number[]} place */
    inField: ([x, y]) => [
      Math.max(0, Math.min(across, x - box.x)) / scale,
      Math.max(0, Math.min(up, box.y + up - y)) / scale,
    ],
  };
}

/** The path of a covered region. @param {Float64Array} arcs as `outlines` gives them @param {number} radius @param {ReturnType<typeof placeField>} field */
function region(arcs, radius, { point, scale }) {
  const arcTo = `A${at(radius * scale, radius * scale)} 0 0 0 `;
  let d = "";
  for (let k = 0; k < arcs.length; k += ARC_LENGTH) {
    const [begins, x, y, from, to] = arcs.subarray(k, k + ARC_LENGTH);
    /** @param {number} angle */
    const on = (angle) => {
      const [across, down] = point([x + radius * Math.cos(angle), y + radius * Math.sin(angle)], 0);
      return at(across, down);
    };
    if (begins) d += `M${on(from)}`;
    // An arc near a half turn is badly defined by its ends, so long ones go in pieces.
    const pieces = Math.ceil((to - from) / 2);
    for (let piece = 1; piece <= pieces; piece++) d += arcTo + on(from + ((to - from) * piece) / pieces);
  }
  return d;
}

/**
 * @param {Sheet} sheet
 * @param {object} view
 * @param {Resolved} view.settings
 * @param {ArrayLike<number>} view.positions
 * @param {ArrayLike<number>} view.starts the start of each of those sensors
 * @param {string[]} [view.layers]
 * @param {number} [view.picked] the index of a sensor to mark
 * @param {boolean} [view.editing] makes the starts large enough to grab
 * @returns {Shape[]}
 */
export function fieldScene(sheet, { settings, positions, starts, layers = LAYERS, picked, editing }) {
  const { colour } = sheet;
  const field = placeField(sheet, settings);
  const { box: clip, scale, point } = field;
  const n = positions.length / 2;
  const radius = Math.min(settings.radius, 2 * Math.hypot(settings.side, settings.height));
  const size = Math.sqrt(clip.width * clip.height);
  const dot = Math.max(1.2, Math.min(size / 140, size / 14 / Math.sqrt(n)));
  const sensors = Array.from({ length: n }, (_, i) => ({ to: point(positions, i), from: point(starts, i) }));
  const [once, twice] = rust.outlines(Float64Array.from(positions), radius);
  const fade = Math.min(1, Math.sqrt(FADE_FROM / n));
  const isCrowded = n > CROWD;

  /** @type {Shape[]} */
  const shapes = [
    { d: rectangle(clip), fill: colour(layers.includes("holes") ? "hole" : "card") },
    { d: region(once, radius, field), fill: colour("once"), clip },
  ];
  if (layers.includes("double")) shapes.push({ d: region(twice, radius, field), fill: colour("twice"), clip });
  // Lines one device pixel wide are far cheaper to draw than wider ones.
  const width = isCrowded ? Math.min(1, 1 / devicePixelRatio) : 1;
  const diskArea = n * Math.PI * radius ** 2;
  const disksAreClear = n <= MOST_DISKS && diskArea < MOST_OVERLAP * settings.side * settings.height;
  if (layers.includes("disks") && disksAreClear) {
    const d = sensors.map(({ to }) => circle(to[0], to[1], radius * scale)).join("");
    shapes.push({ d, stroke: colour("rim"), width, alpha: 0.6 * fade, clip });
  }
  if (layers.includes("lines")) {
    shapes.push({
      d: sensors.map(({ from, to }) => line([from, to])).join(""),
      stroke: colour("sensor"),
      width,
      alpha: 0.4 * fade,
    });
  }
  /** @param {"from" | "to"} end @param {number} r */
  const dots = (end, r) => sensors.map((sensor) => circle(sensor[end][0], sensor[end][1], r)).join("");
  if (layers.includes("starts") && !editing) {
    shapes.push({
      d: dots("from", 0.85 * dot),
      fill: isCrowded ? undefined : colour("card"),
      stroke: colour("sensor"),
      width,
    });
  }
  shapes.push(
    { d: dots("to", dot), fill: colour("sensor"), alpha: editing ? 0.35 : 1 },
    { d: rectangle(clip), stroke: colour("rim") },
  );
  if (editing) shapes.push({ d: dots("from", 1.6 * dot), fill: colour("card"), stroke: colour("ink"), width: 2 });

  if (picked !== undefined && picked < n) {
    const { from, to } = sensors[picked];
    const stroke = colour("ink");
    shapes.push(
      { d: circle(to[0], to[1], radius * scale), stroke, width: 2.5, clip },
      { d: line([from, to]), stroke, width: 2.5 },
      { d: circle(from[0], from[1], dot + 2), fill: colour("card"), stroke, width: 2.5 },
      { d: circle(to[0], to[1], dot + 2), fill: stroke },
    );
  }
  return shapes;
}

/** @param {Resolved} settings */
export const unitOf = (settings) => (settings.degrees ? "m" : (settings.unit ?? "units"));

/** A length with its unit. @param {number} value @param {Resolved} settings */
export const length = (value, settings) => `${brief(value, 3)} ${unitOf(settings)}`.replace(/^1 units/, "1 unit");
