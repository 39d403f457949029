// This is the speed baseline: the paper's model in careful plain JavaScript, testing only each disk's bounding box.
// The instance comes from the import's query, as in "baseline.js?sensors=40&radius=10&side=100", since constants make it faster than arguments would.
const query = new URL(import.meta.url).searchParams;
const SENSORS = Number(query.get("sensors"));
const RADIUS = Number(query.get("radius"));
const SIDE = Number(query.get("side"));
const counts = new Uint8Array((SIDE + 1) ** 2);

/** Fitness of the layout [x…, y…] for sensors that began at `start`. @param {Float64Array} layout @param {Float64Array} start */
export function fitness(layout, start) {
  counts.fill(0);
  let once = 0;
  let twice = 0;
  let moved = 0;
  for (let i = 0; i < SENSORS; i++) {
    const cx = layout[i];
    const cy = layout[SENSORS + i];
    moved += Math.sqrt((cx - start[i]) ** 2 + (cy - start[SENSORS + i]) ** 2);
    for (let y = Math.max(1, Math.ceil(cy - RADIUS)); y <= Math.min(SIDE, cy + RADIUS); y++) {
      for (let x = Math.max(1, Math.ceil(cx - RADIUS)); x <= Math.min(SIDE, cx + RADIUS); x++) {
        if ((x - cx) ** 2 + (y - cy) ** 2 <= RADIUS ** 2) {
          const count = ++counts[y * (SIDE + 1) + x];
          // @ts-expect-error -- adding a boolean is how the baseline counts, and it is kept as it was given
          once += count === 1;
          // @ts-expect-error -- likewise
          twice += count === 2;
        }
      }
    }
  }
  return 0.5 * (1 - once / SIDE ** 2) + (0.25 * moved) / SENSORS / (Math.SQRT2 * SIDE) + (0.25 * twice) / SIDE ** 2;
}

/** Seconds per evaluation: the fastest of five passes over random layouts. */
export function secondsPerEvaluation() {
  const random = () => Float64Array.from({ length: 2 * SENSORS }, () => SIDE * Math.random());
  const start = random();
  const layouts = Array.from({ length: Math.ceil(5e6 / (SENSORS * RADIUS ** 2)) }, random);
  const passes = Array.from({ length: 5 }, () => {
    const began = performance.now();
    const total = layouts.reduce((sum, layout) => sum + fitness(layout, start), 0);
    if (!(total > 0)) throw new Error("the baseline gave no result");
    return (performance.now() - began) / 1000 / layouts.length;
  });
  return Math.min(...passes);
}
