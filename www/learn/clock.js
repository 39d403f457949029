// Keeps the time within a move's construction, counted in stages. It runs by the clock, so at the same pace on any screen.
import { reducedMotion } from "../shared/dom.js";

export class Clock {
  time = 0;
  #frame = 0;

  /** @param {() => void} ticked */
  constructor(ticked) {
    this.ticked = ticked;
  }

  /** @param {number} time */
  set(time) {
    cancelAnimationFrame(this.#frame);
    this.time = time;
    this.ticked();
  }

  /** @param {number} from @param {number} to @param {number} pace the milliseconds that a stage takes */
  run(from, to, pace) {
    if (reducedMotion.matches || from >= to) return this.set(to);
    this.set(from);
    /** @type {number | undefined} */
    let began;
    /** @param {number} now */
    const advance = (now) => {
      began ??= now;
      this.set(Math.min(to, from + (now - began) / pace));
      if (this.time < to) this.#frame = requestAnimationFrame(advance);
    };
    this.#frame = requestAnimationFrame(advance);
  }
}
