// Keeps imported runs with the problem and the settings that they belong to.
/** @import {RunRecord} from "../../pkg/cstlbo.js" */
/** @import {Study} from "./experiment.js" */
/** @import {Home, Imported} from "./stored.js" */
import { resolve } from "../../pkg/cstlbo.js";
import { adjustableProblem, hasSizeOf } from "../import/placing.js";
import { describeProblem } from "../shared/describe.js";
import { digestOf } from "./stored.js";

/** These change how a problem is searched, and not the problem. */
const SEARCH_SETTINGS = ["seed", "iterations", "evaluations", "population", "lambda", "rematch"];

/** "wsn", "formula", or the name of a CEC suite. @param {Study} study */
const suiteOf = ({ problems }) => problems[0].replace(/-f\d+$/, "");

/** The settings that make the study's problems what they are. @param {Study} study @returns {Home["settings"]} */
function problemSettings(study) {
  const { formula, bounds, site } = study.settings;
  const suite = suiteOf(study);
  if (suite === "formula") return { formula, bounds };
  if (suite.startsWith("cec")) return {};
  const entries = Object.entries({ ...study.settings, site: site && digestOf(site) });
  return Object.fromEntries(
    entries.filter(([name, value]) => !SEARCH_SETTINGS.includes(name) && (value ?? null) !== null),
  );
}

/** @param {Study} study @returns {Home} */
export function homeOf(study) {
  const { problems, dimension } = study;
  const suite = suiteOf(study);
  const description = suite.startsWith("cec")
    ? `${suite.toUpperCase()} in ${dimension} dimensions`
    : describeProblem(resolve({ ...study.settings, problem: problems[0] }).settings);
  return { suite, dimension, settings: problemSettings(study), description };
}

/** Whether the study has the home's problems, with the same settings. @param {Home | null} home @param {Study} study */
function isHome(home, study) {
  if (home?.suite !== suiteOf(study) || home.dimension !== study.dimension) return false;
  const settings = problemSettings(study);
  const names = Object.keys({ ...home.settings, ...settings });
  return names.every((name) => JSON.stringify(home.settings[name]) === JSON.stringify(settings[name]));
}

/** The runs of a file that are shown with a study. Away from home, only a CEC function is sure to be the same problem. @param {Imported} source @param {Study} study */
export function shownWith({ home, records }, study) {
  if (isHome(home, study)) return records;
  if (!home) return records.filter(({ problem }) => !adjustableProblem(problem));
  return records.filter(
    ({ problem, dimension }) =>
      problem.startsWith("cec") && problem.startsWith(suiteOf(study)) && dimension === study.dimension,
  );
}

/** A file that was stored with no home takes the first study that it could belong to. @param {Imported} source @param {Study} study @returns {Imported} */
export function withHome(source, study) {
  if (source.home) return source;
  const suite = suiteOf(study);
  /** @param {RunRecord} record */
  function fits(record) {
    const { problem } = record;
    const isFunction = problem.startsWith(suite) || /^(cec-f|f)?\d+$/i.test(problem);
    const isOfSuite = suite.startsWith("cec") ? isFunction : adjustableProblem(problem) === suite;
    return isOfSuite && hasSizeOf(record, suite, study.dimension);
  }
  if (!source.records.some(fits)) return source;
  const isAdjustable = !suite.startsWith("cec");
  const records = source.records.map((record) =>
    isAdjustable && fits(record) ? { ...record, problem: suite, dimension: study.dimension } : record,
  );
  return { ...source, records, home: homeOf(study), isHomeGuessed: isAdjustable };
}
