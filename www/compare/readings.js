// Writes a problem's results as its measure asks: a coverage in per cent, and anything else to five digits.
/** @import {Cell, Report} from "../shared/types.js" */
/** @import {Finished} from "./experiment.js" */
import { figure } from "../shared/format.js";
import { caseOf } from "./cases.js";

/** With so many more digits, any two numbers read differently. */
const MOST_EXTRA_DIGITS = 16;

/** @param {Cell} cell */
export const measuresCoverage = ({ measure }) => measure.quantity === "coverage";

/** @param {number} share */
export const perCent = (share, extraDigits = 0) => `${(100 * share).toFixed(2 + extraDigits)} %`;

/** A value in a cell's measure, or nothing if there is none. @param {Cell} cell @param {number | null | undefined} value */
export function reading(cell, value, extraDigits = 0) {
  if (value === null || value === undefined) return "";
  return measuresCoverage(cell) ? perCent(value, extraDigits) : figure(value, 5 + extraDigits);
}

/** One run's result in the measure of its cell. @param {Cell} cell @param {Finished} run */
export const resultOf = (cell, { solved }) =>
  reading(cell, measuresCoverage(cell) ? solved.layout?.score.coverage : solved.fitness);

/** @param {Cell} cell */
export function deviationOf(cell) {
  if (cell.std === null || cell.std === undefined) return "";
  return measuresCoverage(cell) ? perCent(cell.std) : figure(cell.std, 3);
}

/** @param {Report} report @param {Cell} cell */
export const testOf = (report, cell) =>
  report.rankSum.find((test) => test.algorithm === cell.algorithm && caseOf(test) === caseOf(cell));

/** @param {Report} report @param {Cell} cell */
export const isWinOrLoss = (report, cell) => (testOf(report, cell)?.verdict ?? "tie") !== "tie";

/**
 * The means of one case. Where a win, a loss or the bold type of the best stands between two that would read the same,
 * both get as many more digits as tell them apart. The exported tables follow the same rule.
 * @param {Report} report @param {Cell[]} cells @returns {Map<Cell, string>}
 */
export function meansToldApart(report, cells) {
  const means = new Map(cells.map((cell) => [cell, reading(cell, cell.mean)]));
  /** @param {Cell[]} pair */
  const readsTheSame = ([a, b]) => means.get(a) === means.get(b) && a.mean !== b.mean;
  /** @param {Cell[]} pair */
  const isSetApart = ([a, b]) =>
    (a.algorithm === report.algorithms[0] && isWinOrLoss(report, b)) || (a.leads && !b.leads);
  const pairs = cells.flatMap((a) => cells.map((b) => [a, b]));
  const closePairs = pairs.filter((pair) => readsTheSame(pair) && isSetApart(pair));
  for (let extraDigits = 1; extraDigits <= MOST_EXTRA_DIGITS && closePairs.some(readsTheSame); extraDigits++) {
    for (const cell of closePairs.flat()) means.set(cell, reading(cell, cell.mean, extraDigits));
  }
  return means;
}
