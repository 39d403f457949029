// Makes the figure of the lesson on better layouts: real runs on the paper's field, and the parts of their fitness.
/** @import {Given, Layout, Scene, Setup, Solved} from "../shared/types.js" */
/** @import {Step} from "./lessons/step.js" */
/** @import {ShowChart} from "./runs.js" */
import { resolve } from "../../pkg/cstlbo.js";
import { describeSettings } from "../shared/describe.js";
import { count, listed } from "../shared/format.js";
import { solveAll } from "../shared/remote.js";
import { BAR_EMS, COSTS, cost, costBar, costKey, costSentence } from "./costs.js";
import { fieldIn } from "./field-box.js";

/** @type {Record<string, {label: string, settings: Given}>} */
const METHODS = {
  cstlbo: { label: "CSTLBO", settings: { algorithm: "cstlbo" } },
  rematched: { label: "CSTLBO, re-matched", settings: { algorithm: "cstlbo", rematch: true } },
  anneal: { label: "Annealing", settings: { algorithm: "anneal" } },
  annealRematched: { label: "Annealing, re-matched", settings: { algorithm: "anneal", rematch: true } },
};

/** @typedef {{label: string, layout: Layout}} Row */

/** The fields of the last two rows, over the bars of all. @param {Row[]} rows @param {Setup} setup @returns {Scene} */
const scene = (rows, setup) => (sheet) => {
  const { width, height, em, colour } = sheet;
  const drawn = rows.slice(-2);
  const caption = 1.7 * em;
  const space = 0.8 * em;
  const footer = space + (rows.length * BAR_EMS + 1.7) * em;
  const size = Math.floor(Math.min((width - 2 - space * (drawn.length - 1)) / drawn.length, height - caption - footer));
  const left = Math.round((width - drawn.length * (size + space) + space) / 2);
  const fields = drawn.flatMap(({ label, layout }, k) => {
    const box = { x: left + k * (size + space), y: caption, width: size, height: size };
    return [
      { text: label, x: box.x, y: 0.8 * em, bold: true, fill: colour("ink") },
      ...fieldIn(sheet, box, { settings: setup.settings, positions: layout.positions, starts: setup.start ?? [] }),
    ];
  });
  const full = Math.max(...rows.map(({ layout }) => layout.score.fitness));
  /** @param {number} row */
  const topOf = (row) => caption + size + space + row * BAR_EMS * em;
  const bars = rows.flatMap(({ label, layout }, k) =>
    costBar(sheet, { x: 1, y: topOf(k), width: width - 2 }, label, layout.score, full),
  );
  return [...fields, ...bars, ...costKey(sheet, topOf(rows.length) + 0.7 * em)];
};

/** The last row's parts, against those of the row before it if there is one. @param {Row[]} rows */
function findings(rows) {
  const [last, before] = rows.toReversed().map(({ layout }) => layout.score);
  if (!before) return costSentence(last);
  /** @param {number} from @param {number} to */
  const change = (from, to) =>
    cost(from) === cost(to)
      ? `stays at ${cost(to)}`
      : `${to < from ? "falls" : "rises"} from ${cost(from)} to ${cost(to)}`;
  const parts = COSTS.map(({ text }, k) => `“${text}” ${change(before.parts[k], last.parts[k])}`);
  return `The fitness ${change(before.fitness, last.fitness)}. Of its parts, ${listed(parts)}.`;
}

/** @param {{names: NonNullable<Step["layouts"]>, seed: number}} test @param {AbortSignal} signal @param {ShowChart} show */
export async function runSavings({ names, seed }, signal, show) {
  const setup = resolve({ seed });
  const notes = [
    `Settings: ${describeSettings(setup.settings)}. Each run makes ${count(setup.evaluations)} evaluations.`,
  ];
  show({ scene: () => [], words: "Running…", notes });
  /** @type {Solved[]} */
  const results = [];
  const jobs = names.map((name, k) => ({ k, settings: { ...METHODS[name].settings, seed } }));
  await solveAll(jobs, ({ k }, solved) => (results[k] = solved), signal);
  if (signal.aborted) return;
  const rows = results.flatMap(({ layout }, k) => (layout ? { label: METHODS[names[k]].label, layout } : []));
  show({ scene: scene(rows, setup), words: findings(rows), notes });
}
