// Shows the user's own floor plan or map behind the site, and lets the user scale it and move it.
/** @import {Shape} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
/** @import {SiteMap} from "./map.js" */
/** @import {Backdrop, Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { all, control, make, one } from "../shared/dom.js";
import { tell } from "../shared/notices.js";
import { distance } from "../shared/points.js";
import { framing, fromFlat, toFlat } from "../shared/site-frame.js";
import { EXAMPLES, exampleNamed } from "./examples.js";
import { mapPoints } from "./features.js";
import { readImage } from "./image.js";

const JPEG_PREFIX = "data:image/jpeg;base64,";
const OPACITY = 0.8;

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
  /** The two points whose distance the user is being asked for. @type {{ends: number[][], onScaled: () => void} | undefined} */
  #question;
  /** Where a drag began on the sheet, and where it has taken the picture's corner. @type {{from: number[], corner?: number[]} | undefined} */
  #dragged;

  /** @param {Work} work @param {SiteMap} map */
  constructor(work, map) {
    this.work = work;
    this.map = map;
    this.#element.onload = () => map.redraw();
    work.addEventListener("change", () => {
      const { backdrop } = work.project;
      if (backdrop && this.#element.src !== backdrop.href) this.#element.src = backdrop.href;
      for (const element of all("[data-picture]")) element.toggleAttribute("hidden", !backdrop);
    });
    one("#measured").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#scale(control("distance").valueAsNumber);
    });
    bind({ "remove-picture": () => work.change({ backdrop: undefined }) });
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
    const [x, y] = onSheet(this.#dragged?.corner ?? backdrop.corner);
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
    this.work.change({ backdrop: { href: image.href, corner, size: [width, height] } });
  }

  /** Asks how far apart two points really are. @param {number[][]} ends @param {() => void} onScaled */
  askDistance(ends, onScaled) {
    this.#question = { ends, onScaled };
    one("#measured").hidden = false;
    // This must come after the tap, which would take the focus back.
    setTimeout(() => control("distance").focus());
  }

  stopAsking() {
    this.#question = undefined;
    one("#measured").hidden = true;
  }

  /** Scales the picture about the first of the two points. @param {number} realDistance */
  #scale(realDistance) {
    const { backdrop } = this.work.project;
    if (!backdrop || !this.#question) return;
    const { ends, onScaled } = this.#question;
    const { view } = this.map;
    const [first, second] = ends.map((point) => toFlat(view, point));
    const factor = realDistance / distance(second, first);
    if (!(factor > 0 && Number.isFinite(factor))) return;

    /** @param {number[]} point */
    function scaled(point) {
      const [x, y] = toFlat(view, point);
      return fromFlat(view, [first[0] + factor * (x - first[0]), first[1] + factor * (y - first[1])]);
    }
    const size = backdrop.size.map((side) => factor * side);
    this.work.change({ backdrop: { ...backdrop, corner: scaled(backdrop.corner), size } });
    this.map.show(this.framing);
    onScaled();
    this.#offerToScaleSite(scaled);
  }

  /** @param {(point: number[]) => number[]} scaled */
  #offerToScaleSite(scaled) {
    const { features } = this.work.site;
    if (!features.length) return;
    const act = () => {
      this.work.setFeatures(features.map((feature) => mapPoints(feature, scaled)));
      this.map.show(this.framing);
    };
    tell(["Only the picture was scaled. If you drew the site over it, scale the site too."], {
      label: "Scale the site too",
      act,
    });
  }

  /** Begins a drag, and says whether there is a picture to drag. @param {number[]} place */
  grab(place) {
    this.#dragged = { from: place };
    return Boolean(this.work.project.backdrop);
  }

  /** @param {number[]} place */
  drag(place) {
    const { backdrop } = this.work.project;
    if (backdrop && this.#dragged) {
      const { onSheet, onSite } = this.map.place;
      const { from } = this.#dragged;
      const [x, y] = onSheet(backdrop.corner);
      this.#dragged.corner = onSite([x + place[0] - from[0], y + place[1] - from[1]]);
    }
    this.map.redraw();
  }

  /** @param {boolean} keep */
  drop(keep) {
    const { backdrop } = this.work.project;
    const corner = this.#dragged?.corner;
    this.#dragged = undefined;
    if (keep && backdrop && corner) this.work.change({ backdrop: { ...backdrop, corner } });
  }
}
