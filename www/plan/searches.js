// Defines the two kinds of search for a plan: one run of an algorithm, and a search for what meets a target of coverage.
/** @import {Given} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Goal, Result} from "./work.js" */
import { labelOf } from "../shared/catalogue.js";
import { partsOf } from "../shared/faults.js";
import { count } from "../shared/format.js";
import { targetText } from "./findings.js";

/**
 * @typedef {object} SearchState
 * @property {number} progress from 0 to 1
 * @property {boolean} done
 * @property {number[]} layout the best so far
 * @property {Given} settings those that measure this layout
 */

/**
 * @typedef {object} Search
 * @property {(remote: Remote) => Promise<void>} [begin]
 * @property {(remote: Remote, seconds: number) => Promise<SearchState>} advance works for about this long
 * @property {(state: SearchState) => Result} resultOf
 */

const DEFAULT_ITERATIONS = 1000;
/** The settings whose refusals say why a target is not met. */
const GOAL_SETTINGS = ["target", "add", "link"];

/** One run of an algorithm, to the end of its budget. @param {Given} settings @param {Pick<Result, "isReplay" | "goal">} origin @returns {Search} */
export function runSearch(settings, origin) {
  const evaluations = Number(settings.evaluations);
  const iterations = Number(settings.iterations ?? DEFAULT_ITERATIONS);
  const budget = settings.evaluations ? `${count(evaluations)} evaluations` : `${iterations} iterations`;
  const algorithm = labelOf(String(settings.algorithm ?? (settings.rule ? "rule" : "cstlbo")));
  const how = `${algorithm} found this plan in ${budget}, with seed ${settings.seed}.`;
  return {
    begin: (remote) => remote.call("open", settings),
    async advance(remote, seconds) {
      let frame = await remote.call("seek", Infinity, seconds, false);
      // Sensors are matched to destinations only once, at the end.
      if (frame.done && settings.rematch) frame = await remote.call("seek", Infinity, 0, true);
      const progress = settings.evaluations ? frame.evaluations / evaluations : frame.iteration / iterations;
      return { progress, done: frame.done, settings, layout: frame.layout?.positions ?? [] };
    },
    resultOf: ({ layout }) => ({ settings, layout, how, ...origin }),
  };
}

/** A refusal begins with the name of a setting, which the user has never seen. @param {unknown} fault @param {number} target @returns {never} */
function inPlainWords(fault, target) {
  const { setting, reason } = partsOf(fault);
  if (!setting || !GOAL_SETTINGS.includes(setting)) throw fault;
  throw new Error(`You set a target of ${targetText(target)}, but ${reason}.`);
}

/**
 * A search for the fewest new sensors, or the least radius, that meets the goal's target.
 * @param {Given} settings @param {Goal} goal
 * @returns {Search}
 */
export function targetSearch(settings, goal) {
  const question = { ...settings, target: goal.target };
  const how = `The search used seed ${settings.seed}.`;
  return {
    async advance(remote, seconds) {
      const searching = remote.call("cover", question, seconds).catch((fault) => inPlainWords(fault, goal.target ?? 1));
      const { progress, done, add, radius, layout } = await searching;
      return { progress, done, layout, settings: { ...question, target: null, add, radius } };
    },
    resultOf: (state) => ({ settings: state.settings, layout: state.layout, how, goal }),
  };
}
