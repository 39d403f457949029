// Holds one field for each lane, and knows which sensor is picked out in them.
/** @import {Lane} from "./player.js" */
import { one } from "../shared/dom.js";
import { FieldView } from "./view.js";

/** The time that is assumed for the first frame of a glide. */
const FIRST_FRAME_MS = 16;

export class Stage {
  /** @type {FieldView[]} */
  views = [];
  element = one("#fields");
  #toBest = one("[data-action=to-best]");
  /** The start whose sensor is picked out. @type {number | undefined} */
  picked;
  editing = false;
  /** When the last frame was drawn, while sensors are gliding. @type {number | undefined} */
  #last;

  /** @param {() => void} wake */
  constructor(wake) {
    /** @param {number | undefined} index */
    this.pick = (index) => {
      this.picked = index;
      wake();
    };
    /** @param {PointerEvent} event */
    const pickAtPointer = (event) => {
      const index = this.viewOf(event)?.find(event, this.editing ? ["start"] : ["sensor", "start"]);
      this.pick(index);
    };
    this.element.addEventListener("pointerdown", pickAtPointer);
    this.element.addEventListener("pointermove", (event) => {
      if (!event.buttons) pickAtPointer(event);
    });
    this.element.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse") this.pick(undefined);
    });
    this.element.addEventListener("keydown", (event) => {
      const n = this.views[0].lane?.setup.settings.sensors ?? 1;
      if (event.key === "ArrowDown") this.pick(((this.picked ?? -1) + 1) % n);
      else if (event.key === "ArrowUp") this.pick(((this.picked ?? 0) - 1 + n) % n);
      else if (event.key === "Escape") this.pick(undefined);
      else return;
      event.preventDefault();
    });
  }

  /** @param {Event} event */
  viewOf(event) {
    return this.views.find((view) => view.surface.canvas === event.target);
  }

  /** Says whether any sensor is still gliding. @param {Lane[]} lanes @param {number} now */
  draw(lanes, now) {
    for (const view of this.views.splice(lanes.length)) {
      view.surface.dispose();
      view.element.remove();
    }
    while (this.views.length < lanes.length) {
      const view = new FieldView();
      this.views.push(view);
      this.element.append(view.element);
    }
    if (this.#toBest.parentElement !== this.views[0].caption) this.views[0].caption.append(this.#toBest);
    this.#toBest.hidden = !lanes[0].frame.member;
    this.element.classList.toggle("watching", Boolean(lanes[0].frame.member));
    if (this.element.dataset.lanes !== String(lanes.length)) this.element.dataset.lanes = String(lanes.length);
    const elapsed = this.#last === undefined ? FIRST_FRAME_MS : now - this.#last;
    const gliding = this.views.map((view, i) => view.draw(lanes[i], elapsed, this)).includes(true);
    this.#last = gliding ? now : undefined;
    return gliding;
  }
}
