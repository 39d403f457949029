// Moves squares apart until none lies on another.

const MOST_ROUNDS = 200;

/** The centres of squares of one size, near the places that are asked for and inside a square room. @param {number[][]} places @param {number} size @param {import("../shared/types.js").Box} room */
export function spread(places, size, room) {
  const centres = places.map((place) => [...place]);
  const corner = [room.x, room.y];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    centres.forEach((a, k) => {
      for (const b of centres.slice(0, k)) {
        const overlaps = [0, 1].map((j) => size - Math.abs(a[j] - b[j]));
        // They part along the axis on which that takes the shorter move.
        const j = overlaps[0] < overlaps[1] ? 0 : 1;
        const push = (Math.max(0, overlaps[j]) / 2) * (a[j] < b[j] ? -1 : 1);
        a[j] += push;
        b[j] -= push;
      }
    });
    for (const centre of centres)
      for (const j of [0, 1])
        centre[j] = Math.max(corner[j] + size / 2, Math.min(corner[j] + room.width - size / 2, centre[j]));
  }
  return centres;
}
