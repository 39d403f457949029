// What the tests of the Learn page share.
import init, { Run } from "cstlbo";
import { LESSONS } from "../../www/learn/lessons.js";
import { PHONE } from "./harness.js";

await init();

export const SMALL_PHONE = { ...PHONE, viewport: { width: 375, height: 740 } };
export const STILL = { reducedMotion: "reduce" };

export const plain = (page) => page.locator("#plain").textContent();
export const rows = (page) => page.locator("#equation > * > span").allTextContents();
export const pairOf = (text) => text.replaceAll("−", "-").slice(1, -1).split(", ").map(Number);

export const stepOf = (lesson, id) => LESSONS[lesson].steps.find((step) => step.id === id);

export function moves(settings, count, at = 0) {
  const run = new Run({ population: 10, seed: 1, iterations: 60, ...settings });
  run.step(at);
  return Array.from({ length: count }, () => run.explain());
}

/** The move that a step opens on. */
export function opening(lesson, id) {
  const { settings, move, at } = stepOf(lesson, id);
  return moves(settings, move, at).at(-1);
}

export function solved(settings) {
  const run = new Run(settings);
  run.step(Infinity);
  return run.result();
}
