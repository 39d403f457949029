// Draws a scale bar.
/** @import {Shape, Sheet} from "./types.js" */
import { line } from "./shapes.js";

/**
 * The longest round length that fits in `room` pixels, from a point rightward.
 * @param {Sheet} sheet @param {number[]} from @param {number} scale pixels a unit @param {number} room
 * @param {(length: number) => string} label
 * @returns {Shape[]}
 */
export function scaleBar({ em, colour }, [x, y], scale, room, label) {
  const power = 10 ** Math.floor(Math.log10(room / scale));
  const firstDigit = [5, 2].find((digit) => digit * power * scale <= room) ?? 1;
  const length = power * firstDigit;
  const end = x + length * scale;
  const tick = 0.25 * em;
  return [
    {
      d: line([
        [x, y - tick],
        [x, y + tick],
        [end, y + tick],
        [end, y - tick],
      ]),
      stroke: colour("ink"),
      width: 1.5,
    },
    { text: label(length), x: end + 0.5 * em, y, fill: colour("ink"), stroke: colour("card"), width: 3 },
  ];
}
