// Holds a study's runs, makes those that are missing, and keeps the finished ones in the browser.
/** @import {Given, Solved} from "../shared/types.js" */
/** @import {StudyRequest} from "./form.js" */
import { planStudy, resolve } from "../../pkg/cstlbo.js";
import { refusal } from "../shared/faults.js";
import { count } from "../shared/format.js";
import { tell } from "../shared/notices.js";
import { solveAll } from "../shared/remote.js";
import { keep, recall } from "./stored.js";

/** @typedef {{problem: string, algorithm: string, run: number, seed: number, settings: Given, solved?: Solved}} Job */
/** @typedef {Job & {solved: Solved}} Finished */
/** @typedef {ReturnType<typeof planStudy>} Study */

const MOST_RUNS = 20_000;
/** How the paper ran its experiments. It gives no λ, and this one fits its figures best. */
export const PAPER = { runs: 30, iterations: 1000, population: 30, lambda: 1 };

/** @param {StudyRequest} request @param {Given} [usersSite] */
function studyFor({ entries, settings }, usersSite) {
  if (entries.suite !== "site") return planStudy(entries, settings);
  if (!usersSite) throw refusal("suite", "this browser has no site with sensors yet; make one on the Plan page");
  return planStudy({ ...entries, suite: "wsn" }, { ...usersSite, ...settings });
}

/** Every first run comes before any second run, so that all cells of the table fill in early. @param {Study} study */
function jobsOf({ problems, algorithms, rules, seeds, settings }) {
  const total = problems.length * algorithms.length * seeds.length;
  if (total > MOST_RUNS)
    throw refusal(
      "runs",
      `this study has ${count(total)} runs, and the page allows ${count(MOST_RUNS)}; use the command-line program for more`,
    );
  /** @type {Job[]} */
  const jobs = [];
  for (const [index, seed] of seeds.entries()) {
    for (const problem of problems) {
      for (const algorithm of algorithms) {
        // Only the rule's own runs have its text, so an edit leaves the other algorithms' stored runs in use.
        const rule = algorithm in rules ? { rule: rules[algorithm] } : {};
        const own = { ...settings, problem, algorithm, seed, ...rule };
        jobs.push({ problem, algorithm, run: index + 1, seed, settings: own });
      }
    }
  }
  return jobs;
}

/** The last four columns of `runs.csv`. @param {Solved["layout"]} layout @returns {[number, number, number, number] | null} */
function sensorColumns(layout) {
  if (!layout) return null;
  const { coverage, redundancy, movement } = layout.score;
  return [coverage, redundancy, movement, layout.areaCoverage];
}

export class Experiment {
  #stopper = new AbortController();
  /** Present while runs are being made. @type {{beganAt: number, runsMade: number} | undefined} */
  #batch;
  #hasWarnedOfStorage = false;

  /** @param {StudyRequest} request @param {Given} [usersSite] the settings of the site on the Plan page */
  constructor(request, usersSite) {
    this.study = studyFor(request, usersSite);
    /** It lists every algorithm, also a rule that was given only as a setting. @type {StudyRequest} */
    this.request = { ...request, entries: { ...request.entries, algorithms: this.study.algorithms.join(",") } };
    this.jobs = jobsOf(this.study);
    const { problems, settings } = this.study;
    /** Whether the paper has figures for this instance. */
    this.hasPaperFigures = problems[0] !== "wsn" || (resolve(settings).isPapers && !settings.rematch);
    this.hasPaperBudget =
      settings.iterations === PAPER.iterations && settings.population === PAPER.population && !settings.evaluations;
  }

  get finished() {
    return /** @type {Finished[]} */ (this.jobs.filter((job) => job.solved));
  }

  get working() {
    return this.#batch !== undefined;
  }

  get secondsLeft() {
    if (!this.#batch?.runsMade) return undefined;
    const secondsSoFar = (performance.now() - this.#batch.beganAt) / 1000;
    const runsLeft = this.jobs.length - this.finished.length;
    return (secondsSoFar / this.#batch.runsMade) * runsLeft;
  }

  /** The finished runs as `runs.csv` has them, in its order. */
  get rows() {
    const { problems, algorithms, dimension } = this.study;
    /** @param {Job} job */
    const order = (job) => problems.indexOf(job.problem) * algorithms.length + algorithms.indexOf(job.algorithm);
    const sorted = this.finished.sort((a, b) => order(a) - order(b));
    return sorted.map(({ problem, algorithm, run, seed, solved }) => {
      const { fitness, evaluations, layout } = solved;
      return {
        problem,
        dimension,
        algorithm,
        run,
        fitness,
        evaluations,
        isError: false,
        coverage: layout?.score.coverage ?? null,
        seed,
        sensors: sensorColumns(layout),
      };
    });
  }

  /** Takes the runs that the browser has stored. */
  async recall() {
    const stored = await recall(this.jobs.map((job) => job.settings)).catch(() => []);
    for (const [index, job] of this.jobs.entries()) job.solved ??= stored[index];
  }

  /** Makes the runs that are missing. @param {() => void} onProgress */
  async run(onProgress) {
    if (this.working) return;
    const batch = { beganAt: performance.now(), runsMade: 0 };
    this.#batch = batch;
    this.#stopper = new AbortController();
    onProgress();

    /** @param {Job} job @param {Solved} solved */
    const record = (job, solved) => {
      job.solved = solved;
      batch.runsMade++;
      void this.#keep(job, solved);
      onProgress();
    };
    const missing = this.jobs.filter((job) => !job.solved);
    try {
      await solveAll(missing, record, this.#stopper.signal);
    } finally {
      this.#batch = undefined;
      onProgress();
    }
  }

  /** If the browser refuses, the user is told once. @param {Job} job @param {Solved} solved */
  async #keep(job, solved) {
    try {
      await keep(job.settings, solved);
    } catch {
      if (this.#hasWarnedOfStorage) return;
      this.#hasWarnedOfStorage = true;
      tell(["This browser will not store the results, so a reload will lose them.", "Export them to keep them."]);
    }
  }

  cancel() {
    this.#stopper.abort();
  }
}
