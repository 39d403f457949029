// Draws the sensors that stand on a landscape.
/** @import {Setup, Shape, Sheet} from "../shared/types.js" */
/** @import {Projection} from "./view.js" */
import { circle } from "../shared/shapes.js";

/** Where sensor i of a layout [x…, y…] stands. @param {number[]} layout @param {number} i */
export const sensorOf = (layout, i) => [layout[i], layout[layout.length / 2 + i]];

/** The free sensor's start, which is hollow. @param {Sheet} sheet @param {number[]} place @returns {Shape} */
export const startMark = ({ em, colour }, [x, y]) => ({
  d: circle(x, y, 0.35 * em),
  fill: colour("card"),
  stroke: colour("sensor"),
  width: 2,
});

/** On a landscape: the sensors that stay where they are, and the free one's start. @param {Sheet} sheet @param {Projection} projection @param {Setup} setup @returns {Shape[]} */
export function fixedSensors(sheet, { place, scale, box }, { start, settings: { radius } }) {
  // A canvas is slow to draw a circle that is far larger than itself.
  if (!start || radius * scale > 20 * box.width) return [];
  const [home, ...fixed] = Array.from({ length: start.length / 2 }, (_, i) => place(sensorOf(start, i)));
  /** @param {number} r */
  const circles = (r) => fixed.map(([x, y]) => circle(x, y, r)).join("");
  const ink = sheet.colour("sensor");
  return [
    { d: circles(radius * scale), stroke: ink, alpha: 0.35, clip: box },
    { d: circles(0.22 * sheet.em), fill: ink, alpha: 0.6, clip: box },
    { ...startMark(sheet, home), clip: box },
  ];
}
