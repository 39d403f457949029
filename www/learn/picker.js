// Lets the user pick out one term, by pointing at or tapping its row, its words or its arrow.
/** @import {Surface} from "../shared/surface.js" */
import { all } from "../shared/dom.js";

/** @param {Event} event */
const termOf = ({ target }) =>
  (target instanceof Element && target.closest("[data-term]")?.getAttribute("data-term")) || "";

export class Picker {
  /** A tap holds a term until the next tap, and a mouse picks one while it is over it. */
  #held = "";
  #pointed = "";

  /** @param {Surface} surface @param {(place: number[]) => string} termAt @param {() => void} changed */
  constructor(surface, termAt, changed) {
    /** @param {MouseEvent} event */
    const under = (event) => (event.target === surface.canvas ? termAt(surface.locate(event)) : termOf(event));
    this.changed = changed;
    document.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse") this.#pick(this.#held, under(event));
    });
    document.addEventListener("click", (event) => {
      const term = under(event);
      if (term || event.target === surface.canvas) this.#pick(term === this.#held ? "" : term, "");
    });
    addEventListener("hashchange", () => this.release());
  }

  /** @param {string} held @param {string} pointed */
  #pick(held, pointed) {
    if (held === this.#held && pointed === this.#pointed) return;
    this.#held = held;
    this.#pointed = pointed;
    this.show();
    this.changed();
  }

  release() {
    this.#pick("", "");
  }

  get term() {
    return this.#pointed || this.#held;
  }

  show() {
    for (const element of all("[data-term]")) element.ariaPressed = String(element.dataset.term === this.term);
  }
}
