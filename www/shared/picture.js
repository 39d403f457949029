// Saves one or more canvases' pictures as one PNG or SVG file.
/** @import {Panel, Shape} from "./types.js" */
import { download } from "./download.js";
import { rectangle, toSvg } from "./shapes.js";
import { render } from "./surface.js";
import { colour } from "./theme.js";

/** The height that a caption takes from the top of its panel. */
export const CAPTION = 28;
const EM = 15;

/** @param {Panel} panel @returns {Shape[]} */
function placed({ scene, box: { x, y, width, height }, caption }) {
  const top = caption ? CAPTION : 0;
  const shapes = scene({ width, height: height - top, em: EM, colour }).map((shape) => ({
    ...shape,
    shift: [x, y + top],
  }));
  return caption
    ? [...shapes, { text: caption, x: x + width / 2, y: y + 18, align: "middle", fill: colour("ink") }]
    : shapes;
}

/** @param {string} name ending in .png or .svg @param {Panel[]} panels */
export async function savePicture(name, panels) {
  const width = Math.max(...panels.map(({ box }) => box.x + box.width));
  const height = Math.max(...panels.map(({ box }) => box.y + box.height));
  const sheet = { width, height, em: EM, colour };
  const shapes = [{ d: rectangle({ x: 0, y: 0, width, height }), fill: colour("card") }, ...panels.flatMap(placed)];
  if (name.endsWith(".svg"))
    return download(name, toSvg(shapes, sheet, panels.map(({ description }) => description).join(" ")));
  const canvas = document.createElement("canvas");
  render(canvas, () => shapes, sheet, 2.5);
  download(name, await new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? ""))));
}
