// Puts handles over the points of a picture, so that they can be dragged by mouse, finger or arrow keys.
/** @import {Grip} from "./picture.js" */
/** @import {Surface} from "../shared/surface.js" */
/** @import {Projection} from "./view.js" */
import { make, one } from "../shared/dom.js";
import { ROLES } from "./construction.js";

/** How far an arrow key moves a handle, in pixels. @type {Record<string, number[]>} */
const NUDGES = { ArrowLeft: [-8, 0], ArrowRight: [8, 0], ArrowUp: [0, -8], ArrowDown: [0, 8] };
/** `toFixed` throws if it is asked for more. */
const MOST_DIGITS = 100;

export class Handles {
  /** @type {Map<string, {button: HTMLButtonElement, learner: number, place: number[]}>} */
  #handles = new Map();
  /** @type {Projection | undefined} */
  #projection;

  /** @param {Surface} surface @param {(learner: number, to: number[]) => void} dragged */
  constructor(surface, dragged) {
    for (const role of [...ROLES, "learner"]) {
      const button = make("button", { className: "handle", hidden: true });
      const handle = { button, learner: 0, place: [0, 0] };
      /** Rounded to a little less than a pixel, which keeps links short. @param {number[]} place */
      const moveTo = (place) => {
        if (!this.#projection) return;
        const digits = Math.max(0, Math.ceil(Math.log10(this.#projection.scale)));
        const point = this.#projection.pointAt(place).map((x) => Number(x.toFixed(Math.min(digits, MOST_DIGITS))));
        dragged(handle.learner, point);
      };
      /** From the pointer to the handle's centre, as the drag began. */
      let offset = [0, 0];
      button.dataset.role = role;
      button.addEventListener("pointerdown", (event) => {
        button.setPointerCapture(event.pointerId);
        offset = surface.locate(event).map((at, j) => handle.place[j] - at);
      });
      button.addEventListener("pointermove", (event) => {
        if (button.hasPointerCapture(event.pointerId)) moveTo(surface.locate(event).map((at, j) => at + offset[j]));
      });
      button.addEventListener("keydown", (event) => {
        if (!NUDGES[event.key]) return;
        event.preventDefault();
        moveTo(handle.place.map((at, j) => at + NUDGES[event.key][j]));
      });
      // After a drag, the arrow keys go back to stepping through the moves.
      button.addEventListener("pointerup", () => button.blur());
      this.#handles.set(role, handle);
      one("#handles").append(button);
    }
  }

  /** @param {{projection?: Projection, people: Grip[]}} [grips] without any, there are no handles */
  place({ projection, people } = { people: [] }) {
    this.#projection = projection;
    for (const [role, handle] of this.#handles) {
      const person = people.find((person) => person.role === role);
      handle.button.hidden = !person;
      if (!person || !projection) continue;
      handle.learner = person.learner;
      handle.place = projection.place(person.point);
      handle.button.ariaLabel = `Move ${person.text}: drag, or use the arrow keys`;
      handle.button.style.translate = `${handle.place[0]}px ${handle.place[1]}px`;
    }
  }
}
