// Decides which problem the runs of an imported file belong to.
/** @import {ResultChoices, Results, RunRecord} from "../../pkg/cstlbo.js" */
import { problemLabel } from "../shared/catalogue.js";

/**
 * @typedef {object} Screen The study that is on screen.
 * @property {string[]} problems
 * @property {string} shown the problem that is shown in detail
 * @property {number} dimension
 * @property {string} description the problems' settings, in words
 */

/** The runs keep the problems that the file names. */
export const AS_NAMED = "as named";
/** The runs make a problem that is compared with none of ours. */
export const OWN_PROBLEM = "own";

/** Our name for a problem that means nothing without its settings, if this is one. @param {string} problem */
export function adjustableProblem(problem) {
  const name = problem.toLowerCase().replace(/[^a-z\d]/g, "");
  if (["wsn", "sensorfield"].includes(name)) return "wsn";
  return name === "formula" ? name : undefined;
}

/** Whether a run can be of this study's size. A file may give a field's dimension as 2, or as its sensors. @param {RunRecord} record @param {string} problem @param {number} dimension */
export function hasSizeOf(record, problem, dimension) {
  const sizes = problem === "wsn" ? [dimension, dimension / 2, 2] : [dimension];
  return !record.dimension || sizes.includes(record.dimension);
}

/** @param {Results} found */
const namesSeveral = ({ namesProblems, records }) =>
  namesProblems && records.some(({ problem }) => problem !== records[0].problem);

/** The places that a file's runs can be given, as values and labels. @param {Results} found @param {Screen} screen */
export function placesFor(found, { problems }) {
  const asNamed = [AS_NAMED, "What the file names"];
  if (namesSeveral(found)) return [asNamed];
  const ours = problems.map((problem) => [problem, problemLabel(problem)]);
  return [...ours, found.namesProblems ? asNamed : [OWN_PROBLEM, "A problem of its own"]];
}

/** The problem on screen, unless the file names another, or measures something that ours does not have. @param {Results} found @param {Screen} screen */
export function usualPlace(found, { shown }) {
  const first = found.records.at(0);
  const isCoverage = found.records.some(({ measure }) => measure?.quantity === "coverage");
  if (found.namesProblems) {
    const isOurs = first && (adjustableProblem(first.problem) === shown || (isCoverage && shown === "wsn"));
    return isOurs && !namesSeveral(found) ? shown : AS_NAMED;
  }
  const fits = isCoverage ? shown === "wsn" : first?.measure?.quantity !== "indicator";
  return fits ? shown : OWN_PROBLEM;
}

/** What makes the reader give the runs this place. @param {Results} found @param {string} place @param {string} ownName @returns {ResultChoices} */
export function choicesFor({ namesProblems }, place, ownName) {
  if (place === OWN_PROBLEM) return { problem: ownName };
  return namesProblems ? { belongsTo: place } : { problem: place };
}

/**
 * Gives the runs on the study's problems its dimension. Runs of another field or formula become a problem with the file's name.
 * @param {Results} found @param {string} name @param {Screen} screen @returns {Results}
 */
export function placed(found, name, { problems, dimension, description }) {
  let hasOurs = false;
  let stray = "";
  /** @param {RunRecord} record */
  function place(record) {
    const adjustable = adjustableProblem(record.problem);
    const problem = adjustable ?? record.problem;
    if (problems.includes(problem) && hasSizeOf(record, problem, dimension)) {
      hasOurs = true;
      return { ...record, problem, dimension };
    }
    if (!adjustable) return record;
    stray = record.dimension ? `a problem of dimension ${record.dimension}` : "another problem";
    return { ...record, problem: name };
  }
  const records = found.records.map(place);
  const warnings = [...found.account.warnings];
  /** @param {string} text */
  const warn = (text) => warnings.unshift({ kind: "guess", text, flags: "" });
  if (hasOurs) warn(`The runs will be compared with ours on this problem, and on no other: ${description}.`);
  if (stray)
    warn(
      `These runs are of ${stray}, so they are not compared with the study on screen. To compare them, set up their problem first, and then add the file.`,
    );
  return { ...found, records, account: { ...found.account, warnings } };
}
