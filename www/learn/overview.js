// Draws the whole search space in a corner of the zoomed map, with where the class began and where it is now.
/** @import {Box, Moment, Shape, Sheet} from "../shared/types.js" */
/** @import {Terrain} from "./terrain.js" */
/** @import {View} from "./view.js" */
import { brief } from "../shared/format.js";
import { circle, line, rectangle } from "../shared/shapes.js";
import { project } from "./view.js";

/** The corner of the map, other than the scale's, that hides the fewest places. @param {Box} map @param {number[][]} places */
function corner(map, places) {
  const size = Math.round(0.26 * map.width);
  const right = map.x + map.width - size;
  const bottom = map.y + map.height - size;
  const boxes = [
    { x: right, y: map.y, width: size, height: size },
    { x: map.x, y: map.y, width: size, height: size },
    { x: right, y: bottom, width: size, height: size },
  ];
  /** @param {Box} box */
  const hides = (box) =>
    places.filter(([x, y]) => Math.max(Math.abs(x - box.x - size / 2), Math.abs(y - box.y - size / 2)) < 0.6 * size)
      .length;
  return boxes.reduce((best, box) => (hides(box) < hides(best) ? box : best));
}

/** @param {Sheet} sheet @param {Box} map @param {number[][]} busy @param {{whole: Terrain, view: View, moment: Moment}} what @returns {Shape[]} */
export function overview(sheet, map, busy, { whole, view, moment: { lower, upper, first, x } }) {
  const { colour, em } = sheet;
  const box = corner(map, busy);
  const side = upper[0] - lower[0];
  const { place, scale } = project({ x: lower[0], y: lower[1], size: side }, box);
  /** @param {number[][]} points */
  const dots = (points) =>
    points
      .map(place)
      .map(([across, down]) => circle(across, down, 2))
      .join("");
  const [centreX, centreY] = place([view.x + view.size / 2, view.y + view.size / 2]);
  const size = Math.max(9, view.size * scale);
  const paths = first.length === x.length ? x.map((point, i) => line([place(first[i]), place(point)])).join("") : "";
  /** @type {Shape[]} */
  const inside = [
    ...whole.shapes(sheet, place),
    { d: paths, stroke: colour("sensor"), alpha: 0.25 },
    { d: dots(first), fill: colour("card"), stroke: colour("sensor") },
    { d: dots(x), fill: colour("sensor") },
    {
      d: rectangle({ x: centreX - size / 2, y: centreY - size / 2, width: size, height: size }),
      stroke: colour("term-1"),
      width: 2,
    },
  ];
  const zoom = `Zoom ${brief(side / view.size, 2)}×`;
  const label = { x: box.x + box.width / 2, y: box.y > map.y ? box.y - 0.7 * em : box.y + box.height + 0.7 * em };
  return [
    ...inside.map((shape) => ({ ...shape, clip: box })),
    { d: rectangle(box), stroke: colour("ink") },
    { text: zoom, ...label, align: "middle", fill: colour("ink"), stroke: colour("card"), width: 3 },
  ];
}
