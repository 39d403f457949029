// A picture is a list of shapes. This builds their paths, and renders a list to a canvas or to SVG.
/** @import {Box, Shape, Sheet} from "./types.js" */

const FONT = "Inter, system-ui, sans-serif";

/** How far a text's baseline is below its middle, in ems. */
const BASELINE = 0.35;

/** Rounds to eighths of a pixel, which print exactly and quickly. @param {number} value */
const rounded = (value) => Math.round(8 * value) / 8;

/** @param {number} x @param {number} y */
export const at = (x, y) => `${rounded(x)} ${rounded(y)}`;

/** @param {number[][]} points */
export const line = (points) => points.map(([x, y], i) => (i ? "L" : "M") + at(x, y)).join("");

/** @param {number} x0 @param {number} y0 @param {number} x1 @param {number} y1 */
export const segment = (x0, y0, x1, y1) => `M${at(x0, y0)}L${at(x1, y1)}`;

/** @param {Box} box */
export const rectangle = ({ x, y, width, height }) =>
  `M${at(x, y)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}z`;

/** @param {number} x @param {number} y @param {number} r */
export const circle = (x, y, r) =>
  `M${at(x - r, y)}a${at(r, r)} 0 1 0 ${2 * rounded(r)} 0a${at(r, r)} 0 1 0 ${-2 * rounded(r)} 0`;

/** @param {number} x @param {number} y @param {number} r */
export const cross = (x, y, r) => segment(x - r, y - r, x + r, y + r) + segment(x - r, y + r, x + r, y - r);

/** Sets the context's shift, clips and style for one shape. @param {CanvasRenderingContext2D} context @param {Shape} shape */
function prepare(context, { shift, clip, within = [], fill, stroke, width = 1, dash = [], alpha = 1 }) {
  if (shift) context.translate(shift[0], shift[1]);
  if (clip) {
    // A clip on whole pixels needs no smoothing, which makes all that is drawn through it cheaper.
    context.beginPath();
    context.rect(Math.round(clip.x), Math.round(clip.y), Math.round(clip.width), Math.round(clip.height));
    context.clip();
  }
  for (const path of within) context.clip(new Path2D(path));
  if (fill) context.fillStyle = fill;
  if (stroke) context.strokeStyle = stroke;
  context.lineWidth = width;
  context.globalAlpha = alpha;
  context.lineJoin = "round";
  context.setLineDash(dash);
}

/** @param {CanvasRenderingContext2D} context @param {Shape[]} shapes @param {number} em */
export function paint(context, shapes, em) {
  for (const shape of shapes) {
    const { image, text, x = 0, y = 0, align = "start" } = shape;
    context.save();
    prepare(context, shape);
    if (image) {
      // Otherwise a large picture loses its thin lines when it is drawn small.
      if (image.element.width > 2 * image.box.width) context.imageSmoothingQuality = "high";
      context.drawImage(image.element, image.box.x, image.box.y, image.box.width, image.box.height);
    } else if (text === undefined) {
      const path = new Path2D(shape.d);
      if (shape.fill) context.fill(path);
      if (shape.stroke) context.stroke(path);
    } else {
      context.font = `${shape.bold ? 600 : 400} ${em}px ${FONT}`;
      context.textAlign = align === "middle" ? "center" : align;
      if (shape.stroke) context.strokeText(text, x, y + BASELINE * em);
      context.fillText(text, x, y + BASELINE * em);
    }
    context.restore();
  }
}

/** Makes text safe in markup; XML has no way at all to write control characters. @param {string} text */
export const escaped = (text) => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`).replace(/\p{Cc}/gu, " ");

/** @param {string} tag @param {Record<string, unknown>} attributes @param {string} [content] markup */
function element(tag, attributes, content = "") {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const written = given.map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  return `<${tag}${written.join("")}>${content}</${tag}>`;
}

/** One shape as SVG. @param {Shape} shape @param {number} em @param {(Box | string)[]} clips those that the file defines */
function shapeToSvg(shape, em, clips) {
  const { d, text, x = 0, y = 0, align, bold, fill = "none", stroke, clip } = shape;
  const style = {
    fill,
    stroke,
    opacity: shape.alpha,
    "stroke-width": shape.width,
    "stroke-dasharray": shape.dash?.join(" "),
    transform: shape.shift?.some(Boolean) ? `translate(${shape.shift})` : undefined,
    "clip-path": clip && `url(#clip${clips.indexOf(clip)})`,
  };
  if (shape.image) {
    const { element: source, box } = shape.image;
    return element("image", { ...style, ...box, href: "src" in source ? source.src : source.toDataURL() });
  }
  if (shape.within) {
    // An element takes only one clip, so each has a group.
    const { transform, "clip-path": outer, ...own } = style;
    let mark = element("path", { d, ...own });
    for (const path of shape.within) mark = element("g", { "clip-path": `url(#clip${clips.indexOf(path)})` }, mark);
    return element("g", { transform, "clip-path": outer }, mark);
  }
  if (text === undefined) return element("path", { d, ...style });
  const place = {
    x: rounded(x),
    y: rounded(y + BASELINE * em),
    "text-anchor": align,
    "font-weight": bold ? 600 : undefined,
  };
  const letters = element("text", { ...place, ...style, stroke: undefined, "stroke-width": undefined }, escaped(text));
  if (!stroke) return letters;
  // The halo is a text of its own, since many converters ignore paint-order and would stroke over the letters.
  const halo = element("text", { ...place, ...style, fill: stroke, "aria-hidden": true }, escaped(text));
  return halo + letters;
}

/** @param {Shape[]} shapes @param {Sheet} sheet @param {string} title */
export function toSvg(shapes, { width, height, em }, title) {
  const usedClips = shapes.flatMap(({ clip, within = [] }) => [clip, ...within]).filter((clip) => clip !== undefined);
  const clips = [...new Set(usedClips)];
  const definitions = clips.map((clip, i) => {
    const d = typeof clip === "string" ? clip : rectangle(clip);
    return element("clipPath", { id: `clip${i}` }, element("path", { d }));
  });
  const marks = shapes.map((shape) => shapeToSvg(shape, em, clips));
  const children = [element("title", {}, escaped(title)), ...definitions, ...marks];
  const frame = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` };
  const style = { "font-family": FONT, "font-size": em, "stroke-linejoin": "round" };
  return element("svg", { ...frame, ...style }, `\n${children.join("\n")}\n`);
}
