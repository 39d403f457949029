// Draws a chart's axes and legend. It copes with one point, flat series, zeros on a log axis and huge values.
/** @import {Box, Shape, Sheet} from "./types.js" */
import { ticks } from "d3-array";
import { brief } from "./format.js";
import { line, segment } from "./shapes.js";

/**
 * @typedef {object} Axis
 * @property {string} label
 * @property {Iterable<number>} values what the axis must span
 * @property {boolean} [log]
 * @property {number} [pad] spare room at each end, as a share of the span
 * @property {number} [ceiling] what no value can exceed, where a linear axis ends at the latest
 * @property {(value: number) => string} [format]
 * @property {string[]} [names] for an axis of categories 0, 1, 2, …
 * @typedef {{label: string, stroke: string, dash?: number[], alpha?: number, marker?: (x: number, y: number) => Shape}} Key
 */

/** On a log axis anything smaller counts as this. It is the CEC competitions' threshold for "solved". */
const FLOOR = 1e-8;

/** A range is flat if its width is at most this share of its values. */
const FLAT_SHARE = 1e-12;
/** A tick's label must give its value to within this share. */
const LABEL_TOLERANCE = 1e-13;
/** A point far off the chart is held within this many lengths of the axis, so that paths have no huge numbers. */
const FARTHEST_SHARE = 9;
/** A log axis helps when the greatest value is more than this many times the least. */
const LOG_RATIO = 50;

/** Where a value lies along an axis: at itself, or at its logarithm. @param {number} value @param {boolean} [log] */
const positionOf = (value, log) => (log ? Math.log10(Math.max(value, FLOOR)) : value);

/** The positions of an axis's two ends. @param {Axis} axis */
function rangeOf({ values, log, pad = 0, ceiling = Infinity }) {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, positionOf(value, log));
    high = Math.max(high, positionOf(value, log));
  }
  if (low > high) {
    low = 0;
    high = 1;
  }
  const isFlat = high - low <= FLAT_SHARE * Math.abs(high);
  let room = pad * (high - low);
  if (isFlat) room = log ? 1 : Math.abs(high) / 10 || 1;
  const stopsAtZero = !log && (low > 0 || (low === 0 && isFlat));
  return { low: stopsAtZero ? Math.max(0, low - room) : low - room, high: Math.min(ceiling, high + room) };
}

/** About `count` round numbers between two ends. @param {number} low @param {number} high @param {number} count */
function linearTicks(low, high, count) {
  const values = ticks(low, high, count);
  return values.length < 2 ? ticks(low, high, 2 * count) : values;
}

/** The same for a log axis, whose ends are given as logarithms. @param {number} low @param {number} high @param {number} count */
function logTicks(low, high, count) {
  const decades = high - low;
  const powersOfTen = (/** @type {number[]} */ powers) => powers.map((power) => 10 ** power);
  const values =
    decades >= 2
      ? powersOfTen(linearTicks(low, high, count).filter(Number.isInteger))
      : ticks(10 ** low, 10 ** high, count);
  return values.length < 2 ? powersOfTen(ticks(low, high, decades)) : values;
}

/** The fewest significant digits, from 3 to 15, that write all of these values. @param {number[]} values */
function digitsFor(values) {
  let digits = 3;
  /** @param {number} value */
  const isRounded = (value) => Math.abs(Number(value.toPrecision(digits)) / value - 1) > LABEL_TOLERANCE;
  while (digits < 15 && values.some(isRounded)) digits++;
  return digits;
}

/** An axis's ticks, and the conversions between values and shares of its length. @param {Axis} axis @param {number} count about how many ticks */
function scale(axis, count) {
  const { log, format, names } = axis;
  const { low, high } = rangeOf(axis);
  const values = log ? logTicks(low, high, count) : linearTicks(low, high, count);
  const digits = digitsFor(values);
  /** @param {number} value */
  const text = (value) => format?.(value) ?? (log && value === FLOOR ? "≤1e-8" : brief(value, digits));
  return {
    marks: names?.map((text, value) => ({ value, text })) ?? values.map((value) => ({ value, text: text(value) })),
    /** @param {number} value */
    share(value) {
      const share = (positionOf(value, log) - low) / (high - low);
      return Math.max(-FARTHEST_SHARE, Math.min(FARTHEST_SHARE, share));
    },
    valueAt: (/** @type {number} */ share) => low + share * (high - low),
  };
}

/** The y axis's name and the keys, in as many lines as they need. @param {Sheet} sheet @param {string} title @param {Key[]} keys */
function legend({ width, em, colour }, title, keys) {
  /** @type {Shape[]} */
  const shapes = [{ text: title, x: 0.3 * em, y: em, fill: colour("ink"), bold: true }];
  let x = (0.58 * title.length + 1.5) * em;
  let y = em;
  for (const { label, marker, ...style } of keys) {
    // Text is not measured, so its width is estimated in ems. Capitals are wider.
    const letterWidth = label === label.toUpperCase() ? 0.7 : 0.56;
    // A marker hides the middle of the line, and the dashes must show beside it.
    const lineLength = (marker ? 2.2 : 1.3) * em;
    const needed = lineLength + (letterWidth * label.length + 1.6) * em;
    if (x + needed > width + em / 2) {
      x = 0.3 * em;
      y += 1.4 * em;
    }
    shapes.push(
      { d: segment(x, y, x + lineLength, y), width: 2.5, ...style },
      { text: label, x: x + lineLength + 0.4 * em, y, fill: colour("muted") },
    );
    if (marker) shapes.push(marker(x + lineLength / 2, y));
    x += needed;
  }
  return { shapes, bottom: y + 1.3 * em };
}

/** @param {Sheet} sheet @param {Axis} across @param {Axis} up @param {Key[]} [keys] */
export function chart(sheet, across, up, keys = []) {
  const { width, height, em, colour } = sheet;
  const { shapes, bottom: top } = legend(sheet, up.label, keys);
  const yScale = scale(up, Math.max(2, (height - top) / (4.2 * em)));
  const longestLabel = Math.max(4, ...yScale.marks.map((mark) => mark.text.length));
  const left = (0.62 * longestLabel + 0.9) * em;
  /** @type {Box} */
  const box = { x: left, y: top, width: width - left - 1.8 * em, height: Math.max(1, height - top - 3.25 * em) };
  const xScale = scale(across, Math.max(2, box.width / (8 * em)));
  /** @param {number} value */
  const X = (value) => box.x + xScale.share(value) * box.width;
  /** @param {number} value */
  const Y = (value) => box.y + (1 - yScale.share(value)) * box.height;
  const fill = colour("muted");
  const base = box.y + box.height;
  for (const { value, text } of yScale.marks) {
    shapes.push(
      { d: segment(box.x, Y(value), box.x + box.width, Y(value)), stroke: colour("line") },
      { text, x: left - 0.5 * em, y: Y(value), align: "end", fill },
    );
  }
  let labelsEnd = -Infinity;
  for (const { value, text } of xScale.marks) {
    // Long labels would run into each other, or off the sheet.
    const half = 0.32 * em * text.length;
    if (!text || X(value) - half < labelsEnd || X(value) + half > width) continue;
    labelsEnd = X(value) + half + em / 2;
    shapes.push(
      { d: segment(X(value), base, X(value), base + 4), stroke: fill },
      { text, x: X(value), y: base + 1.3 * em, align: "middle", fill },
    );
  }
  shapes.push(
    { d: segment(box.x, base, box.x + box.width, base), stroke: fill },
    { text: across.label, x: box.x + box.width / 2, y: base + 2.55 * em, align: "middle", fill },
  );

  /** A series as a path, without the points that are not numbers. @param {ArrayLike<number>} x @param {ArrayLike<number>} y */
  const path = (x, y) => line(Array.from(x, (x, i) => [X(x), Y(y[i])]).filter(([, y]) => !Number.isNaN(y)));
  const clip = { x: box.x - 2, y: box.y - 2, width: box.width + 4, height: box.height + 4 };
  return { shapes, box, clip, X, Y, path, xAt: (/** @type {number} */ x) => xScale.valueAt((x - box.x) / box.width) };
}

/** Ticks for a count, such as iterations: whole numbers only, and short. @param {number} value */
export function countTick(value) {
  if (!Number.isInteger(value)) return "";
  if (value >= 1e6) return `${value / 1e6}M`;
  if (value >= 1e4) return `${value / 1e3}k`;
  return String(value);
}

/** Whether values span enough for a log axis to help. @param {number[]} values */
export function wantsLog(values) {
  const low = values.reduce((least, value) => Math.min(least, value), Infinity);
  const high = values.reduce((greatest, value) => Math.max(greatest, value), 0);
  return low > -FLOOR && high > LOG_RATIO * Math.max(low, FLOOR);
}

/** The point nearest to a place, if one is within reach. @template T @param {(T & {x: number, y: number})[]} points @param {number[]} place */
export function nearest(points, [x, y], reach = 24) {
  let found;
  let shortest = reach;
  for (const point of points) {
    const distance = Math.hypot(point.x - x, point.y - y);
    if (distance <= shortest) {
      found = point;
      shortest = distance;
    }
  }
  return found;
}
