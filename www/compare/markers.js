// Gives each curve of a chart a marker and a dash pattern, so that curves can be told apart without colour.
/** @import {Shape, Sheet} from "../shared/types.js" */
import { circle, line } from "../shared/shapes.js";

/** In ems. */
const MARKER_RADIUS = 0.3;
/** Curves are solid until the markers run out. */
const DASHES = [[], [7, 3], [2, 3]];

/**
 * A regular polygon. Its size makes up for the area that it lacks beside a circle.
 * @param {number} corners @param {number} firstCorner in turns, clockwise from the top @param {number} size
 * @returns {typeof circle}
 */
const polygon = (corners, firstCorner, size) => (x, y, radius) => {
  const angles = Array.from({ length: corners }, (_, k) => 2 * Math.PI * (firstCorner + k / corners));
  const reach = size * radius;
  return `${line(angles.map((angle) => [x + reach * Math.sin(angle), y - reach * Math.cos(angle)]))}z`;
};

const OUTLINES = [circle, polygon(4, 1 / 8, 1.25), polygon(3, 0, 1.4), polygon(4, 0, 1.3), polygon(3, 1 / 2, 1.4)];

/** Filled and hollow markers take turns. @param {Sheet} sheet @param {number} index the curve's place @param {string} stroke its colour */
export function curveStyle({ em, colour }, index, stroke) {
  const outline = OUTLINES[index % OUTLINES.length];
  const fill = index % 2 ? colour("card") : stroke;
  const round = Math.floor(index / (2 * OUTLINES.length));
  return {
    stroke,
    dash: round ? DASHES[round % DASHES.length] : undefined,
    /** @param {number} x @param {number} y @returns {Shape} */
    marker: (x, y) => ({ d: outline(x, y, MARKER_RADIUS * em), fill, stroke, width: 1.5 }),
  };
}
