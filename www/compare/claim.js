// Sets the paper's claim beside what a study found, and says how the study differs from the paper's.
/** @import {Report} from "../shared/types.js" */
/** @import {Experiment} from "./experiment.js" */
import { labelOf, problemLabel, problems } from "../shared/catalogue.js";
import { count, counted, listed } from "../shared/format.js";
import { PAPER } from "./experiment.js";

const SUBJECT = "cstlbo";
const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

/** @param {string[]} algorithms */
const labels = (algorithms) => listed(algorithms.map(labelOf));

/** Where CSTLBO stands among mean ranks, as in "second of 8 algorithms, behind TLBO". @param {Record<string, number>} ranks */
function standing(ranks) {
  const others = Object.keys(ranks).filter((name) => name !== SUBJECT);
  const ahead = others.filter((name) => ranks[name] < ranks[SUBJECT]).sort((a, b) => ranks[a] - ranks[b]);
  const level = others.filter((name) => ranks[name] === ranks[SUBJECT]);
  const place = ORDINALS[ahead.length] ?? `number ${ahead.length + 1}`;
  const parts = [`${place} of ${others.length + 1} algorithms`];
  if (ahead.length) parts.push(`behind ${labels(ahead)}`);
  if (level.length) parts.push(`${ahead.length ? "and " : ""}level with ${labels(level)}`);
  return parts.join(", ");
}

/** The paper's experiment that a problem belongs to. @param {Report["summary"][number]} cell */
function experimentOf({ problem, dimension }) {
  if (problem === "wsn") return { name: "its sensor field", size: 1 };
  const [suite] = problem.split("-");
  return {
    name: `${problemLabel(problem).split(" ")[0]} at D = ${dimension}`,
    size: problems.filter(({ name }) => name.startsWith(suite)).length,
  };
}

/** @param {Experiment} experiment @param {Report} report @returns {string[]} what the study has that the paper's has not */
function departures({ study }, { summary }) {
  const { iterations, evaluations, population, lambda } = study.settings;
  const functions = new Set(summary.map(({ problem }) => problem).concat(study.problems)).size;
  const { size } = experimentOf(summary[0]);
  const runs = study.seeds.length;
  const found = [];
  if (functions < size) found.push(`${functions} of the ${size} functions`);
  if (runs !== PAPER.runs) found.push(`${counted(runs, "run")} instead of ${PAPER.runs}`);
  const papersBudget = counted(PAPER.iterations, "iteration");
  if (evaluations) found.push(`${counted(Number(evaluations), "evaluation")} instead of ${papersBudget}`);
  else if (iterations !== PAPER.iterations)
    found.push(`${counted(Number(iterations), "iteration")} instead of ${count(PAPER.iterations)}`);
  if (population !== PAPER.population) found.push(`a population of ${population} instead of ${PAPER.population}`);
  if (lambda !== PAPER.lambda) found.push(`λ = ${lambda}`);
  return found;
}

/**
 * Nothing, unless CSTLBO is ranked against others on a problem that the paper ranks it on.
 * @param {Experiment} experiment @param {Report} report @returns {{claim: string, limits: string} | undefined}
 */
export function claimOf(experiment, report) {
  const { meanRanks, publishedRanks, summary } = report;
  const ranked = Object.keys(meanRanks);
  const { finished, jobs } = experiment;
  if (!(SUBJECT in publishedRanks && SUBJECT in meanRanks) || ranked.length < 2 || !finished.length) return undefined;

  const isPartial = finished.length < jobs.length;
  const papers = `On ${experimentOf(summary[0]).name}, the paper ranks CSTLBO ${standing(publishedRanks)}.`;
  const ours = `${isPartial ? "So far" : "Here"} it is ${standing(meanRanks)}.`;

  const limits = [];
  if (isPartial) limits.push(`This rests on ${count(finished.length)} of the ${count(jobs.length)} runs.`);
  const differences = departures(experiment, report);
  if (differences.length) limits.push(`This is not the paper's full experiment: it has ${listed(differences)}.`);
  const absent = Object.keys(publishedRanks).filter((name) => !ranked.includes(name));
  const added = ranked.filter((name) => !(name in publishedRanks));
  if (absent.length) limits.push(`Only the paper ranks ${labels(absent)}.`);
  if (added.length) limits.push(`Only this study ranks ${labels(added)}.`);
  return { claim: `${papers} ${ours}`, limits: limits.join(" ") };
}
