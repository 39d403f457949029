// Shows the user's own floor plan or map behind the site, and lets the user scale it and move it.
/** @import {Shape} from "../shared/types.js" */
/** @import {Framing, Placing} from "../shared/site-frame.js" */
/** @import {SiteMap} from "./map.js" */
/** @import {Drag} from "./tools.js" */
/** @import {Backdrop, Project, Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { all, make } from "../shared/dom.js";
import { tell } from "../shared/notices.js";
import { distance } from "../shared/points.js";
import { framing, fromFlat, toFlat } from "../shared/site-frame.js";
import { hasOriginCorner } from "../shared/site-origin.js";
import { EXAMPLES, exampleNamed } from "./examples.js";
import { mapPoints } from "./features.js";
import { readImage } from "./image.js";

const JPEG_PREFIX = "data:image/jpeg;base64,";
const OPACITY = 0.8;
/** The factor of a scaling keeps this many digits, which is finer than any picture. */
const FACTOR_DIGITS = 5;
/** A scaled point loses only the noise of arithmetic. With fewer digits, a wall would come off the one that it ends on. */
const POINT_DIGITS = 14;

/** @param {unknown} value */
const isPair = (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

/**
 * A saved site's picture, if it has the form that this page writes. Any other address could make a request leave the browser.
 * @param {any} value
 * @returns {Backdrop | undefined}
 */
export function checkedBackdrop(value) {
  const { href, corner, size } = value ?? {};
  const isJpeg = typeof href === "string" && href.startsWith(JPEG_PREFIX);
  return isJpeg && isPair(corner) && isPair(size) ? { href, corner, size } : undefined;
}

export class Backdrops {
  #element = make("img");
  /** Where a drag has taken the picture's corner. @type {number[] | undefined} */
  #draggedCorner;
  /** What was in view just before a project's coordinates were changed. @type {WeakMap<Project, {view: Framing, wholeView: Framing}>} */
  #viewsForUndo = new WeakMap();

  /** @param {Work} work @param {SiteMap} map */
  constructor(work, map) {
    this.work = work;
    this.map = map;
    this.#element.onload = () => map.redraw();
    work.addEventListener("change", () => {
      const { backdrop } = work.project;
      if (backdrop && this.#element.src !== backdrop.href) this.#element.src = backdrop.href;
      for (const element of all("[data-picture]")) element.toggleAttribute("hidden", !backdrop);
      this.#restoreView();
    });
    bind({ "remove-picture": () => work.change({ backdrop: undefined, needsScale: undefined }) });
  }

  /** A view of the whole site and the whole picture. */
  get framing() {
    const { site, backdrop } = this.work.project;
    if (!backdrop) return framing(site);
    const view = framing(site, [backdrop.corner]);
    const [left, top] = toFlat(view, backdrop.corner);
    const [width, height] = backdrop.size;
    const oppositeCorner = fromFlat(view, [left + width, top - height]);
    return framing(site, [backdrop.corner, oppositeCorner]);
  }

  /** The picture on a sheet, once it has loaded. @param {Placing} place @returns {Shape | undefined} */
  shape({ onSheet, scale }) {
    const { backdrop } = this.work.project;
    const element = this.#element;
    if (!backdrop || !element.complete || !element.naturalWidth) return undefined;
    const [x, y] = onSheet(this.#draggedCorner ?? backdrop.corner);
    const [width, height] = backdrop.size;
    const box = { x, y, width: scale * width, height: scale * height };
    return { image: { element, box }, alpha: OPACITY };
  }

  /** Puts a picture behind what is in view. An example is first replaced by an empty sheet. @param {Blob} file @param {string} name */
  async open(file, name) {
    const image = await readImage(file);
    const { project } = this.work;
    const isExample = !project.isEdited || Object.hasOwn(EXAMPLES, project.name);
    if (isExample) this.work.open({ ...exampleNamed("An empty sheet"), name });

    const { view } = this.map;
    const lengthPerPixel = Math.min(view.size[0] / image.width, view.size[1] / image.height);
    const width = image.width * lengthPerPixel;
    const height = image.height * lengthPerPixel;
    const corner = fromFlat(view, [view.centre[0] - width / 2, view.centre[1] + height / 2]);
    const backdrop = { href: image.href, corner, size: [width, height] };
    const { site } = this.work;
    if (site.features.length) return this.work.change({ backdrop });
    // A tracing begins, most likely of a floor plan.
    const defaults = { enclosed: true, ...site.defaults };
    this.work.change({ backdrop, site: { ...site, defaults }, needsScale: true, needsRadius: true });
    this.map.show(this.framing);
  }

  /** Makes a change after which the old view would show other ground. Undo brings that view back. @param {Partial<Project>} changes */
  changeCoordinates(changes) {
    const { view, wholeView } = this.map;
    this.#viewsForUndo.set(this.work.project, { view, wholeView });
    this.work.change(changes);
  }

  #restoreView() {
    const views = this.#viewsForUndo.get(this.work.project);
    if (!views) return;
    this.#viewsForUndo.delete(this.work.project);
    this.map.show(views.wholeView);
    this.map.view = views.view;
  }

  /**
   * Scales the picture, and offers to scale the site with it. What was traced before there was a scale is scaled at once.
   * A marked origin stays in place, or else the first point does.
   * @param {number[][]} ends two points @param {number} realDistance @param {() => void} onSiteScaled
   */
  scale(ends, realDistance, onSiteScaled) {
    const { site, backdrop, needsScale } = this.work.project;
    const { view } = this.map;
    const [first, second] = ends.map((point) => toFlat(view, point));
    const factor = Number((realDistance / distance(second, first)).toPrecision(FACTOR_DIGITS));
    if (!backdrop || !(factor > 0 && Number.isFinite(factor))) return;

    const isAboutOrigin = hasOriginCorner(site);
    /** @param {number[]} point */
    function scaled(point) {
      if (isAboutOrigin) return point.map((coordinate) => Number((factor * coordinate).toPrecision(POINT_DIGITS)));
      const [x, y] = toFlat(view, point);
      return fromFlat(view, [first[0] + factor * (x - first[0]), first[1] + factor * (y - first[1])]);
    }
    const size = backdrop.size.map((side) => factor * side);
    const scaledPicture = { backdrop: { ...backdrop, corner: scaled(backdrop.corner), size }, needsScale: undefined };
    const features = site.features.map((feature) => mapPoints(feature, scaled));
    const scaledSite = { site: { ...site, features }, isFitted: false };
    this.changeCoordinates(needsScale ? { ...scaledPicture, ...scaledSite } : scaledPicture);
    this.map.show(this.framing);
    if (!features.length) return;
    if (needsScale) return onSiteScaled();

    const act = () => {
      this.changeCoordinates(scaledSite);
      this.map.show(this.framing);
      onSiteScaled();
    };
    tell(["Only the picture was scaled. If you drew the site over it, scale the site too."], {
      label: "Scale the site too",
      act,
    });
  }

  /** Begins a drag of the picture, if there is one. @param {number[]} from a place on the sheet @returns {Drag | undefined} */
  grab(from) {
    const { backdrop } = this.work.project;
    if (!backdrop) return undefined;
    return {
      move: (to) => {
        const { onSheet, onSite } = this.map.place;
        const [x, y] = onSheet(backdrop.corner);
        this.#draggedCorner = onSite([x + to[0] - from[0], y + to[1] - from[1]]);
        this.map.redraw();
      },
      drop: (keep) => {
        const corner = this.#draggedCorner;
        this.#draggedCorner = undefined;
        if (keep && corner) this.work.change({ backdrop: { ...backdrop, corner } });
        this.map.redraw();
      },
    };
  }
}
