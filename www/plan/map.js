// Holds the map's canvas and what is in view on it, and moves a cross-hair over it by keyboard.
/** @import {Scene} from "../shared/types.js" */
/** @import {Framing} from "../shared/site-frame.js" */
/** @import {MapEditor} from "./gestures.js" */
import { circle, segment } from "../shared/shapes.js";
import { placing, toFlat } from "../shared/site-frame.js";
import { Surface } from "../shared/surface.js";
import { listenForGestures } from "./gestures.js";

/** @type {Record<string, number[] | undefined>} */
const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const TAP_KEYS = ["Enter", " "];
// These six are in pixels.
const KEY_STEP = 10;
const FINE_KEY_STEP = 1;
/** Every place is this near to one that the arrow keys can reach. */
const KEY_REACH = 7.5;
const CURSOR_MARGIN = 15;
const CURSOR_ARM = 12;
const CURSOR_RADIUS = 7;
// The view's width is kept between these multiples of the whole site's.
const NARROWEST_VIEW = 1e-3;
const WIDEST_VIEW = 50;

export class SiteMap {
  /** Absent while the map can only be looked at. @type {MapEditor | undefined} */
  editor;
  /** Where the cross-hair is. @type {number[] | undefined} */
  #cursor;
  #isRedrawDue = false;

  /** @param {HTMLCanvasElement} canvas @param {Framing} view */
  constructor(canvas, view) {
    this.view = view;
    /** The view before any pan or zoom. */
    this.wholeView = view;
    this.surface = new Surface(canvas);
    listenForGestures(this.surface, this);
    canvas.addEventListener("keydown", (event) => this.#pressKey(event));
    canvas.addEventListener("blur", () => {
      this.hideCursor();
      this.redraw();
    });
  }

  /** Converts between the site and the canvas. */
  get place() {
    return placing(this.surface.sheet, this.view);
  }

  /** @param {Framing} view */
  show(view) {
    this.view = view;
    this.wholeView = view;
    this.redraw();
  }

  /** Draws once in the next frame, however often it is called. */
  redraw() {
    if (this.#isRedrawDue) return;
    this.#isRedrawDue = true;
    requestAnimationFrame(() => {
      this.#isRedrawDue = false;
      this.surface.redraw();
    });
  }

  /** @param {number[]} by pixels */
  pan([right, down]) {
    const [x, y] = this.view.centre;
    const { scale } = this.place;
    this.view = { ...this.view, centre: [x - right / scale, y + down / scale] };
    this.redraw();
  }

  /** @param {number} factor above 1 zooms in @param {number[]} [about] the place on the sheet that stays still */
  zoom(factor, about) {
    const { centre, size } = this.view;
    const width = size[0];
    const wholeWidth = this.wholeView.size[0];
    const shareOfWhole = Math.max(NARROWEST_VIEW, Math.min(WIDEST_VIEW, width / factor / wholeWidth));
    const growth = shareOfWhole * (wholeWidth / width);
    const still = about ? toFlat(this.view, this.place.onSite(about)) : centre;
    this.view = {
      ...this.view,
      size: size.map((side) => side * growth),
      centre: centre.map((coordinate, axis) => still[axis] + (coordinate - still[axis]) * growth),
    };
    this.redraw();
  }

  hideCursor() {
    if (this.#cursor) this.editor?.hover?.(undefined);
    this.#cursor = undefined;
  }

  /** @type {Scene} */
  cursorScene = ({ colour }) => {
    if (!this.#cursor) return [];
    const [x, y] = this.#cursor;
    const d =
      segment(x - CURSOR_ARM, y, x + CURSOR_ARM, y) +
      segment(x, y - CURSOR_ARM, x, y + CURSOR_ARM) +
      circle(x, y, CURSOR_RADIUS);
    return [
      { d, stroke: colour("card"), width: 4 },
      { d, stroke: colour("accent"), width: 1.5 },
    ];
  };

  /** An arrow moves the cross-hair, and with Shift it drags what is under it. Enter taps. @param {KeyboardEvent} event */
  #pressKey(event) {
    const arrow = ARROWS[event.key];
    const isOurs = arrow || TAP_KEYS.includes(event.key);
    if (!isOurs || event.ctrlKey || event.metaKey) return;
    event.preventDefault();

    const { width, height } = this.surface.sheet;
    const from = this.#cursor ?? [width / 2, height / 2];
    const step = event.altKey ? FINE_KEY_STEP : KEY_STEP;
    const to = arrow ? [from[0] + arrow[0] * step, from[1] + arrow[1] * step] : from;
    if (!arrow) {
      this.editor?.tap(from, KEY_REACH);
    } else if (event.shiftKey && this.editor?.grab(from, 0)) {
      // It has no reach, since a corner that snapped back could never leave its wall.
      this.editor.drag(to);
      this.editor.drop(true);
    }

    // The map pans by as much of the step as the cross-hair cannot take. Without an editor there is no cross-hair.
    this.#cursor = this.editor ? [withinMargins(to[0], width), withinMargins(to[1], height)] : undefined;
    this.editor?.hover?.(this.#cursor, KEY_REACH);
    const reached = this.#cursor ?? from;
    this.pan([reached[0] - to[0], reached[1] - to[1]]);
  }
}

/** @param {number} position @param {number} side the sheet's width or height */
function withinMargins(position, side) {
  return Math.max(CURSOR_MARGIN, Math.min(side - CURSOR_MARGIN, position));
}
