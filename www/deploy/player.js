// Plays the runs. Each run has a lane with its own worker, which is asked for the next iteration once a frame.
/** @import {Frame, Setup} from "../shared/types.js" */
import { Remote } from "../shared/remote.js";
import { build } from "../shared/rust.js";

/** Iterations a frame. */
export const SPEEDS = [1 / 32, 1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 16, 64];
/** How long a worker computes before it reports. */
const SLICE_SECONDS = 0.03;
/** How long new settings wait for a busy worker before it is replaced. */
const REPLACE_AFTER_MS = 200;
/** How long a request may take before the page says that it is working. */
const SLOW_AFTER_MS = 400;

/** @typedef {{setup: Setup, frame: Frame}} Lane */

/** The same text for settings that give the same run. Re-matching only changes how it is reported. @param {Setup} setup */
export const runKey = (setup) => JSON.stringify({ ...setup.settings, rematch: null });

export class Player {
  /** The latest frames, each with the settings that made it. @type {Lane[]} */
  lanes = [];
  playing = false;
  speed = 1;
  /** The iteration that the first lane is heading for. */
  wanted = 0;
  /** @type {Setup[]} */
  #setups = [];
  /** @type {Remote[]} */
  #remotes = [];
  #byEvaluations = false;
  #mustOpen = false;
  #mustSeek = false;
  /** The request that the workers are busy with. @type {{since: number} | undefined} */
  #request;
  #scheduled = false;
  /** @type {(value?: unknown) => void} */
  #resolveBegun = () => {};

  /**
   * @param {object} hooks
   * @param {(now: number) => boolean} hooks.draw says whether it wants another frame
   * @param {() => void} hooks.moved called when playback starts, stops or is sent somewhere
   * @param {(fault: unknown) => void} hooks.failed
   */
  constructor(hooks) {
    this.hooks = hooks;
    /** Settles when the first run has shown itself, or failed. @type {Promise<unknown>} */
    this.begun = new Promise((resolve) => (this.#resolveBegun = resolve));
    document.addEventListener("visibilitychange", () => this.wake());
  }

  /** Whether every lane has ended, with the present settings. */
  get done() {
    return (
      !this.#mustOpen &&
      this.lanes.length > 0 &&
      this.lanes.every(({ setup, frame }, i) => frame.done && setup === this.#setups[i])
    );
  }

  /** Whether the workers are taking long enough for the user to wonder. */
  get isSlow() {
    return this.#request !== undefined && performance.now() - this.#request.since > SLOW_AFTER_MS;
  }

  /** The iteration on show, or the one that the player is paused on its way to. */
  get iteration() {
    return this.playing || this.wanted === Infinity ? (this.lanes[0]?.frame.iteration ?? 0) : Math.floor(this.wanted);
  }

  /**
   * Shows these runs, from the start if they are new.
   * @param {Setup[]} setups @param {boolean} byEvaluations whether the lanes keep to the same evaluations, not iterations
   */
  load(setups, byEvaluations) {
    const areNew = setups.map(runKey).join() !== this.#setups.map(runKey).join();
    if (areNew) {
      this.#mustOpen = true;
      this.wanted = 0;
    }
    this.#setups = setups;
    this.#byEvaluations = byEvaluations;
    this.#refresh();
  }

  /** @param {number} iteration Infinity for the end */
  goTo(iteration, playing = this.playing) {
    this.wanted = Math.max(0, iteration);
    this.playing = playing;
    this.#refresh();
  }

  toggle() {
    if (this.done) this.goTo(0, true);
    else this.goTo(this.iteration, !this.playing);
  }

  /** @param {number} notches */
  changeSpeed(notches) {
    this.speed = SPEEDS[SPEEDS.indexOf(this.speed) + notches] ?? this.speed;
    return this.speed;
  }

  /** The first lane's run so far, as a file's text. @param {string} format */
  file(format) {
    if (!this.#remotes.length) throw new Error("There is no run to save yet.");
    return this.#remotes[0].call("file", format);
  }

  #refresh() {
    this.#mustSeek = true;
    this.hooks.moved();
    this.wake();
  }

  /** Asks for an animation frame. Nothing runs between them, so a hidden or idle tab does no work. */
  wake() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame((now) => {
      this.#scheduled = false;
      if (!document.hidden) this.#tick(now);
    });
  }

  /** @param {number} now */
  #tick(now) {
    const isOverdue = this.#request && performance.now() - this.#request.since > REPLACE_AFTER_MS;
    if (this.#mustOpen && isOverdue) this.#abandon();
    const running = this.playing && !this.done;
    if (!this.#request) {
      if (running && !this.#mustSeek) {
        this.#mustSeek = Math.floor(this.wanted + this.speed) > Math.floor(this.wanted);
        this.wanted += this.speed;
      }
      if (this.#mustSeek) void this.#seek();
    }
    const gliding = this.lanes.length > 0 && this.hooks.draw(now);
    if (gliding || running || this.#request) this.wake();
  }

  #abandon() {
    for (const remote of this.#remotes.splice(0)) remote.close();
    this.#request = undefined;
    this.#mustOpen = true;
  }

  async #seek() {
    const request = { since: performance.now() };
    const setups = this.#setups;
    const opening = this.#mustOpen;
    const wanted = Math.floor(this.wanted);
    this.#request = request;
    this.#mustOpen = false;
    this.#mustSeek = false;
    try {
      const buildChanged = opening && this.#remotes[0]?.build !== build;
      const needless = this.#remotes.splice(buildChanged ? 0 : setups.length);
      for (const remote of needless) remote.close();
      const lanes = await Promise.all(
        setups.map(async (setup, i) => {
          this.#remotes[i] ??= new Remote();
          const remote = this.#remotes[i];
          if (opening) await remote.call("open", setup.given);
          const pace = this.#byEvaluations ? Math.max(1, setup.iterations) / Math.max(1, setups[0].iterations) : 1;
          const frame = await remote.call("seek", Math.round(wanted * pace), SLICE_SECONDS, setup.settings.rematch);
          return { setup, frame };
        }),
      );
      this.lanes = lanes;
      this.#request = undefined;
      this.#mustSeek ||= lanes.some(({ frame }) => !frame.arrived);
      if (this.done && !this.#mustSeek) {
        // A race by evaluations counts in the first lane's iterations.
        const counting = this.#byEvaluations ? [lanes[0]] : lanes;
        const end = Math.max(...counting.map(({ frame }) => frame.iteration));
        this.wanted = Math.min(this.wanted, end);
        this.hooks.moved();
      }
    } catch (fault) {
      if (this.#request !== request) return;
      this.#abandon();
      this.playing = false;
      this.hooks.failed(fault);
    }
    this.#resolveBegun();
    this.wake();
  }
}
