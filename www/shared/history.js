// Reading the samples that a timeline keeps. The order is that of `Sample::numbers` in src/timeline.rs.

const COLUMNS = /** @type {const} */ (["iteration", "evaluations", "best", "mean", "diversity"]);
export const PHASES = ["teacher", "learner", "qilr"];
const WIDTH = COLUMNS.length + 2 * PHASES.length;

/** @param {Float64Array} history @param {number} offset @param {number} most */
function pick(history, offset, most) {
  const [rows, kept] = [history.length / WIDTH, Math.min(most, history.length / WIDTH)];
  return Array.from(
    { length: kept },
    (_, k) => history[Math.round((k * (rows - 1)) / Math.max(1, kept - 1)) * WIDTH + offset],
  );
}

/** One column, thinned to `most` values that include the first and last. @param {Float64Array} history @param {COLUMNS[number]} name */
export const column = (history, name, most = Infinity) => pick(history, COLUMNS.indexOf(name), most);

/** The share of a phase's tries that were kept between one thinned sample and the next. @param {Float64Array} history @param {number} phase @param {number} most */
export function successes(history, phase, most) {
  const [tried, kept] = [0, 1].map((k) => pick(history, COLUMNS.length + 2 * phase + k, most));
  return tried.map((_, k) => (kept[k] - kept[k - 1]) / (tried[k] - tried[k - 1]));
}
