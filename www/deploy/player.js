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
/** A class becomes alike in about a hundred iterations, so its random start stays on show this long before it moves. */
const HOLD_MS = 1500;

/** @typedef {{setup: Setup, frame: Frame}} Lane */

/** The same text for settings that give the same run. Re-matching only changes how it is reported. @param {Setup} setup */
export const runKey = (setup) => JSON.stringify({ ...setup.settings, rematch: null });

/** The lane with its watched member in the place of the best layout. @param {Lane} lane @returns {Lane} */
function asWatched(lane) {
  const { member } = lane.frame;
  if (!member) return lane;
  const { x: best, layout } = member;
  return { ...lane, frame: { ...lane.frame, best, layout, fitness: layout.score.fitness } };
}

/** The class to show. A race has no room for one, and annealing keeps only one layout. @param {Lane[]} lanes */
export function classOf(lanes) {
  const population = lanes.length === 1 ? lanes[0].frame.population : undefined;
  return population && population.size > 1 ? population : undefined;
}

export class Player {
  /** The latest frames, each with the settings that made it. @type {Lane[]} */
  lanes = [];
  /** The same, as the large field and the read-outs show them. @type {Lane[]} */
  shown = [];
  /** The member of the class that is shown in the place of the best layout. @type {number | undefined} */
  watched;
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
  /** The wait on the first class. It gets its end when that class has arrived. @type {{until?: number} | undefined} */
  #hold;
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
      this.watched = undefined;
      this.#hold = undefined;
    }
    this.#setups = setups;
    this.#byEvaluations = byEvaluations;
    this.#refresh();
  }

  /** @param {number} iteration Infinity for the end */
  goTo(iteration, playing = this.playing) {
    this.wanted = Math.max(0, iteration);
    this.playing = playing;
    this.#hold = undefined;
    this.#refresh();
  }

  /** Goes to the start. If it plays, it first waits there, so that the random class can be seen. */
  restart(playing = this.playing) {
    this.goTo(0, playing);
    this.#hold = {};
  }

  /** @param {number | undefined} member none for the best layout */
  watch(member) {
    this.watched = member;
    this.#refresh();
  }

  toggle() {
    if (this.done) this.restart(true);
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
      if (running && !this.#mustSeek && !this.#holds(now)) {
        this.#mustSeek = Math.floor(this.wanted + this.speed) > Math.floor(this.wanted);
        this.wanted += this.speed;
      }
      if (this.#mustSeek) void this.#seek();
    }
    const gliding = this.lanes.length > 0 && this.hooks.draw(now);
    if (gliding || running || this.#request) this.wake();
  }

  /** Whether the first class is still being held on show. @param {number} now */
  #holds(now) {
    if (!this.#hold || !classOf(this.lanes)) return false;
    this.#hold.until ??= now + HOLD_MS;
    return now < this.#hold.until;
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
          const iteration = Math.round(wanted * pace);
          const { rematch } = setup.settings;
          const frame = await (setups.length === 1
            ? remote.call("seekClass", iteration, SLICE_SECONDS, rematch, this.watched)
            : remote.call("seek", iteration, SLICE_SECONDS, rematch));
          return { setup, frame };
        }),
      );
      this.lanes = lanes;
      this.shown = lanes.map(asWatched);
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
