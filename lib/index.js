// Defines the npm package's whole public surface. index.d.ts describes it.
import * as core from "../pkg/cstlbo.js";
import { needInit, readConstants } from "./load.js";

export { init as default } from "./load.js";
export { prepare } from "./prepare.js";

const MOST_COORDINATES = 100_000;

export class Run {
  /** @type {core.Run | undefined} */
  #run;

  /** @param {import("./index.d.ts").Settings} [settings] */
  constructor(settings) {
    readConstants(settings);
    this.#run = new core.Run(settings);
  }

  get #live() {
    if (!this.#run) throw new Error("this run has been freed");
    return this.#run;
  }

  get done() {
    return this.#live.done;
  }

  step(iterations = 1) {
    if (!(iterations >= 0 && (Number.isInteger(iterations) || iterations === Infinity))) {
      throw new Error(`step: "${iterations}" is not allowed; use a whole number of iterations, or Infinity`);
    }
    this.#live.step(iterations);
  }

  explain() {
    return this.#live.explain();
  }

  result() {
    return this.#live.result();
  }

  free() {
    this.#run?.free();
    this.#run = undefined;
  }
}

/** @type {typeof import("./index.d.ts").cover} */
export function cover(settings) {
  needInit();
  const search = new core.Cover(settings);
  try {
    search.work(Infinity);
    return search.result();
  } finally {
    search.free();
  }
}

/** Checks that a caller gave a list of numbers, and copies it for Rust. @param {string} name @param {ArrayLike<number>} values */
function toCoordinates(name, values) {
  const isList = (Array.isArray(values) || ArrayBuffer.isView(values)) && values.length <= MOST_COORDINATES;
  if (!isList || !Array.from(values).every((value) => typeof value === "number")) {
    throw new Error(`${name} must be a list of 1 to ${MOST_COORDINATES} numbers, one for each coordinate`);
  }
  return Float64Array.from(values);
}

/** @type {typeof import("./index.d.ts").minimize} */
export function minimize(objective, options) {
  needInit();
  if (typeof objective !== "function")
    throw new Error("the objective must be a function from a list of numbers to a number");
  const { lower, upper, onIteration, ...settings } = options ?? {};
  if (onIteration && typeof onIteration !== "function") throw new Error("onIteration must be a function");
  // A plain array is what `map` and `JSON.stringify` expect.
  const call = (/** @type {Float64Array} */ x) => objective(Array.from(x));
  /** @param {import("./index.d.ts").Iteration} at */
  function checkedAnswer(at) {
    const answer = onIteration?.(at);
    if (answer instanceof Promise) throw new Error("onIteration cannot be asynchronous; use Search for that");
    return answer;
  }
  const watch = onIteration && checkedAnswer;
  return core.minimize(call, toCoordinates("lower", lower), toCoordinates("upper", upper), settings, watch);
}

export class Search {
  #search;
  #asked = false;

  /** @param {import("./index.d.ts").SearchOptions} options */
  constructor(options) {
    needInit();
    const { lower, upper, ...settings } = options ?? {};
    this.#search = new core.Search(toCoordinates("lower", lower), toCoordinates("upper", upper), settings);
  }

  get done() {
    return !this.#search.ask();
  }

  ask() {
    const x = this.#search.ask();
    if (!x) throw new Error("ask: the search has ended; its result() is ready");
    this.#asked = true;
    return Array.from(x);
  }

  /** @param {number} value */
  tell(value) {
    if (!this.#asked) throw new Error("tell: ask() for a point first, and tell its value once");
    this.#search.tell(value);
    this.#asked = false;
  }

  result() {
    const result = this.#search.result();
    return this.done ? result : { ...result, reason: null };
  }
}

export class Problem {
  #problem;

  /** @param {import("./index.d.ts").Settings} [settings] */
  constructor(settings) {
    readConstants(settings);
    this.#problem = new core.Problem(settings);
    this.lower = Array.from(this.#problem.lower());
    this.upper = Array.from(this.#problem.upper());
    this.notes = this.#problem.notes();
  }

  get evaluations() {
    return this.#problem.evaluations();
  }

  /** @param {ArrayLike<number>} x */
  evaluate(x) {
    return this.#problem.evaluate(toCoordinates("x", x));
  }
}
