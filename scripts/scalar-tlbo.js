// Runs TLBO with one draw of r for a whole vector, where ours has one for each coordinate. It is a check on the paper's
// figure for sensors, and shares no code with the crate.
import { mean, range } from "d3-array";

const SENSORS = 40;
const RADIUS = 5;
const SIDE = 50;
const POPULATION = 30;
const ITERATIONS = 1000;
const RUNS = 30;

/** @type {typeof import("../bench/baseline.js")} */
const { fitness } = await import(`../bench/baseline.js?sensors=${SENSORS}&radius=${RADIUS}&side=${SIDE}`);

/** Lehmer's generator, with Park and Miller's constants. @param {number} seed */
function generator(seed) {
  const multiplier = 48271;
  const modulus = 2147483647;
  // A large prime keeps the first states of small seeds apart.
  let state = seed * 7919;
  return () => {
    state = (state * multiplier) % modulus;
    return state / modulus;
  };
}

/** The best fitness of one run, at the paper's budget. @param {number} seed */
function run(seed) {
  const random = generator(seed);
  const point = () => Float64Array.from({ length: 2 * SENSORS }, () => SIDE * random());
  const start = point();
  const members = range(POPULATION)
    .map(point)
    .map((x) => ({ x, f: fitness(x, start) }));
  /** @param {{x: Float64Array, f: number}} member @param {(j: number) => number} direction */
  function attempt(member, direction) {
    const r = random();
    const x = member.x.map((value, j) => Math.max(0, Math.min(SIDE, value + r * direction(j))));
    const f = fitness(x, start);
    if (f < member.f) {
      member.x = x;
      member.f = f;
    }
  }
  const best = () => members.reduce((a, b) => (b.f < a.f ? b : a));
  for (let t = 0; t < ITERATIONS; t++) {
    const centre = start.map((_, j) => mean(members, ({ x }) => x[j]) ?? 0);
    members.forEach((member, i) => {
      const teacher = best().x;
      const factor = 1 + Math.round(random());
      attempt(member, (j) => teacher[j] - factor * centre[j]);
      const other = members[(i + 1 + Math.floor((POPULATION - 1) * random())) % POPULATION];
      attempt(member, (j) => (other.f < member.f ? 1 : -1) * (other.x[j] - member.x[j]));
    });
  }
  return best().f;
}

/** The mean over the runs, whose seeds count from 1. */
export const scalarTlbo = () => mean(range(1, RUNS + 1), run) ?? NaN;
