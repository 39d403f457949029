// Writes the length of each side of a shape on it. Everything here is in pixels on the sheet.
/** @import {Box, Shape, Sheet} from "../shared/types.js" */
import { distance } from "../shared/points.js";
import { rectangle } from "../shared/shapes.js";

// These four are in ems.
const LETTER_WIDTH = 0.56;
const PADDING = 0.5;
const LABEL_HEIGHT = 1.35;
const SHORTEST_LABELLED_SIDE = 2.5;

/** A label's box, about its middle but within the sheet. @param {Sheet} sheet @param {string} text @param {number[]} middle @returns {Box} */
function boxFor(sheet, text, [x, y]) {
  const width = (LETTER_WIDTH * text.length + PADDING) * sheet.em;
  const height = LABEL_HEIGHT * sheet.em;
  return {
    x: Math.max(0, Math.min(sheet.width - width, x - width / 2)),
    y: Math.max(0, Math.min(sheet.height - height, y - height / 2)),
    width,
    height,
  };
}

/** @param {Box} a @param {Box} b */
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** @param {Sheet} sheet @param {number[]} place */
const isOnSheet = ({ width, height }, [x, y]) => x >= 0 && y >= 0 && x <= width && y <= height;

/** Text on a plain ground, which can be read over any picture. @param {Sheet} sheet @param {string} text @param {number[]} middle @param {string} fill @returns {Shape[]} */
export function textBox(sheet, text, middle, fill) {
  const box = boxFor(sheet, text, middle);
  return [
    { d: rectangle(box), fill: sheet.colour("card"), alpha: 0.92 },
    { text, x: box.x + box.width / 2, y: box.y + box.height / 2, align: "middle", bold: true, fill },
  ];
}

/** The middle of the part of a side that is in view, if there is such a part. @param {Sheet} sheet @param {number[]} from @param {number[]} to */
function visibleMiddle(sheet, from, to) {
  let start = 0;
  let end = 1;
  for (const [axis, limit] of [sheet.width, sheet.height].entries()) {
    const step = to[axis] - from[axis];
    if (step === 0) continue;
    const atEdges = [-from[axis] / step, (limit - from[axis]) / step];
    start = Math.max(start, Math.min(...atEdges));
    end = Math.min(end, Math.max(...atEdges));
  }
  const middle = from.map((coordinate, axis) => coordinate + ((start + end) / 2) * (to[axis] - coordinate));
  return start < end && isOnSheet(sheet, middle) ? middle : undefined;
}

/**
 * A label is left out if it would cover another. Later sides go first, so the one being drawn always has its label.
 * @param {Sheet} sheet @param {number[][][]} chains @param {(pixels: number) => string} lengthInWords @returns {Shape[]}
 */
export function sideLabels(sheet, chains, lengthInWords) {
  const sides = chains.flatMap((chain) => chain.slice(1).map((to, i) => [chain[i], to]));
  /** @type {Box[]} */
  const taken = [];
  const shapes = [];
  for (const [from, to] of sides.reverse()) {
    const length = distance(from, to);
    const middle = visibleMiddle(sheet, from, to);
    if (!middle || length < SHORTEST_LABELLED_SIDE * sheet.em) continue;
    const text = lengthInWords(length);
    const box = boxFor(sheet, text, middle);
    if (taken.some((other) => overlap(box, other))) continue;
    taken.push(box);
    shapes.push(...textBox(sheet, text, middle, sheet.colour("accent")));
  }
  return shapes;
}
