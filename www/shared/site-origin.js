// Marks the corner of a site from which its coordinates are measured.
/** @import {Shape, Sheet, Site} from "./types.js" */
/** @import {Placing} from "./site-frame.js" */
import { circle, line, segment } from "./shapes.js";
import { pointsOf, withRole } from "./site-frame.js";

// These three are in ems.
const ARROW_LENGTH = 4;
const HEAD_LENGTH = 0.55;
const LABEL_GAP = 0.8;

/** @param {number[]} point */
export const isOrigin = ([x, y]) => x === 0 && y === 0;

/** Whether the site is flat, and (0, 0) is a corner of its outline. @param {Site} site */
export const hasOriginCorner = (site) =>
  site.units !== "degrees" && withRole(site, "field").some((outline) => pointsOf(outline).some(isOrigin));

/** A ring at the origin, with an arrow along each axis. @param {Sheet} sheet @param {Placing} place @param {Site} site @returns {Shape[]} */
export function originShapes({ em, colour }, { onSheet }, site) {
  if (!hasOriginCorner(site)) return [];
  const [x, y] = onSheet([0, 0]);
  const right = x + ARROW_LENGTH * em;
  const top = y - ARROW_LENGTH * em;
  const head = HEAD_LENGTH * em;
  const xHead = [
    [right - head, y - head],
    [right, y],
    [right - head, y + head],
  ];
  const yHead = [
    [x - head, top + head],
    [x, top],
    [x + head, top + head],
  ];
  const d = circle(x, y, head) + segment(x, y, right, y) + line(xHead) + segment(x, y, x, top) + line(yHead);

  const gap = LABEL_GAP * em;
  // Neither the outline nor the black walls of a floor plan have this colour.
  const ink = colour("term-4");
  const label = { bold: true, fill: ink, stroke: colour("card"), width: 3 };
  return [
    { d, stroke: colour("card"), width: 6 },
    { d, stroke: ink, width: 2.5 },
    { text: "0, 0", x: x + gap, y: y - gap, ...label },
    { text: "x", x: right + gap / 2, y: y - gap, ...label },
    { text: "y", x: x + gap, y: top, ...label },
  ];
}
