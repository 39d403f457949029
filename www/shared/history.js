// Reads the samples that a timeline keeps. The order is that of `Sample::numbers` in src/drive/timeline.rs.

const COLUMNS = /** @type {const} */ (["iteration", "evaluations", "best", "mean", "diversity"]);
export const PHASES = ["teacher", "learner", "qilr"];
/** After the columns, each phase has two running totals: the moves that were tried, and those that were kept. */
const ROW_LENGTH = COLUMNS.length + 2 * PHASES.length;

/** The number at `offset` in each of up to `most` evenly spaced rows. @param {Float64Array} history @param {number} offset @param {number} most */
function pick(history, offset, most) {
  const rows = history.length / ROW_LENGTH;
  const length = Math.min(most, rows);
  return Array.from({ length }, (_, k) => {
    const row = Math.round((k * (rows - 1)) / Math.max(1, length - 1));
    return history[row * ROW_LENGTH + offset];
  });
}

/** One column, thinned to `most` values that include the first and last. @param {Float64Array} history @param {COLUMNS[number]} name */
export const column = (history, name, most = Infinity) => pick(history, COLUMNS.indexOf(name), most);

/** The share of a phase's tries that were kept between one thinned sample and the next. @param {Float64Array} history @param {number} phase @param {number} most */
export function successes(history, phase, most) {
  const offset = COLUMNS.length + 2 * phase;
  const tried = pick(history, offset, most);
  const kept = pick(history, offset + 1, most);
  return tried.map((_, k) => (kept[k] - kept[k - 1]) / (tried[k] - tried[k - 1]));
}
