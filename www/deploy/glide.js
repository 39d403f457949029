// Eases numbers toward their targets by the clock, so that a move takes the same time at any frame rate.

/** The gap shrinks by a factor of e in this long. */
const EASE_MS = 70;

/**
 * Moves `shown` toward `target`, and snaps what comes within `close`. Says whether anything moved.
 * @param {number[]} shown @param {number[]} target @param {number} elapsed in milliseconds @param {number} close
 */
export function glide(shown, target, elapsed, close) {
  const shareLeft = Math.exp(-elapsed / EASE_MS);
  let moved = false;
  target.forEach((goal, k) => {
    const gap = (shown[k] - goal) * shareLeft;
    moved ||= shown[k] !== goal;
    shown[k] = Math.abs(gap) < close ? goal : goal + gap;
  });
  return moved;
}
