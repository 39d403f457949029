// Paints a very small field pixel by pixel. For a thousand disks a frame, that costs far less than a canvas's paths.
/** @import {Box, Sheet} from "./types.js" */

/** @typedef {{side: number, height: number, radius: number}} FieldSize */

/** A disk is measured along this many lines in each row of pixels, which smooths its edge. */
const LINES_PER_ROW = 2;
/** The number of shades from uncovered ground to covered ground, and again from there to ground covered twice. */
const SHADES = 16;

/** The pixel for each depth of cover from 0 to 2, in steps of 1 / SHADES. @param {Sheet["colour"]} colour */
export function groundPalette(colour) {
  const grounds = ["hole", "once", "twice"].map((name) => (colour(name).match(/[\d.]+/g) ?? []).map(Number));
  const bytes = new Uint8ClampedArray(4 * (2 * SHADES + 1)).fill(255);
  for (let shade = 0; shade <= 2 * SHADES; shade++) {
    const from = grounds[Math.floor(shade / SHADES)];
    const to = grounds[Math.ceil(shade / SHADES)];
    const share = (shade % SHADES) / SHADES;
    for (const channel of [0, 1, 2]) bytes[4 * shade + channel] = from[channel] + share * (to[channel] - from[channel]);
  }
  return new Uint32Array(bytes.buffer);
}

/** For each pixel, how many more disks lie over it than over the pixel on its left. Every field uses it in turn. */
let rises = new Float32Array();

/** Adds a rise at a place that may be between two pixels. @param {number} place @param {number} rise */
function addRise(place, rise) {
  const pixel = Math.floor(place);
  const forNext = rise * (place - pixel);
  rises[pixel] += rise - forNext;
  rises[pixel + 1] += forNext;
}

/**
 * @param {ImageData} image @param {Box} box where the field goes, in whole pixels
 * @param {ArrayLike<number>} layout as [x…, y…] @param {FieldSize} field @param {Uint32Array} palette
 */
export function paintField(image, { x: left, y: top, width, height }, layout, field, palette) {
  // A disk that ends at the right side needs two places beyond it.
  const rowLength = width + 2;
  if (rises.length < rowLength * height) rises = new Float32Array(rowLength * height);
  rises.fill(0);
  const sensors = layout.length / 2;
  const scale = width / field.side;
  const linesPerUnit = (LINES_PER_ROW * height) / field.height;
  for (let i = 0; i < sensors; i++) {
    const x = scale * layout[i];
    const down = field.height - layout[sensors + i];
    const firstLine = Math.max(0, Math.round((down - field.radius) * linesPerUnit));
    const endLine = Math.min(LINES_PER_ROW * height, Math.round((down + field.radius) * linesPerUnit));
    for (let line = firstLine; line < endLine; line++) {
      const dy = (line + 0.5) / linesPerUnit - down;
      const half = scale * Math.sqrt(Math.max(0, field.radius * field.radius - dy * dy));
      const row = Math.floor(line / LINES_PER_ROW) * rowLength;
      addRise(row + Math.max(0, Math.min(width, x - half)), 1 / LINES_PER_ROW);
      addRise(row + Math.max(0, Math.min(width, x + half)), -1 / LINES_PER_ROW);
    }
  }

  const pixels = new Uint32Array(image.data.buffer);
  for (let y = 0; y < height; y++) {
    const first = (top + y) * image.width + left;
    let depth = 0;
    for (let x = 0; x < width; x++) {
      depth += rises[y * rowLength + x];
      pixels[first + x] = palette[Math.trunc(Math.min(2, depth) * SHADES + 0.5)];
    }
  }
}
