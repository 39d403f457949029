// Holds the settings that the page shows, with undo. Rust checks every change before it takes effect.
/** @import {Given, Setup} from "../shared/types.js" */
import { isLarge } from "../shared/catalogue.js";
import { rust } from "../shared/rust.js";

/** Always in the address, even at their defaults. */
const STATED = /** @type {const} */ (["algorithm", "seed", "population", "iterations", "lambda"]);
const STATED_FOR_SENSORS = /** @type {const} */ (["sensors", "radius", "side", "weights"]);
/** What belongs to one set of start positions, and goes when they do. */
export const NO_OWN_STARTS = { start: null, ids: null, origin: null, degrees: null, unit: null, spacing: null };
export const MOST_RIVALS = 3;
const MOST_UNDO_STEPS = 100;

/**
 * Resolves settings, and writes into them whatever was left to a default or was fitted. Then
 * changing one thing never changes another, and a link does not lean on defaults.
 * @param {Given} given @returns {Setup}
 */
function resolveExplicitly(given) {
  const { settings, notes } = rust.resolve({ ...given, seed: given.seed ?? rust.freshSeed() });
  /** @type {(keyof typeof settings)[]} */
  const names = [...STATED];
  if (settings.problem === "wsn") {
    names.push(...STATED_FOR_SENSORS);
    // The field is fitted to the user's own starts.
    if (given.start) names.push("origin", "height");
  }
  const stated = Object.fromEntries(names.map((name) => [name, settings[name]]));
  if (settings.height === settings.side && !given.height) delete stated.height;
  let setup = rust.resolve({ ...given, ...stated });
  if (setup.settings.spacing !== settings.spacing) setup = rust.resolve({ ...setup.given, spacing: settings.spacing });
  return { ...setup, notes };
}

/** The same text for settings that have the same field, sensors and starts. @param {Setup} setup */
export function fieldKey({ settings: { problem, dimension, radius, side, height, spacing }, start }) {
  return JSON.stringify([problem, dimension, start && [radius, side, height, spacing, start]]);
}

/** Sends "change" after every change. */
export class State extends EventTarget {
  setup = resolveExplicitly({});
  /** The algorithms that race against the chosen one. @type {string[]} */
  rivals = [];
  /** The user's rule. It is kept while no lane runs it. @type {string | undefined} */
  rule;
  /** What the user has chosen to keep equal, or else null. @type {string | null} */
  by = null;
  /** Whether the race, and the chart, go by evaluations. */
  byEvaluations = false;
  /** The run of each algorithm on show. */
  lanes = [this.setup];
  /** The settings on either side of each step that can be undone. @type {{before: Given, after: Given}[]} */
  #undoSteps = [];

  get settings() {
    return this.setup.settings;
  }

  /** What the names of saved files begin with. */
  get name() {
    return `${this.settings.algorithm}-seed-${this.settings.seed}`;
  }

  get runsRule() {
    return [this.settings.algorithm, ...this.rivals].includes("rule");
  }

  get canUndo() {
    return this.#undoSteps.length > 0;
  }

  /**
   * Replaces all the settings, or throws and changes nothing. A `rule` goes to the lane of the algorithm `rule`.
   * @param {Given} given @param {{undoable?: boolean, rivals?: string[], by?: string | null}} [options]
   */
  replace(given, { undoable = false, rivals = this.rivals, by = this.by } = {}) {
    const rule = given.rule ? String(given.rule) : this.rule;
    /** @param {Given[string]} algorithm @returns {Given} */
    const running = (algorithm) => ({ algorithm, rule: algorithm === "rule" ? (rule ?? null) : null });
    const setup = resolveExplicitly({ ...given, ...running(given.algorithm ?? (given.rule ? "rule" : null)) });
    const others = rivals.filter((name) => name !== setup.settings.algorithm);
    const names = [setup.settings.algorithm, ...others];
    // A rule's iteration costs whatever its author likes, so only evaluations are fair. Links to older races keep their meaning.
    const byEvaluations = by ? by === "evaluations" : others.length > 0 && names.some(isLarge);
    const budget = byEvaluations ? { evaluations: setup.evaluations } : {};
    /** @param {string} algorithm @returns {Setup} */
    const lane = (algorithm) => rust.resolve({ ...setup.given, ...budget, ...running(algorithm) });
    this.lanes = others.length ? names.map(lane) : [setup];
    if (undoable) {
      this.#undoSteps.push({ before: this.setup.given, after: setup.given });
      if (this.#undoSteps.length > MOST_UNDO_STEPS) this.#undoSteps.shift();
    }
    this.setup = setup;
    this.rivals = others;
    this.rule = rule;
    this.by = by;
    this.byEvaluations = byEvaluations;
    this.dispatchEvent(new Event("change"));
  }

  /** Changes some settings; `null` restores a default. @param {Given} changes @param {Parameters<State["replace"]>[1]} [options] */
  change(changes, options) {
    this.replace({ ...this.setup.given, ...changes }, options);
  }

  /** Takes back what the last step changed. Other changes since then stay, if they still fit. */
  undo() {
    const step = this.#undoSteps.pop();
    if (!step) return;
    const { before, after } = step;
    const changed = Object.keys({ ...before, ...after }).filter((name) => String(before[name]) !== String(after[name]));
    // The starts decide their number and their names.
    const names = changed.includes("start") ? [...changed, "sensors", "ids"] : changed;
    try {
      this.change(Object.fromEntries(names.map((name) => [name, before[name] ?? null])));
    } catch {
      this.replace(before);
    }
  }
}
