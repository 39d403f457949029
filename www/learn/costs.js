// Draws a fitness as a bar of its three weighted parts.
/** @import {Box, Shape, Sheet} from "../shared/types.js" */
/** @import {Score} from "../../pkg/cstlbo.js" */
import { listed } from "../shared/format.js";
import { rectangle } from "../shared/shapes.js";
import { key } from "./marks.js";

/** In the order of a score's parts. */
export const COSTS = [
  { text: "uncovered", colour: "hole" },
  { text: "movement", colour: "sensor" },
  { text: "covered twice", colour: "twice" },
];

/** The height of a bar with its heading, in ems. */
export const BAR_EMS = 3.1;

/** A fitness or one of its parts. @param {number} value */
export const cost = (value) => value.toFixed(3);

/** @param {Score} score */
export function costSentence({ fitness, parts }) {
  const named = COSTS.map(({ text }, k) => `${cost(parts[k])} (${text})`);
  return `The fitness is ${cost(fitness)}. Its parts are ${listed(named)}.`;
}

/**
 * @param {Sheet} sheet @param {Omit<Box, "height">} box @param {string} heading @param {Score} score
 * @param {number} full the fitness that would fill the box
 * @returns {Shape[]}
 */
export function costBar({ em, colour }, { x, y, width }, heading, { fitness, parts }, full) {
  const track = { x, y: y + 1.5 * em, width, height: 1.1 * em };
  /** @type {Shape[]} */
  const shapes = [
    { text: heading, x, y: y + 0.7 * em, fill: colour("ink") },
    { text: cost(fitness), x: x + width, y: y + 0.7 * em, align: "end", bold: true, fill: colour("ink") },
    { d: rectangle(track), fill: colour("card"), stroke: colour("line") },
  ];
  let left = x;
  parts.forEach((part, k) => {
    const length = (width * part) / full;
    shapes.push({ d: rectangle({ ...track, x: left, width: length }), fill: colour(COSTS[k].colour) });
    left += length;
  });
  return shapes;
}

/** @param {Sheet} sheet @param {number} y */
export const costKey = (sheet, y) =>
  key(
    sheet,
    COSTS.map(({ text, colour }) => ({ name: colour, text })),
    y,
  );
