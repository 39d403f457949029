// Draws a sensor field in a part of the sheet.
/** @import {Box, Resolved, Shape, Sheet} from "../shared/types.js" */
import { FIELD_MARGINS, fieldScene } from "../shared/field.js";
import { project } from "./view.js";

/** The layers that show only the ground and the sensors. */
export const GROUND = ["holes", "double", "disks"];

/** The largest square at the top of a sheet that leaves so many ems under it. @param {Sheet} sheet @param {number} footer @returns {Box} */
export function squareAbove({ width, height, em }, footer) {
  const size = Math.floor(Math.min(width - 2, height - footer * em));
  return { x: Math.round((width - size) / 2), y: 1, width: size, height: size };
}

/** How a square field lies in a box. @param {Resolved} settings @param {Box} box */
export const fieldProjection = ({ side }, box) => project({ x: 0, y: 0, size: side }, box);

/** A field that fills a box exactly. @param {Sheet} sheet @param {Box} box @param {Parameters<typeof fieldScene>[1]} view @returns {Shape[]} */
export function fieldIn(sheet, { x, y, width, height }, view) {
  const own = { ...sheet, width: width + FIELD_MARGINS, height: height + FIELD_MARGINS };
  const shift = [x - FIELD_MARGINS / 2, y - FIELD_MARGINS / 2];
  return fieldScene(own, view).map((shape) => ({ ...shape, shift }));
}
