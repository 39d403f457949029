// Says what a report's statistical tests mean, in plain sentences.
/** @import {Report} from "../shared/types.js" */
import { sum } from "d3-array";
import { labelOf } from "../shared/catalogue.js";
import { count, counted, figure, listed } from "../shared/format.js";

const SIGNIFICANCE = 0.05;
/** With fewer runs than this, the reader is warned that the test is weak. */
const ENOUGH_RUNS = 8;
const OUTCOMES = /** @type {const} */ ([
  { outcome: "wins", words: "is better than" },
  { outcome: "ties", words: "is not significantly different from" },
  { outcome: "losses", words: "is worse than" },
]);

/** @param {Report} report */
function onOneProblem({ algorithms, tallies, summary }) {
  const { name, higherIsBetter } = summary[0].measure;
  const basis = higherIsBetter ? `By ${name}, where higher is better, ` : "";
  const clauses = [];
  for (const { outcome, words } of OUTCOMES) {
    const rivals = tallies.filter((tally) => tally[outcome]).map(({ algorithm }) => labelOf(algorithm));
    if (rivals.length) clauses.push(`${words} ${listed(rivals)}`);
  }
  return `${basis}${labelOf(algorithms[0])} ${clauses.join(". It ") || "has no runs yet"}.`;
}

/** @param {Report} report */
function onSeveralProblems({ algorithms, tallies }) {
  /** @param {"wins" | "ties" | "losses"} outcome */
  const total = (outcome) => sum(tallies, (tally) => tally[outcome]);
  const wins = counted(total("wins"), "win");
  const ties = counted(total("ties"), "tie");
  const losses = counted(total("losses"), "loss", "losses");
  return `Over all problems and rivals, ${labelOf(algorithms[0])} has ${wins}, ${ties} and ${losses}.`;
}

/** @param {Report} report @param {number} problems */
function rankSumParagraph(report, problems) {
  const correction = report.holm ? ", with Holm's correction" : "";
  const sentences = [
    problems > 1 ? onSeveralProblems(report) : onOneProblem(report),
    `A difference counts as a win or a loss if chance alone would give one so large less than one time in twenty (rank-sum test${correction}).`,
  ];
  if (report.summary.some(({ runs }) => runs > 0 && runs < ENOUGH_RUNS))
    sentences.push("With so few runs, even a real difference may show as a tie.");
  if (report.tolerance)
    sentences.push(
      `Errors are rounded to the nearest ${report.tolerance} before they are ranked, so that numerical noise cannot decide a win.`,
    );
  return sentences.join(" ");
}

/** @param {Report} report @param {{blocks: number, p: number}} friedman */
function friedmanParagraph({ algorithms, meanRanks, byRun }, { blocks, p }) {
  const bestRank = Math.min(...Object.values(meanRanks));
  const leaders = algorithms.filter((name) => meanRanks[name] === bestRank).map(labelOf);
  const how = byRun ? `within each of ${count(blocks)} runs` : `by their means on ${blocks} problems`;
  const meaning = p < SIGNIFICANCE ? "so the algorithms differ significantly" : "so chance alone could give this order";
  const verb = leaders.length > 1 ? "have" : "has";
  return `The algorithms are ranked ${how}. ${listed(leaders)} ${verb} the best mean rank. Friedman's test gives p = ${figure(p, 2)}, ${meaning}.`;
}

/** @param {Report} report @param {number} problems how many the study has @returns {string[]} paragraphs */
export function verdict(report, problems) {
  if (!report.tallies.length) return ["There is nothing to test until two algorithms have runs."];
  const paragraphs = [rankSumParagraph(report, problems)];
  const { friedman } = report;
  if (friedman && friedman.blocks > 1) paragraphs.push(friedmanParagraph(report, friedman));
  return paragraphs;
}
