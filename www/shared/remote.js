// Calls a worker from the page, and spreads many runs over as many workers as there are cores.
/** @import {Given, Solved} from "./types.js" */
/** @import {calls} from "./worker.js" */
import { unpacked } from "./faults.js";
import { build } from "./rust.js";

const MOST_WORKERS = 16;

/** One worker. It answers calls in the order in which they were made. */
export class Remote {
  build = build;
  #worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  /** @type {{resolve: (value: any) => void, reject: (fault: Error) => void}[]} */
  #waiting = [];
  /** Why the worker is gone, once it is. @type {Error | undefined} */
  #ended;

  constructor() {
    this.#worker.onmessage = ({ data }) => {
      const call = this.#waiting.shift();
      if ("fault" in data) call?.reject(unpacked(data.fault));
      else call?.resolve(data.value);
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.close(new Error(`A background worker failed${event.message ? `: ${event.message}` : " to load"}.`));
    };
    this.call("load", build, new URL(".", location.href).href).catch((fault) => this.close(fault));
  }

  /**
   * @template {keyof typeof calls} Name
   * @param {Name} name @param {Parameters<(typeof calls)[Name]>} args
   * @returns {Promise<Awaited<ReturnType<(typeof calls)[Name]>>>}
   */
  call(name, ...args) {
    return new Promise((resolve, reject) => {
      if (this.#ended) return reject(this.#ended);
      this.#worker.postMessage([name, ...args]);
      this.#waiting.push({ resolve, reject });
    });
  }

  /** Stops the worker at once, whatever it is doing. */
  close(why = new Error("The run was replaced by another.")) {
    this.#ended ??= why;
    this.#worker.terminate();
    for (const call of this.#waiting.splice(0)) call.reject(why);
  }
}

/**
 * Makes every run, reporting each as it ends. The first failure stops them all and is thrown; an abort just stops them.
 * @template {{settings: Given}} Job
 * @param {Job[]} jobs @param {(job: Job, solved: Solved) => void} report @param {AbortSignal} signal
 */
export async function solveAll(jobs, report, signal) {
  const cores = navigator.hardwareConcurrency || 2;
  const remotes = Array.from({ length: Math.min(jobs.length, cores, MOST_WORKERS) }, () => new Remote());
  const stop = () => remotes.forEach((remote) => remote.close());
  signal.addEventListener("abort", stop);
  const queue = jobs.values();
  /** @param {Remote} remote */
  async function takeJobs(remote) {
    for (const job of queue) report(job, await remote.call("solve", job.settings));
  }
  try {
    // Two loops feed each worker, so its next run is already waiting and it never idles while the page draws.
    await Promise.all([...remotes, ...remotes].map(takeJobs));
  } catch (fault) {
    if (!signal.aborted) throw fault;
  } finally {
    stop();
  }
}
