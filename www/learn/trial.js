// Tests a strategy by many runs with it and without it, at equal evaluations, and shows the rank-sum test's verdict.
/** @import {Given, Scene, Shape, Sheet} from "../shared/types.js" */
/** @import {ShowChart} from "./runs.js" */
import { median } from "d3-array";
import { labelOf } from "../shared/catalogue.js";
import { brief, count, listed } from "../shared/format.js";
import { solveAll } from "../shared/remote.js";
import { circle, segment } from "../shared/shapes.js";
import { jitter, rankSum, seedOfRun } from "./runs.js";

const RUNS = 30;
const SMALL = { population: 10, evaluations: 400 };
const FIELD_EVALUATIONS = 30_000;
const PROBLEMS = [
  { name: "the bowl", settings: { problem: "bowl", ...SMALL } },
  { name: "the curved valley", settings: { problem: "valley", ...SMALL } },
  { name: "the many valleys", settings: { problem: "ripples", ...SMALL } },
  { name: "the paper's sensor field", settings: { problem: "wsn", population: 30, evaluations: FIELD_EVALUATIONS } },
];
const VERDICTS = { win: "helps", tie: "no clear difference", loss: "hurts" };
const VERDICT_COLOURS = { win: "kept", tie: "muted", loss: "fault" };
/** On a log scale anything smaller counts as this. */
const LOG_FLOOR = 1e-20;

/** One problem's results, with the strategy and without. @typedef {{name: string, log: boolean, values: number[][], verdict?: keyof typeof VERDICTS}} Row */

/** The algorithm with the strategy, and the one without. @param {string} strategy @param {string} base */
const pairOf = (strategy, base) =>
  base === "tlbo"
    ? [`tlbo-${strategy}`, "tlbo"]
    : ["cstlbo", ["tlbo", "cdg", "egci", "qilr"].filter((name) => name !== strategy).join("-")];

/** @param {Sheet} sheet @param {Row} row @param {number} top @param {number} height @param {string[]} pair @returns {Shape[]} */
function rowShapes({ width, em, colour }, { name, log, values, verdict }, top, height, pair) {
  const ink = colour("ink");
  const muted = colour("muted");
  const title = top + 0.9 * em;
  const tone = colour(verdict ? VERDICT_COLOURS[verdict] : "muted");
  /** @type {Shape[]} */
  const shapes = [
    { d: segment(0, top, width, top), stroke: colour("line") },
    { text: name.replace(/^(?:the )?(.)/, (_, first) => first.toUpperCase()), x: 2, y: title, bold: true, fill: ink },
    { text: verdict ? VERDICTS[verdict] : "running…", x: width - 2, y: title, align: "end", bold: true, fill: tone },
  ];
  if (!verdict) return shapes;
  const position = (/** @type {number} */ value) => (log ? Math.log10(Math.max(value, LOG_FLOOR)) : value);
  const least = Math.min(...values.flat());
  const most = Math.max(...values.flat());
  const left = 5 * em;
  const right = width - 0.6 * em;
  const lane = Math.min(2.6 * em, (height - 2.9 * em) / 2);
  const X = (/** @type {number} */ value) =>
    left + ((right - left) * (position(value) - position(least))) / (position(most) - position(least) || 1);
  values.forEach((own, k) => {
    const y = top + 1.6 * em + (k + 0.5) * lane;
    const fill = colour(k ? "muted" : pair[0]);
    const middle = X(median(own) ?? least);
    const dots = own.map((value, run) => circle(X(value), y + 0.6 * lane * (jitter(run) - 0.5), 0.22 * em));
    shapes.push(
      { text: k ? "without" : "with", x: 2, y, fill },
      { d: dots.join(""), fill, alpha: 0.65 },
      { d: segment(middle, y - 0.48 * lane, middle, y + 0.48 * lane), stroke: ink, width: 2.5 },
    );
  });
  const y = top + 2.2 * em + 2 * lane;
  return [
    ...shapes,
    { text: brief(least, 2), x: left, y, fill: muted },
    { text: log ? "log scale" : "", x: (left + right) / 2, y, align: "middle", fill: muted },
    { text: brief(most, 2), x: right, y, align: "end", fill: muted },
  ];
}

/** @param {Row[]} rows @param {string[]} pair @returns {Scene} */
const scene = (rows, pair) => (sheet) => {
  const top = 1.8 * sheet.em;
  const height = Math.min(13 * sheet.em, (sheet.height - top) / rows.length);
  return [
    { text: "← better. A dot is a run; a bar is the median.", x: 2, y: 0.8 * sheet.em, fill: sheet.colour("muted") },
    ...rows.flatMap((row, k) => rowShapes(sheet, row, top + k * height, height, pair)),
  ];
};

/** @param {Row[]} rows @param {string} strategy @param {string} base */
function findings(rows, strategy, base) {
  const phrases = { win: "helps", loss: "hurts", tie: "makes no clear difference" };
  const clauses = [];
  for (const [verdict, phrase] of Object.entries(phrases)) {
    const names = rows.filter((row) => row.verdict === verdict).map(({ name }) => name);
    if (names.length) clauses.push(`${phrase} on ${listed(names)}`);
  }
  const opening = base === "tlbo" ? "When it is added to plain TLBO" : "Together with the other two strategies";
  return `${opening}, ${strategy.toUpperCase()} ${clauses.join(". It ")}.`;
}

/**
 * @param {{strategy: string, base: string, seed: number, own: Given}} trial `own` is a typed formula, which takes the place of the bowl @param {AbortSignal} signal
 * @param {ShowChart} show called as each problem is finished
 */
export async function runTrial({ strategy, base, seed, own }, signal, show) {
  const problems = own.formula
    ? PROBLEMS.with(0, { name: "your formula", settings: { ...own, problem: "formula", ...SMALL } })
    : PROBLEMS;
  const pair = pairOf(strategy, base);
  /** @type {Row[]} */
  const rows = problems.map(({ name, settings }) => ({ name, log: settings.problem !== "wsn", values: [[], []] }));
  const budgets = `${SMALL.evaluations} evaluations on a landscape and ${count(FIELD_EVALUATIONS)} on the sensor field`;
  const notes = [
    `${pair.map(labelOf).join(" against ")}: ${RUNS} runs each from seed ${seed}, with ${budgets}. Verdicts are by the rank-sum test at 0.05.`,
  ];
  const update = () =>
    show({
      scene: scene(rows, pair),
      notes,
      words: rows.every(({ verdict }) => verdict) ? findings(rows, strategy, base) : "Running…",
    });
  const jobs = problems.flatMap(({ settings }, k) =>
    Array.from({ length: 2 * RUNS }, (_, job) => {
      const side = job % 2;
      const run = Math.floor(job / 2);
      return {
        row: rows[k],
        side,
        run,
        settings: { ...settings, algorithm: pair[side], seed: seedOfRun(seed, run) },
      };
    }),
  );
  update();
  await solveAll(
    jobs,
    ({ row, side, run }, { fitness }) => {
      row.values[side][run] = fitness;
      // `flat` skips the places of runs that have not ended.
      const finished = row.values.flat();
      if (finished.length < 2 * RUNS) return;
      row.log &&= finished.every((value) => value >= 0);
      row.verdict = rankSum(row.values[0], row.values[1]).verdict;
      update();
    },
    signal,
  );
}
