// Runs a search for a plan in a worker of its own, so that it can be watched and cancelled.
/** @import {Survey} from "../shared/types.js" */
/** @import {Search} from "./searches.js" */
/** @import {Tradeoffs} from "./tradeoffs.js" */
/** @import {Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { one, write } from "../shared/dom.js";
import { Remote } from "../shared/remote.js";
import { outcomeOf } from "./outcomes.js";

/** The worker searches for at least this many seconds between two pictures. */
const SHORTEST_SLICE = 0.04;
/** It also searches this many times as long as the last picture took, so pictures take at most a fifth of the time. */
const SEARCH_TIME_PER_PICTURE_TIME = 4;

/** Sends "change" as a search goes on, and "done" when it has ended with a plan. */
export class Solver extends EventTarget {
  /** The worker of the search that is running. @type {Remote | undefined} */
  #remote;
  #stopper = new AbortController();
  /** The layout so far, while a search runs. @type {Survey | undefined} */
  live;

  /** @param {Work} work @param {Tradeoffs} tradeoffs */
  constructor(work, tradeoffs) {
    super();
    this.work = work;
    this.tradeoffs = tradeoffs;
    let lastSite = work.site;
    work.addEventListener("change", () => {
      if (work.site !== lastSite) this.cancel();
      lastSite = work.site;
    });
    bind({ cancel: () => this.cancel() });
  }

  get working() {
    return this.#remote !== undefined;
  }

  /** Cancels any other search, and puts this one's plan into the work. @param {Search} search */
  async run(search) {
    this.cancel();
    const remote = new Remote();
    this.#remote = remote;
    this.#stopper = new AbortController();
    const { signal } = this.#stopper;
    this.#showProgress(0);
    try {
      await search.begin?.(remote);
      let state = await search.advance(remote, SHORTEST_SLICE);
      while (!state.done) {
        const began = performance.now();
        this.live = await remote.call("survey", state.settings, state.layout, false);
        this.#showProgress(state.progress);
        const pictureSeconds = (performance.now() - began) / 1000;
        state = await search.advance(remote, Math.max(SHORTEST_SLICE, SEARCH_TIME_PER_PICTURE_TIME * pictureSeconds));
      }
      this.live = await remote.call("survey", state.settings, state.layout, false);
      const found = outcomeOf(search.resultOf(state), this.live);
      const result = await this.tradeoffs.bestOf(found, signal, (progress) =>
        this.#showProgress(progress, "Comparing with other plans"),
      );
      signal.throwIfAborted();
      this.work.change({ result });
      this.dispatchEvent(new Event("done"));
    } catch (fault) {
      // Cancelling closes the worker, which makes its calls fail. That is no fault.
      if (!signal.aborted) throw fault;
    } finally {
      if (!signal.aborted) this.cancel();
    }
  }

  /** What was found so far is dropped, so that only a finished plan is ever exported. */
  cancel() {
    this.#stopper.abort();
    this.#remote?.close();
    this.#remote = undefined;
    this.live = undefined;
    this.#showProgress(0);
  }

  /** @param {number} progress */
  #showProgress(progress, stage = "Searching") {
    write(one("#stage"), stage);
    one("#working").hidden = !this.working;
    one("[data-action=solve]").hidden = this.working;
    one("#progress", HTMLProgressElement).value = progress;
    this.dispatchEvent(new Event("change"));
  }
}
