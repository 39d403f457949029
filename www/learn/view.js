// Decides which part of a landscape is in view, and where that lies on the sheet.
/** @import {Box, Sheet} from "../shared/types.js" */
import { bounds } from "../shared/points.js";

/** A square, by its lower left corner. @typedef {{x: number, y: number, size: number}} View */

/** A rectangle of the landscape. @typedef {{left: number, bottom: number, width: number, height: number}} Rectangle */

const DEEPEST_ZOOM = 1e6;
/** The share of a view on each side that is kept clear, for arrowheads and labels. */
const MARGIN = 0.035;

/** For a zoomed view and a whole one: its size over that of what it shows, and how many times too large it may get before it changes. */
const ZOOMED = { room: 1.7, slack: 2.2 };
const WHOLE = { room: 1.08, slack: 1.3 };
/** A smaller zoom than this is not made. */
const LEAST_ZOOM = 1.6;
/** How far from the view a point may be drawn, in pixels. */
const FARTHEST = 1e5;

/** A rule may step so far that its pixels overflow. @param {number} pixels */
const finite = (pixels) => Math.max(-1e300, Math.min(1e300, pixels || 0));

/** A square around the points. @param {number[][]} points @param {number} least @param {number} room @returns {View} */
function around(points, least, room) {
  const [low, high] = bounds(points);
  const size = room * Math.max(high[0] - low[0], high[1] - low[1], least);
  return { x: (low[0] + high[0] - size) / 2, y: (low[1] + high[1] - size) / 2, size };
}

/** The longer side. @param {number[][]} box */
const sideOf = ([lower, upper]) => Math.max(upper[0] - lower[0], upper[1] - lower[1]);

/** @param {View} view @param {number[][]} points */
export const holds = ({ x, y, size }, points) =>
  points
    .flatMap((point) => [point[0] - x, point[1] - y])
    .every((at) => at >= MARGIN * size && at <= (1 - MARGIN) * size);

/**
 * A view of the points. It stays as it was until they leave it or get small in it, so that steps can be compared.
 * @param {View | undefined} before @param {number[][]} points @param {number[][]} box the search space's corners
 * @param {boolean} follow whether to zoom in
 */
export function viewOf(before, points, box, follow) {
  const side = sideOf(box);
  const close = around(points, side / DEEPEST_ZOOM, ZOOMED.room);
  const zoomed = follow && close.size < side / LEAST_ZOOM;
  const best = zoomed ? close : around([...points, ...box], side, WHOLE.room);
  const { slack } = zoomed ? ZOOMED : WHOLE;
  const stillHolds = before && holds(before, follow ? points : [...points, ...box]);
  return stillHolds && before.size < slack * best.size ? before : best;
}

/** Whether some of the search space is out of view. @param {View} view @param {number[][]} box */
export const isZoomed = ({ size }, box) => size < sideOf(box);

/** The part of a view that lies in the box. @param {View} view @param {number[][]} box @returns {Rectangle} */
export function windowOf({ x, y, size }, [lower, upper]) {
  const left = Math.max(x, lower[0]);
  const bottom = Math.max(y, lower[1]);
  const right = Math.min(x + size, upper[0]);
  const top = Math.min(y + size, upper[1]);
  return { left, bottom, width: right - left, height: top - bottom };
}

/** A view drawn in a square of the sheet. @param {View} view @param {Box} box */
export function project(view, box) {
  const scale = box.width / view.size;
  return {
    box,
    scale,
    /** Far-off points are pulled in along their own direction, since canvases drop huge paths. @param {number[]} point */
    place([x, y]) {
      const across = finite((x - view.x) * scale);
      const up = finite((y - view.y) * scale);
      const shrink = Math.min(1, FARTHEST / Math.hypot(across, up));
      return [box.x + across * shrink, box.y + box.height - up * shrink];
    },
    /** @param {number[]} place */
    pointAt: ([x, y]) => [view.x + (x - box.x) / scale, view.y + (box.y + box.height - y) / scale],
  };
}

/** @typedef {ReturnType<typeof project>} Projection */

/** The map's square, with room for the key under it and for QILR's parabolas beside and under it. @param {Sheet} sheet @param {boolean} parabolas */
export function squareOf({ width, height, em }, parabolas) {
  const whole = Math.floor(Math.min(width - 2, height - 2.1 * em));
  const size = Math.round(parabolas ? 0.72 * whole : whole);
  return { x: (width - whole) / 2, y: 1, width: size, height: size, margin: whole - size };
}
