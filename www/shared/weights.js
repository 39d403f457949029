// Runs the three weight controls, which always sum to 1.
import { onInput, show } from "./dom.js";
import { warn } from "./notices.js";

const NAMES = ["weight-coverage", "weight-movement", "weight-redundancy"];

/** `weights` with one of them set, and the others sharing the rest as they did before. @param {number[]} weights @param {number} index @param {number} value */
function reweighted(weights, index, value) {
  const [first, second] = [0, 1, 2].filter((other) => other !== index);
  const others = weights[first] + weights[second];
  const share = others === 0 ? 0.5 : weights[first] / others;
  const rest = 1 - value;
  const result = [...weights];
  result[index] = value;
  result[first] = Math.min(rest, Math.round(100 * rest * share) / 100);
  result[second] = rest - result[first];
  // This removes rounding errors, and the sign of −0.
  return result.map((weight) => Math.abs(Number(weight.toFixed(10))));
}

/** @param {number[]} weights */
export const showWeights = (weights) => NAMES.forEach((name, index) => show(name, Number(weights[index].toFixed(4))));

/** @param {() => number[]} current @param {(weights: number[]) => void} change */
export function bindWeights(current, change) {
  NAMES.forEach((name, index) => {
    // The other two keep the proportion that they had when the drag began, so rounding cannot creep.
    /** @type {number[] | undefined} */
    let before;
    onInput(name, ({ value, valueAsNumber }, settled) => {
      before ??= current();
      if (valueAsNumber >= 0 && valueAsNumber <= 1) change(reweighted(before, index, valueAsNumber));
      else if (settled) warn(`${name}: "${value}" is not allowed; use a number from 0 to 1`);
      if (!settled) return;
      before = undefined;
      showWeights(current());
    });
  });
}
