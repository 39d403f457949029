// Keeps a canvas sharp at any size and pixel ratio.
/** @import {Panel, Scene, Sheet} from "./types.js" */
import { paint } from "./shapes.js";
import { colour } from "./theme.js";

/** @type {Set<Surface>} */
const surfaces = new Set();
const redrawAll = () => surfaces.forEach((surface) => surface.redraw());

/** A media query matches only one ratio, so each change needs a new query. */
function watchPixelRatio() {
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchPixelRatio, { once: true });
  redrawAll();
}

watchPixelRatio();
addEventListener("themechange", redrawAll);
addEventListener("resize", redrawAll);

export class Surface {
  /** @type {Scene} */
  #scene = () => [];
  #observer = new ResizeObserver(() => this.#measure());
  /** @type {Sheet} */
  sheet = { width: 0, height: 0, em: 12, colour };

  /** @param {HTMLCanvasElement} canvas its size comes from the style sheet */
  constructor(canvas) {
    this.canvas = canvas;
    surfaces.add(this);
    this.#observer.observe(canvas);
  }

  #measure() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.sheet = { width, height, em: parseFloat(getComputedStyle(this.canvas).fontSize), colour };
    this.redraw();
  }

  /** @param {Scene} scene @param {string} description the picture in words */
  draw(scene, description) {
    this.#scene = scene;
    if (this.canvas.getAttribute("aria-label") !== description) this.canvas.setAttribute("aria-label", description);
    this.redraw();
  }

  redraw() {
    if (this.sheet.width && this.sheet.height) render(this.canvas, this.#scene, this.sheet, devicePixelRatio);
  }

  /** Where a pointer is, in the picture's coordinates. @param {MouseEvent} event */
  locate({ clientX, clientY }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** The picture at a size that suits a slide, whatever the screen's is. @param {number} width @param {number} height @returns {Panel} */
  panel(width, height, x = 0, y = 0) {
    return { scene: this.#scene, box: { x, y, width, height }, description: this.canvas.ariaLabel ?? "" };
  }

  dispose() {
    surfaces.delete(this);
    this.#observer.disconnect();
  }
}

/** @param {HTMLCanvasElement} canvas @param {Scene} scene @param {Sheet} sheet @param {number} ratio */
export function render(canvas, scene, sheet, ratio) {
  const width = Math.round(sheet.width * ratio);
  const height = Math.round(sheet.height * ratio);
  if (canvas.width !== width || canvas.height !== height) {
    canvas.width = width;
    canvas.height = height;
  }
  const context = canvas.getContext("2d");
  if (!context) return;
  context.setTransform(width / sheet.width, 0, 0, height / sheet.height, 0, 0);
  context.clearRect(0, 0, sheet.width, sheet.height);
  paint(context, scene(sheet), sheet.em);
}
