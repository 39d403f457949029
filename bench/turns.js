// Takes two timings so that they can be compared fairly.

/**
 * The fastest of each of two timings, taken in turns so that a slow spell of the machine cannot fall on one alone.
 * @param {number} rounds @param {() => number[] | Promise<number[]>} both
 */
export async function inTurns(rounds, both) {
  let least = [Infinity, Infinity];
  for (let round = 0; round < rounds; round++) {
    const times = await both();
    least = times.map((time, side) => Math.min(time, least[side]));
  }
  return least;
}
