// Adds a scale bar and a legend to a saved picture of a field.
/** @import {Panel, Resolved, Shape, Sheet} from "./types.js" */
import { FIELD_MARGINS, length, placeField } from "./field.js";
import { CAPTION, bottomOf, rightOf } from "./picture.js";
import { scaleBar } from "./scale.js";
import { circle, rectangle, segment } from "./shapes.js";

const SCALE_BAR_HEIGHT = 26;
const LEGEND_HEIGHT = 30;

/** A field's panel, cut to its shape, with a scale bar under it. @param {Panel} panel @param {Resolved} settings @param {number} longer its longer side, in pixels @returns {Panel} */
export function fieldPanel(panel, settings, longer) {
  /** @param {number} side */
  const pixels = (side) => Math.round(FIELD_MARGINS + (longer * side) / Math.max(settings.side, settings.height));
  const up = pixels(settings.height);
  const width = Math.max(pixels(settings.side), 0.8 * longer);
  const height = up + SCALE_BAR_HEIGHT + (panel.caption ? CAPTION : 0);
  return {
    ...panel,
    box: { x: 0, y: 0, width, height },
    scene(whole) {
      const sheet = { ...whole, height: up };
      const { box, scale } = placeField(sheet, settings);
      const label = (/** @type {number} */ value) => length(value, settings);
      return [...panel.scene(sheet), ...scaleBar(sheet, [box.x, up + SCALE_BAR_HEIGHT / 2], scale, longer / 4, label)];
    },
  };
}

/**
 * The legend's entries. One that names a layer is shown only with that layer.
 * @param {Sheet} sheet @param {number} y
 * @returns {{layer?: string, label: string, mark: (x: number) => Shape}[]}
 */
function keys({ colour }, y) {
  /** @param {string} name */
  const patch = (name) => (/** @type {number} */ x) => ({
    d: rectangle({ x: x - 7, y: y - 7, width: 14, height: 14 }),
    fill: colour(name),
    stroke: colour("rim"),
  });
  const ink = colour("sensor");
  return [
    { layer: "holes", label: "Uncovered", mark: patch("hole") },
    { label: "Covered", mark: patch("once") },
    { layer: "double", label: "Covered twice", mark: patch("twice") },
    { label: "Sensor", mark: (x) => ({ d: circle(x, y, 5), fill: ink }) },
    { layer: "starts", label: "Start", mark: (x) => ({ d: circle(x, y, 4.5), stroke: ink }) },
    { layer: "lines", label: "Move", mark: (x) => ({ d: segment(x - 8, y, x + 8, y), stroke: ink }) },
  ];
}

/** The legend of these layers, under the panels. @param {Panel[]} panels @param {string[]} layers @returns {Panel} */
export function legendPanel(panels, layers) {
  return {
    box: { x: 0, y: bottomOf(panels), width: rightOf(panels), height: LEGEND_HEIGHT },
    description: "",
    scene(sheet) {
      /** @type {Shape[]} */
      const shapes = [];
      const y = LEGEND_HEIGHT / 2;
      let x = 16;
      for (const { layer, label, mark } of keys(sheet, y)) {
        if (layer && !layers.includes(layer)) continue;
        shapes.push(mark(x), { text: label, x: x + 13, y, fill: sheet.colour("ink") });
        x += (0.58 * label.length + 2.4) * sheet.em;
      }
      return shapes;
    },
  };
}
