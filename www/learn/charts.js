// Makes the runs of a step that compares whole runs.
/** @import {Given, Setup} from "../shared/types.js" */
/** @import {Step} from "./lessons/step.js" */
/** @import {ShowChart} from "./runs.js" */
import { runDuel } from "./duel.js";
import { runFairness } from "./fairness.js";
import { runOrigin } from "./origin.js";
import { runSavings } from "./savings.js";
import { runTrial } from "./trial.js";

/**
 * @param {{lesson: string, step: Step, setup: Setup, choices: Record<string, string>, formula: Given}} page
 * @param {AbortSignal} signal @param {ShowChart} show
 */
export function runChart({ lesson, step, setup, choices, formula }, signal, show) {
  const { seed } = setup.settings;
  if (step.chart === "duel")
    return runDuel({ setup, onSensors: choices.show === "sensors", evaluations: step.evaluations }, signal, show);
  if (step.chart === "origin") return runOrigin({ shift: Number(choices.shift), seed }, signal, show);
  if (step.chart === "savings") return runSavings({ names: step.layouts ?? [], seed }, signal, show);
  if (step.chart === "trial")
    return runTrial({ strategy: lesson, base: choices.base, seed, own: formula }, signal, show);
  return runFairness({ runs: Number(choices.runs), byEvaluations: choices.by === "evaluations", seed }, signal, show);
}
