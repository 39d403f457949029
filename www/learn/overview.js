// Draws the whole search space in a corner of the zoomed map, with where the class began and where it is now.
/** @import {Box, Moment, Shape, Sheet} from "../shared/types.js" */
/** @import {Terrain} from "./terrain.js" */
/** @import {View} from "./view.js" */
import { brief } from "../shared/format.js";
import { line, rectangle } from "../shared/shapes.js";
import { square } from "./marks.js";
import { project } from "./view.js";

/** The corner of the map, other than the scale's, that hides the fewest places. @param {Box} map @param {number[][]} places @param {number[]} [optimum] its place, which is never hidden */
export function overviewCorner(map, places, optimum) {
  const size = Math.round(0.26 * map.width);
  const right = map.x + map.width - size;
  const bottom = map.y + map.height - size;
  const boxes = [
    { x: right, y: map.y, width: size, height: size },
    { x: map.x, y: map.y, width: size, height: size },
    { x: right, y: bottom, width: size, height: size },
  ];
  /** @param {Box} box @param {number[]} place */
  const offCentre = (box, [x, y]) => Math.max(Math.abs(x - box.x - size / 2), Math.abs(y - box.y - size / 2)) / size;
  /** @param {Box} box */
  function hides(box) {
    if (optimum && offCentre(box, optimum) < 0.65) return Infinity;
    return places.filter((place) => offCentre(box, place) < 0.6).length;
  }
  return boxes.reduce((best, box) => (hides(box) < hides(best) ? box : best));
}

/** @param {Sheet} sheet @param {Box} box its corner of the map @param {{whole: Terrain, view: View, moment: Moment}} what @returns {Shape[]} */
export function overview(sheet, box, { whole, view, moment: { lower, upper, first, x } }) {
  const { colour, em } = sheet;
  const side = upper[0] - lower[0];
  const { place, scale } = project({ x: lower[0], y: lower[1], size: side }, box);
  /** @param {number[][]} points */
  const dots = (points) => points.map((point) => square(place(point), 2)).join("");
  const [centreX, centreY] = place([view.x + view.size / 2, view.y + view.size / 2]);
  const size = Math.max(9, view.size * scale);
  const paths = first.length === x.length ? x.map((point, i) => line([place(first[i]), place(point)])).join("") : "";
  /** @type {Shape[]} */
  const inside = [
    ...whole.shapes(sheet, place),
    { d: paths, stroke: colour("accent"), alpha: 0.25 },
    { d: dots(first), fill: colour("card"), stroke: colour("accent") },
    { d: dots(x), fill: colour("accent") },
    {
      d: rectangle({ x: centreX - size / 2, y: centreY - size / 2, width: size, height: size }),
      stroke: colour("term-1"),
      width: 2,
    },
  ];
  const zoom = `Zoom ${brief(side / view.size, 2)}×`;
  const label = { x: box.x + box.width / 2, y: box.y + box.height - 0.7 * em };
  return [
    ...inside.map((shape) => ({ ...shape, clip: box })),
    { d: rectangle(box), stroke: colour("ink") },
    { text: zoom, ...label, align: "middle", fill: colour("ink"), stroke: colour("card"), width: 3 },
  ];
}
