// Writes numbers and lists as the pages show them.

/** @param {number} value */
export const count = (value) => value.toLocaleString("en-US");

/** "1 loss" or "2 losses". @param {number} value @param {string} noun */
export const counted = (value, noun, plural = `${noun}s`) => `${count(value)} ${value === 1 ? noun : plural}`;

/** @param {number} share */
export const percent = (share) => `${(100 * share).toFixed(1)} %`;

/** A share that may be tiny, and then keeps two digits. @param {number} share */
export const slight = (share) => (share >= 1e-9 && share < 0.001 ? `${brief(100 * share, 2)} %` : percent(share));

/** A coverage, which reads 100 % only if no sliver is left. @param {number} share */
export const covered = (share) =>
  share < 1 && share > 0.999 ? `${(Math.floor(1e4 * share) / 100).toFixed(2)} %` : percent(share);

/** To so many significant digits, with an exponent only where it is needed. @param {number} value */
export function figure(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  let text;
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) text = value.toExponential(digits - 1).replace("e+", "e");
  else if (size >= 10 ** digits) text = value.toFixed(0);
  else text = value.toPrecision(digits);
  return text.replace(/^-/, "−");
}

/** As `figure`, without trailing zeros. @param {number} value */
export const brief = (value, digits = 4) =>
  figure(value, digits)
    .replace(/(\.\d*?)0+(e|$)/, "$1$2")
    .replace(/\.(e|$)/, "$1");

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = seconds / 60;
  if (minutes < 90) return `${Math.round(minutes)} min`;
  return `${(seconds / 3600).toFixed(1)} h`;
}

/** @param {string[]} items */
export const listed = (items) => new Intl.ListFormat("en-GB").format(items);
