// Saves one or more canvases' pictures as one PNG or SVG file.
/** @import {Panel, Shape} from "./types.js" */
import { download } from "./download.js";
import { rectangle, toSvg } from "./shapes.js";
import { render } from "./surface.js";
import { colour } from "./theme.js";

/** The height that a caption takes from the top of its panel. */
export const CAPTION = 28;
const EM = 15;
const LINE_HEIGHT = 21;
/** The width of a letter in a wide font, in ems. */
const LETTER_WIDTH = 0.57;
/** How many pixels of a PNG stand for one CSS pixel. */
const PNG_PIXEL_RATIO = 2.5;

/** A panel's shapes and caption, moved to its place in the picture. @param {Panel} panel @returns {Shape[]} */
function placed({ scene, box: { x, y, width, height }, caption }) {
  const top = caption ? CAPTION : 0;
  const sheet = { width, height: height - top, em: EM, colour };
  /** @type {Shape[]} */
  const shapes = scene(sheet).map((shape) => ({ ...shape, shift: [x, y + top] }));
  if (caption) shapes.push({ text: caption, x: x + width / 2, y: y + 18, align: "middle", fill: colour("ink") });
  return shapes;
}

/** @param {Panel[]} panels */
export const rightOf = (panels) => Math.max(...panels.map(({ box }) => box.x + box.width));
/** @param {Panel[]} panels */
export const bottomOf = (panels) => Math.max(...panels.map(({ box }) => box.y + box.height));

/** Panels of one size, in rows of so many. @param {Panel[]} panels @param {number} across @returns {Panel[]} */
export const tiled = (panels, across) =>
  panels.map(({ box, ...panel }, k) => ({
    ...panel,
    box: { ...box, x: (k % across) * box.width, y: Math.floor(k / across) * box.height },
  }));

/** Breaks a text at spaces into lines that fit even in a wide font. @param {string} text @param {number} width */
function wrapped(text, width) {
  const most = Math.floor(width / (LETTER_WIDTH * EM));
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, "g")) ?? [];
}

/** @param {Panel[]} panels @param {string[]} notes the settings, to go underneath */
function composed(panels, notes) {
  const width = rightOf(panels);
  const bottom = bottomOf(panels);
  const lines = notes.flatMap((note) => wrapped(note, width - 16));
  const height = bottom + LINE_HEIGHT * lines.length + 10;
  const sheet = { width, height, em: EM, colour };
  const shapes = [
    { d: rectangle({ x: 0, y: 0, width, height }), fill: colour("card") },
    ...panels.flatMap(placed),
    ...lines.map((text, k) => ({ text, x: 8, y: bottom + LINE_HEIGHT * (k + 0.6), fill: colour("muted") })),
  ];
  return { shapes, sheet };
}

/** @param {Panel[]} panels @param {string[]} notes */
export function svgOf(panels, notes) {
  const { shapes, sheet } = composed(panels, notes);
  return toSvg(shapes, sheet, panels.map(({ description }) => description).join(" "));
}

/** @param {string} name ending in .png or .svg @param {Panel[]} panels @param {string[]} notes */
export async function savePicture(name, panels, notes) {
  if (name.endsWith(".svg")) return download(name, svgOf(panels, notes));
  const { shapes, sheet } = composed(panels, notes);
  const canvas = document.createElement("canvas");
  render(canvas, () => shapes, sheet, PNG_PIXEL_RATIO);
  /** @type {Blob | null} */
  const png = await new Promise((resolve) => canvas.toBlob(resolve));
  download(name, png ?? "");
}
