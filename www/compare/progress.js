// Shows how far a study has got. Drawing takes time from the workers, so it is done only now and then while they run.
/** @import {Experiment} from "./experiment.js" */
import { one, write } from "../shared/dom.js";
import { count, counted, duration } from "../shared/format.js";

const COUNT_INTERVAL_MS = 300;
const REDRAW_INTERVAL_MS = 1000;
/** Slow redraws are at least this many times their own duration apart. */
const INTERVAL_PER_REDRAW_TIME = 40;

/** @param {number} finished @param {number} total @param {boolean} working */
function runButtonLabel(finished, total, working) {
  if (finished === total) return "Done";
  if (working) return "Running";
  return finished ? "Continue" : "Run";
}

/** @param {Experiment} experiment */
function showCount({ finished, jobs, secondsLeft, working }) {
  const bar = one("#progress", HTMLProgressElement);
  bar.max = jobs.length;
  bar.value = finished.length;
  const timeLeft = secondsLeft ? `, about ${duration(secondsLeft)} left` : "";
  write(one("#status"), `${count(finished.length)} of ${counted(jobs.length, "run")}${timeLeft}`);
  const button = one("[data-action=run]", HTMLButtonElement);
  write(button, runButtonLabel(finished.length, jobs.length, working));
  button.disabled = working || finished.length === jobs.length;
  one("[data-action=cancel]").hidden = !working;
}

export class Progress {
  #nextCountAt = 0;
  #nextRedrawAt = 0;

  /** @param {() => void} redrawResults */
  constructor(redrawResults) {
    this.redrawResults = redrawResults;
  }

  /** @param {Experiment} experiment */
  show(experiment) {
    const { working } = experiment;
    if (working && performance.now() < this.#nextCountAt) return;
    this.#nextCountAt = working ? performance.now() + COUNT_INTERVAL_MS : 0;
    showCount(experiment);

    const began = performance.now();
    if (working && (began < this.#nextRedrawAt || document.hidden)) return;
    this.redrawResults();
    const redrawTime = performance.now() - began;
    // The first finished run is drawn without waiting.
    const interval = experiment.finished.length ? REDRAW_INTERVAL_MS : 0;
    this.#nextRedrawAt = began + Math.max(interval, INTERVAL_PER_REDRAW_TIME * redrawTime);
  }
}
