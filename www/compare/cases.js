// Sorts a report into cases, each of which is a problem at one dimension, and finds the runs of each.
/** @import {Cell, Report, RunRecord} from "../../pkg/cstlbo.js" */
/** @import {Finished} from "./experiment.js" */
import { problemLabel } from "../shared/catalogue.js";

/**
 * @typedef {object} Group One algorithm's results in one case.
 * @property {Cell} cell their summary
 * @property {Finished[]} runs those that were made here
 * @property {RunRecord[]} records all of them, including those that were imported
 */

/** The key of an entry's case. @param {{problem: string, dimension?: number | null}} entry */
export const caseOf = ({ problem, dimension }) => `${problem} ${dimension ?? ""}`;

/** A label names the dimension only if the report has several. @param {Report} report @returns {{key: string, label: string}[]} */
export function casesOf({ summary }) {
  const hasSeveralDimensions = new Set(summary.map(({ dimension }) => dimension)).size > 1;
  /** @type {Map<string, {key: string, label: string}>} */
  const cases = new Map();
  for (const cell of summary) {
    const key = caseOf(cell);
    const dimension = hasSeveralDimensions && cell.dimension ? `, D = ${cell.dimension}` : "";
    cases.set(key, { key, label: problemLabel(cell.problem) + dimension });
  }
  return [...cases.values()];
}

/** @param {string} key @param {Report} report @param {RunRecord[]} records @param {Finished[]} finished @returns {Group[]} */
export function groupsOf(key, { summary }, records, finished) {
  const cells = summary.filter((cell) => caseOf(cell) === key);
  const recordsOfCase = records.filter((record) => caseOf(record) === key);
  return cells.map((cell) => ({
    cell,
    runs: finished.filter(({ problem, algorithm }) => problem === cell.problem && algorithm === cell.algorithm),
    records: recordsOfCase.filter(({ algorithm }) => algorithm === cell.algorithm),
  }));
}

/** Whether any of the runs were made here. Only those have curves and can be replayed. @param {Group[]} groups */
export const hasOwnRuns = (groups) => groups.some(({ runs }) => runs.length > 0);

/** Whether a run's fitness is only its uncovered share, so that movement plays no part. A lost link would add to it. @param {Finished} run */
export function isCoverageAlone({ settings: { weights, link }, solved }) {
  const [, movement, redundancy] = /** @type {number[]} */ (weights);
  return Boolean(solved.layout) && movement === 0 && redundancy === 0 && !link;
}
