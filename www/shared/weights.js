// Runs the three weight controls, which always sum to 1.
import { onInput, show } from "./dom.js";
import { warn } from "./notices.js";

const NAMES = ["weight-coverage", "weight-movement", "weight-redundancy"];

/** The other two weights are rounded to this. */
const STEP = 0.001;

/** `weights` with one of them set, and the others sharing the rest as they did before. @param {number[]} weights @param {number} index @param {number} value */
function reweighted(weights, index, value) {
  const [smaller, larger] = [0, 1, 2].filter((other) => other !== index).sort((a, b) => weights[a] - weights[b]);
  const others = weights[smaller] + weights[larger];
  const rest = 1 - value;
  const exact = rest * (others === 0 ? 0.5 : weights[smaller] / others);
  const result = [...weights];
  result[index] = value;
  // Rounding must not turn a small weight into 0.
  result[smaller] = exact < STEP ? exact : STEP * Math.round(exact / STEP);
  result[larger] = rest - result[smaller];
  // This removes rounding errors, and the sign of −0.
  return result.map((weight) => Math.abs(Number(weight.toFixed(10))));
}

/** @param {number[]} these @param {number[]} those */
const areSame = (these, those) => these.every((weight, k) => Math.abs(weight - those[k]) < 1e-9);

/** @param {number[]} weights */
export const showWeights = (weights) => NAMES.forEach((name, index) => show(name, Number(weights[index].toFixed(4))));

/** @param {() => number[]} current @param {(weights: number[]) => void} change */
export function bindWeights(current, change) {
  NAMES.forEach((name, index) => {
    // The other two keep the ratio that they had before this weight was first moved, through any number of drags,
    // key presses and typed values. It is read anew only when something else has changed the weights.
    /** @type {{before: number[], after: number[]} | undefined} */
    let moves;
    onInput(name, ({ value, valueAsNumber }, settled) => {
      if (valueAsNumber >= 0 && valueAsNumber <= 1) {
        const before = moves && areSame(moves.after, current()) ? moves.before : current();
        moves = { before, after: reweighted(before, index, valueAsNumber) };
        change(moves.after);
      } else if (settled) warn(`${name}: "${value}" is not allowed; use a number from 0 to 1`);
      if (!settled) return;
      showWeights(current());
    });
  });
}
