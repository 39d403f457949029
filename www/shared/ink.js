// Turns a picture into ink of one colour on a clear ground, which can be laid over other things and leave them visible.
//
// For a drawing on white paper this looks like a multiply blend. Unlike a blend, it also works on a dark page, for a
// light drawing on a dark ground, and in every program that reads SVG.
import { make } from "./dom.js";

/** A pixel has four bytes: red, green, blue and opacity. */
const BYTES = 4;
const WHITE = 255;
/** A picture whose median lightness is below this is taken to be light lines on a dark ground. */
const DARK_GROUND = 70;
/** At least this share of a picture is taken to be bare paper. */
const PAPER_SHARE = 0.1;
/** With few levels of opacity, a JPEG's noise is dropped, and a saved picture stays small. */
const LEVELS = 12;

/** The picture that was last made, since a map is redrawn many times. @type {{source: unknown, colour: string, canvas: HTMLCanvasElement} | undefined} */
let last;

/** The value that this share of the values lie below. @param {Uint8Array} values @param {number} share */
function quantile(values, share) {
  const counts = new Uint32Array(WHITE + 1);
  for (const value of values) counts[value]++;
  let below = 0;
  return counts.findIndex((count) => (below += count) >= share * values.length);
}

/** Makes each pixel as opaque as it differs from the paper. @param {Uint8ClampedArray} pixels */
function clearPaper(pixels) {
  let lightness = new Uint8Array(pixels.length / BYTES);
  for (let i = 0; i < lightness.length; i++)
    lightness[i] = (pixels[BYTES * i] + pixels[BYTES * i + 1] + pixels[BYTES * i + 2]) / 3;
  if (quantile(lightness, 0.5) < DARK_GROUND) lightness = lightness.map((value) => WHITE - value);
  const paper = quantile(lightness, 1 - PAPER_SHARE);
  for (let i = 0; i < lightness.length; i++) {
    const level = Math.round(LEVELS * (1 - lightness[i] / paper));
    pixels[BYTES * i + 3] = (WHITE * level) / LEVELS;
  }
}

/** @param {HTMLImageElement | HTMLCanvasElement} picture it has loaded, and is not in the document @param {string} colour */
export function asInk(picture, colour) {
  const source = "src" in picture ? picture.src : picture;
  if (last?.source === source && last.colour === colour) return last.canvas;
  const { width, height } = picture;
  const canvas = make("canvas", { width, height });
  const context = canvas.getContext("2d");
  if (!context) return picture;
  context.drawImage(picture, 0, 0);
  const image = context.getImageData(0, 0, width, height);
  clearPaper(image.data);
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = "source-in";
  context.fillStyle = colour;
  context.fillRect(0, 0, width, height);
  last = { source, colour, canvas };
  return canvas;
}
