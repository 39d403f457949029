// Runs a rule, or any other algorithm, thirty times against CSTLBO, and says what that does and does not show.
/** @import {Given, Scene, Setup, Shape, Sheet} from "../shared/types.js" */
/** @import {Pair} from "./pairs.js" */
/** @import {ShowChart} from "./runs.js" */
import { median } from "d3-array";
import { resolve } from "../../pkg/cstlbo.js";
import { labelOf } from "../shared/catalogue.js";
import { describeSettings } from "../shared/describe.js";
import { figure } from "../shared/format.js";
import { fieldIn } from "./field-box.js";
import { RUNS, fitnessesOf, pairOn, pairShapes, pairsKey, runPairs } from "./pairs.js";
import { seedOfRun } from "./runs.js";

/** The budget on a landscape. With many more, most methods would tie at the optimum. */
const EVALUATIONS_PER_LEARNER = 40;
const VERDICTS = { win: "better", tie: "no clear difference", loss: "worse" };
const PHRASES = { win: "better than", tie: "not clearly different from", loss: "worse than" };

/** Each side's middle run, as a field. @param {Sheet} sheet @param {Pair} pair @param {number} seed @param {number} top @returns {Shape[]} */
function middleFields(sheet, { sides, results }, seed, top) {
  const { width, height, em, colour } = sheet;
  const caption = 1.7 * em;
  const space = 0.8 * em;
  const size = Math.floor(Math.min((width - 2 - space) / 2, height - top - caption - 2));
  if (size < 4 * em) return [];
  return results.flatMap((runs, k) => {
    const middle = runs.toSorted((a, b) => a.fitness - b.fitness)[RUNS / 2];
    const { settings, start } = resolve({ seed: seedOfRun(seed, runs.indexOf(middle)) });
    const box = {
      x: Math.round((width - space) / 2 - size + k * (size + space)),
      y: top + caption,
      width: size,
      height: size,
    };
    const text = `${sides[k].label}: a middle run`;
    return [
      { text, x: box.x, y: top + 0.8 * em, fill: colour(sides[k].colour) },
      ...fieldIn(sheet, box, { settings, positions: middle.layout?.positions ?? [], starts: start ?? [] }),
    ];
  });
}

/** @param {Pair} pair @param {number} seed @param {boolean} onSensors @returns {Scene} */
const scene = (pair, seed, onSensors) => (sheet) => {
  const { height, em } = sheet;
  const top = 1.8 * em;
  const lane = Math.min(10 * em, (height - top - 3 * em) / (onSensors ? 7 : 2));
  const fields = onSensors && pair.verdict ? middleFields(sheet, pair, seed, top + 2 * lane + 3.4 * em) : [];
  return [pairsKey(sheet), ...pairShapes(sheet, pair, { top, lane, verdicts: VERDICTS }), ...fields];
};

/** @param {Pair} pair @param {boolean} isTyped whether the first side is the user's own rule */
function findings(pair, isTyped) {
  const { name, sides, verdict } = pair;
  if (!verdict) return isTyped ? "Running… A change to the rule stops the test." : "Running…";
  const [own, papers] = fitnessesOf(pair).map((values) => figure(median(values) ?? NaN, 3));
  const sentences = [
    `${sides[0].label} is ${PHRASES[verdict]} CSTLBO on ${name}, by the rank-sum test.`,
    `Its median fitness is ${own}, and CSTLBO's is ${papers}. Lower is better.`,
  ];
  if (verdict === "tie")
    sentences.push(`This does not prove that they are equal: ${RUNS} runs can miss a small difference.`);
  sentences.push("This is one problem and one budget, so it says little about others.");
  if (verdict === "win" && isTyped)
    sentences.push(
      "If you tried many rules on these seeds, the best of them is partly lucky. Press New seed to check it.",
    );
  return sentences.join(" ");
}

/**
 * @param {{setup: Setup, onSensors: boolean, evaluations?: number}} duel on the paper's field, the budget is the paper's unless one is given
 * @param {AbortSignal} signal @param {ShowChart} show
 */
export async function runDuel({ setup, onSensors, evaluations }, signal, show) {
  const { algorithm, population, seed } = setup.settings;
  const { rule, lambda } = setup.given;
  /** @type {Given} */
  const problem = onSensors
    ? { problem: "wsn", evaluations: evaluations ?? resolve({}).evaluations }
    : {
        ...setup.given,
        algorithm: null,
        rule: null,
        lambda: null,
        iterations: null,
        evaluations: EVALUATIONS_PER_LEARNER * population,
      };
  const pair = pairOn(onSensors ? "the paper's sensor field" : "this landscape", problem, [
    { label: labelOf(algorithm), colour: algorithm, settings: { algorithm, rule, lambda } },
    { label: "CSTLBO", colour: "cstlbo", settings: { algorithm: "cstlbo" } },
  ]);
  const notes = [
    `Settings: ${describeSettings(resolve(problem).settings)} for both; ${RUNS} runs each, from seed ${seed}. The test is at 0.05.`,
  ];
  const update = () => show({ scene: scene(pair, seed, onSensors), words: findings(pair, Boolean(rule)), notes });
  await runPairs([pair], seed, signal, update);
}
