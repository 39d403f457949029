// Turns a picture file into a JPEG that is small enough to keep in a saved site.
import { make } from "../shared/dom.js";

/** In pixels. */
const LONGEST_SIDE = 2400;
/** An SVG need not state its size. */
const DEFAULT_SIDE = 1000;
const JPEG_QUALITY = 0.85;

/** @param {Blob} file */
async function decode(file) {
  const image = make("img", { src: URL.createObjectURL(file) });
  try {
    await image.decode();
    return image;
  } catch {
    throw new Error("this picture cannot be shown; use PNG, JPEG or SVG");
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/**
 * @param {Blob} file
 * @returns {Promise<{href: string, width: number, height: number}>} the JPEG as a data URL, and the original's size
 */
export async function readImage(file) {
  const image = await decode(file);
  const width = image.naturalWidth || DEFAULT_SIDE;
  const height = image.naturalHeight || DEFAULT_SIDE;
  const scaleToFit = LONGEST_SIDE / Math.max(width, height);
  // Only an SVG gains detail when it is enlarged.
  const scale = file.type.includes("svg") ? scaleToFit : Math.min(1, scaleToFit);

  const canvas = make("canvas", { width: Math.ceil(scale * width), height: Math.ceil(scale * height) });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("the picture is too large to draw");
  // A JPEG has no transparency.
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return { href: canvas.toDataURL("image/jpeg", JPEG_QUALITY), width, height };
}
