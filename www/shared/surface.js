// A canvas that stays sharp at any size and pixel ratio, and can save its picture.
/** @import {Scene, Sheet} from "./types.js" */
import { download } from "./download.js";
import { paint, rectangle, toSvg } from "./shapes.js";
import { colour } from "./theme.js";

/** @type {Set<Surface>} */
const surfaces = new Set();
const redrawAll = () => surfaces.forEach((surface) => surface.redraw());

(function watchPixelRatio() {
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchPixelRatio, { once: true });
  redrawAll();
})();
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

  /**
   * Saves the picture at a size that suits a slide, whatever the screen's is.
   * @param {string} name ending in .png or .svg @param {number[]} size
   */
  async save(name, [width, height]) {
    const sheet = { width, height, em: 15, colour };
    /** @type {Scene} */
    const scene = () => [{ d: rectangle({ x: 0, y: 0, width, height }), fill: colour("card") }, ...this.#scene(sheet)];
    if (name.endsWith(".svg"))
      return download(name, toSvg(scene(sheet), sheet, this.canvas.getAttribute("aria-label") ?? ""));
    const canvas = document.createElement("canvas");
    render(canvas, scene, sheet, 2.5);
    download(name, await new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? ""))));
  }

  dispose() {
    surfaces.delete(this);
    this.#observer.disconnect();
  }
}

/** @param {HTMLCanvasElement} canvas @param {Scene} scene @param {Sheet} sheet @param {number} ratio */
function render(canvas, scene, sheet, ratio) {
  const [width, height] = [Math.round(sheet.width * ratio), Math.round(sheet.height * ratio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  if (!context) return;
  context.setTransform(width / sheet.width, 0, 0, height / sheet.height, 0, 0);
  context.clearRect(0, 0, sheet.width, sheet.height);
  paint(context, scene(sheet), sheet.em);
}
