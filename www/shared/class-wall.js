// Draws a class as a wall of small fields, one for each learner, and says which one is at a point.
/** @import {FieldSize} from "./field-pixels.js" */
/** @import {Box, Shape, Sheet} from "./types.js" */
import { groundPalette, paintField } from "./field-pixels.js";
import { circle, line, rectangle } from "./shapes.js";

/**
 * @typedef {object} Wall
 * @property {ArrayLike<number>[]} layouts each as [x…, y…]
 * @property {FieldSize} field such as the settings
 * @property {number} [teacher] the index of the layout that gets a star
 * @property {number} [picked] the index of the layout that gets a coloured frame
 */

/** A wall leaves out the layouts after this many, since they would be too small to see. */
export const MOST_TILES = 60;
/** The pixels between two tiles, and around the wall. The frames and the star need them. */
const GAP = 6;
const MARGIN = 6;
const FRAME = 3;
/** Finer pixels than this cost time, and nobody sees them. */
const FINEST_RATIO = 2;

/** The largest tiles of the field's shape that fit in a box, in reading order. @param {Box} box @param {number} count @param {FieldSize} field @returns {Box[]} */
export function placeTiles(box, count, field) {
  const grids = Array.from({ length: count }, (_, k) => {
    const columns = k + 1;
    const rows = Math.ceil(count / columns);
    const across = (box.width - 2 * MARGIN + GAP) / columns - GAP;
    const up = (box.height - 2 * MARGIN + GAP) / rows - GAP;
    return { columns, rows, scale: Math.min(across / field.side, up / field.height) };
  });
  if (!grids.length) return [];
  const { columns, rows, scale } = grids.reduce((best, grid) => (grid.scale > best.scale ? grid : best));
  const width = Math.max(1, Math.floor(scale * field.side));
  const height = Math.max(1, Math.floor(scale * field.height));
  const left = Math.round(box.x + (box.width + GAP - columns * (width + GAP)) / 2);
  const top = Math.round(box.y + (box.height + GAP - rows * (height + GAP)) / 2);
  return grids.map((_, k) => ({
    x: left + (k % columns) * (width + GAP),
    y: top + Math.floor(k / columns) * (height + GAP),
    width,
    height,
  }));
}

/** The path of a line that lies just outside a tile. @param {Box} tile @param {number} thickness */
function around({ x, y, width, height }, thickness) {
  return rectangle({
    x: x - thickness / 2,
    y: y - thickness / 2,
    width: width + thickness,
    height: height + thickness,
  });
}

/** @param {Box} tile @param {string} stroke @returns {Shape} */
const frame = (tile, stroke) => ({ d: around(tile, FRAME), stroke, width: FRAME });

/** A star on a tile's corner. @param {Sheet} sheet @param {Box} tile @returns {Shape[]} */
function star({ colour }, tile) {
  const radius = Math.max(6, Math.min(12, tile.width / 6));
  const x = tile.x + radius - MARGIN;
  const y = tile.y + radius - MARGIN;
  const corners = Array.from({ length: 10 }, (_, k) => {
    const reach = radius * (k % 2 ? 0.33 : 0.78);
    const angle = (k * Math.PI) / 5;
    return [x + reach * Math.sin(angle), y - reach * Math.cos(angle)];
  });
  return [
    { d: circle(x, y, radius), fill: colour("ink") },
    { d: line(corners), fill: colour("card") },
  ];
}

/** One wall. It keeps its pixels from one picture to the next. */
export class ClassWall {
  /** Where each layout was last drawn. @type {Box[]} */
  tiles = [];
  #canvas = document.createElement("canvas");
  #image = new ImageData(1, 1);

  /** @param {Sheet} sheet @param {Wall} wall @param {Box} [box] the part of the sheet to fill @returns {Shape[]} */
  scene(sheet, wall, box = { x: 0, y: 0, width: sheet.width, height: sheet.height }) {
    this.tiles = placeTiles(box, Math.min(MOST_TILES, wall.layouts.length), wall.field);
    if (!this.tiles.length) return [];
    const rims = this.tiles.map((tile) => around(tile, 1)).join("");
    const shapes = [this.#paint(sheet, wall), { d: rims, stroke: sheet.colour("rim") }];
    const teacher = this.tiles[wall.teacher ?? -1];
    const picked = this.tiles[wall.picked ?? -1];
    if (teacher) shapes.push(frame(teacher, sheet.colour("ink")));
    if (picked) shapes.push(frame(picked, sheet.colour("accent")));
    if (teacher) shapes.push(...star(sheet, teacher));
    return shapes;
  }

  /** The index of the layout at a place on the sheet, if there is one. @param {number[]} place */
  at([x, y]) {
    const index = this.tiles.findIndex(
      (tile) =>
        Math.abs(x - tile.x - tile.width / 2) <= (tile.width + GAP) / 2 &&
        Math.abs(y - tile.y - tile.height / 2) <= (tile.height + GAP) / 2,
    );
    return index < 0 ? undefined : index;
  }

  /** All the tiles as one image. @param {Sheet} sheet @param {Wall} wall @returns {Shape} */
  #paint(sheet, { layouts, field }) {
    const [first] = this.tiles;
    const box = {
      x: first.x,
      y: first.y,
      width: Math.max(...this.tiles.map(({ x }) => x)) + first.width - first.x,
      height: Math.max(...this.tiles.map(({ y }) => y)) + first.height - first.y,
    };
    const ratio = Math.min(FINEST_RATIO, Math.ceil(devicePixelRatio));
    if (this.#image.width !== ratio * box.width || this.#image.height !== ratio * box.height) {
      this.#image = new ImageData(ratio * box.width, ratio * box.height);
      this.#canvas.width = this.#image.width;
      this.#canvas.height = this.#image.height;
    }
    this.#image.data.fill(0);
    const palette = groundPalette(sheet.colour);
    this.tiles.forEach(({ x, y, width, height }, k) => {
      const inImage = { x: ratio * (x - box.x), y: ratio * (y - box.y), width: ratio * width, height: ratio * height };
      paintField(this.#image, inImage, layouts[k], field, palette);
    });
    this.#canvas.getContext("2d")?.putImageData(this.#image, 0, 0);
    return { image: { element: this.#canvas, box } };
  }
}
