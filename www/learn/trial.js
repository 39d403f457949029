// Tests a strategy by many runs with it and without it, at equal evaluations, and shows the rank-sum test's verdict.
/** @import {Given, Scene} from "../shared/types.js" */
/** @import {Pair} from "./pairs.js" */
/** @import {ShowChart} from "./runs.js" */
import { labelOf } from "../shared/catalogue.js";
import { count, listed } from "../shared/format.js";
import { RUNS, pairOn, pairShapes, pairsKey, runPairs } from "./pairs.js";

const SMALL = { population: 10, evaluations: 400 };
const FIELD_EVALUATIONS = 30_000;
const PROBLEMS = [
  { name: "the bowl", settings: { problem: "bowl", ...SMALL } },
  { name: "the curved valley", settings: { problem: "valley", ...SMALL } },
  { name: "the many valleys", settings: { problem: "ripples", ...SMALL } },
  { name: "the paper's sensor field", settings: { problem: "wsn", population: 30, evaluations: FIELD_EVALUATIONS } },
];
const VERDICTS = { win: "helps", tie: "no clear difference", loss: "hurts" };

/** The algorithm with the strategy, and the one without. @param {string} strategy @param {string} base */
const pairOf = (strategy, base) =>
  base === "tlbo"
    ? [`tlbo-${strategy}`, "tlbo"]
    : ["cstlbo", ["tlbo", "cdg", "egci", "qilr"].filter((name) => name !== strategy).join("-")];

/** @param {Pair[]} rows @returns {Scene} */
const scene = (rows) => (sheet) => {
  const { em } = sheet;
  const top = 1.8 * em;
  const height = Math.min(13 * em, (sheet.height - top) / rows.length);
  const lane = Math.min(2.6 * em, (height - 2.9 * em) / 2);
  return [
    pairsKey(sheet),
    ...rows.flatMap((row, k) => pairShapes(sheet, row, { top: top + k * height, lane, verdicts: VERDICTS })),
  ];
};

/** @param {Pair[]} rows @param {string} strategy @param {string} base */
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
 * @param {ShowChart} show called as the runs go on
 */
export async function runTrial({ strategy, base, seed, own }, signal, show) {
  const problems = own.formula
    ? PROBLEMS.with(0, { name: "your formula", settings: { ...own, problem: "formula", ...SMALL } })
    : PROBLEMS;
  const pair = pairOf(strategy, base);
  const sides = [
    { label: "with", colour: pair[0], settings: { algorithm: pair[0] } },
    { label: "without", colour: "muted", settings: { algorithm: pair[1] } },
  ];
  const rows = problems.map(({ name, settings }) => pairOn(name, settings, sides));
  const budgets = `${SMALL.evaluations} evaluations on a landscape and ${count(FIELD_EVALUATIONS)} on the sensor field`;
  const notes = [
    `${pair.map(labelOf).join(" against ")}: ${RUNS} runs each from seed ${seed}, with ${budgets}. Verdicts are by the rank-sum test at 0.05.`,
  ];
  const update = () =>
    show({
      scene: scene(rows),
      notes,
      words: rows.every(({ verdict }) => verdict) ? findings(rows, strategy, base) : "Running…",
    });
  await runPairs(rows, seed, signal, update);
}
