// Finds the level and upright lines of a picture near a tap, so that a tracing is more exact than a finger.
/** @import {Shape} from "../shared/types.js" */
import { make } from "../shared/dom.js";
import { nearestWithin } from "./sides.js";

/** Whether the picture is dark at a place on the sheet. @typedef {(place: number[]) => boolean} Ink */

/** The picture is sampled so finely that a tap's reach is this many samples. */
const REACH = 16;
// These three are in samples. The patch reaches past a door. Letters are too short to be lines, and dark ground is too thick.
const PATCH_SIDE = 10 * REACH;
const SHORTEST_LINE = 1.5 * REACH;
const THICKEST_LINE = 0.75 * REACH;
/** A line that stops short of the tap counts as further away, by this share of the gap. */
const GAP_COST = 0.5;
/** Of 255. */
const LIGHTEST_INK = 150;

/** @type {CanvasRenderingContext2D | null | undefined} */
let patch;

/** Samples a square patch of a picture. @param {NonNullable<Shape["image"]>} image as it is on the sheet @param {number[]} middle @param {number} reach @returns {Ink | undefined} */
export function inkAround({ element, box }, middle, reach) {
  patch ??= make("canvas", { width: PATCH_SIDE, height: PATCH_SIDE }).getContext("2d", { willReadFrequently: true });
  if (!patch) return undefined;
  const zoom = REACH / reach;
  /** @param {number[]} place */
  const onPatch = (place) => place.map((position, axis) => PATCH_SIDE / 2 + zoom * (position - middle[axis]));
  const [left, top] = onPatch([box.x, box.y]);
  patch.fillStyle = "#fff";
  patch.fillRect(0, 0, PATCH_SIDE, PATCH_SIDE);
  patch.drawImage(element, left, top, zoom * box.width, zoom * box.height);

  const { data } = patch.getImageData(0, 0, PATCH_SIDE, PATCH_SIDE);
  return (place) => {
    const [x, y] = onPatch(place).map(Math.floor);
    const isOnPatch = Math.min(x, y) >= 0 && Math.max(x, y) < PATCH_SIDE;
    // Of a sample's four channels, green is the nearest to its lightness.
    return isOnPatch && data[4 * (y * PATCH_SIDE + x) + 1] <= LIGHTEST_INK;
  };
}

/** How far from the patch's middle the nearest line in one row or column ends. It is infinite without one. @param {(step: number) => boolean} isInk */
function gapToLine(isInk) {
  let gap = Infinity;
  let start = -PATCH_SIDE / 2;
  for (let step = start; step < PATCH_SIDE / 2; step++) {
    if (!isInk(step)) start = step + 1;
    else if (step + 1 - start >= SHORTEST_LINE) gap = Math.min(gap, Math.max(0, start, -step));
  }
  return gap;
}

/** How many samples the middle of the nearest line is from that of the patch. @param {(lane: number, step: number) => boolean} isInk */
function offsetOfLine(isInk) {
  const lines = [];
  /** One for each lane of the line that is being crossed. @type {number[]} */
  let gaps = [];
  for (let lane = -2 * REACH; lane < 2 * REACH; lane++) {
    const gap = gapToLine((step) => isInk(lane, step));
    if (gap < Infinity) {
      gaps.push(gap);
      continue;
    }
    const offset = lane - gaps.length / 2;
    const isLine = gaps.length > 0 && gaps.length <= THICKEST_LINE;
    if (isLine && Math.abs(offset) <= REACH) lines.push({ offset, gap: Math.min(...gaps) });
    gaps = [];
  }
  return nearestWithin(lines, ({ offset, gap }) => Math.abs(offset) + GAP_COST * gap, Infinity)?.offset;
}

/**
 * Moves a place onto the nearest upright line and the nearest level one, as far as they are within reach.
 * @param {Ink} ink @param {number[]} place @param {number} reach
 */
export function ontoLines(ink, [x, y], reach) {
  const pixels = reach / REACH;
  /** @param {number} column @param {number} row */
  const isInk = (column, row) => ink([x + (column + 0.5) * pixels, y + (row + 0.5) * pixels]);
  const right = offsetOfLine(isInk);
  const down = offsetOfLine((row, column) => isInk(column, row));
  return {
    place: [x + (right ?? 0) * pixels, y + (down ?? 0) * pixels],
    isJunction: right !== undefined && down !== undefined,
  };
}
