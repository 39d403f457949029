// Rules, through the npm package.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Run, Search, minimize } from "cstlbo";

await init();
const example = (name) => readFileSync(`data/rules/${name}.txt`, "utf8");
const sphere = (x) => x.reduce((sum, z) => sum + (z - 1) ** 2, 0);
const box = { lower: [-5, -5, -5], upper: [5, 5, 5], seed: 1, population: 10 };

function finished(settings) {
  const run = new Run(settings);
  run.step(Infinity);
  return run.result();
}

test("a run of a rule is that of the algorithm it defines, and its result's settings make it again", () => {
  const typed = finished({ rule: example("de"), seed: 4, iterations: 20 });
  assert.deepEqual([typed.settings.algorithm, typed.evaluations], ["rule", 30 + 30 * 20]);
  assert.deepEqual(finished({ algorithm: "de", rule: null, seed: 4, iterations: 20 }).curve, typed.curve);
  assert.deepEqual(finished(typed.settings).curve, typed.curve);
});

test("a saved run with a rule replays", () => {
  const saved = JSON.parse(readFileSync("tests/fixtures/third-release/rule-run.json", "utf8"));
  assert.deepEqual(finished(saved.settings).curve, saved.curve);
});

test("explain lists a rule's terms as they were typed, and leaves the run alone", () => {
  const settings = {
    problem: "bowl",
    rule: "# one line\ntry x + 0.5*(best - x) - 0.1*(A - B)",
    seed: 1,
    iterations: 3,
  };
  const run = new Run(settings);
  const { phase, line, from, terms, vectors } = run.explain();
  const { best, A, B } = vectors;
  assert.deepEqual([phase, line], ["rule", 2]);
  assert.deepEqual(terms, [
    { name: "0.5*(best - x)", vector: from.map((x, j) => 0.5 * (best[j] - x)) },
    { name: "-0.1*(A - B)", vector: A.map((a, j) => -0.1 * (a - B[j])) },
  ]);
  assert.equal(run.explain().learner, 1);
  run.step(Infinity);
  assert.deepEqual(run.result().curve, finished(settings).curve);
});

test("a rule minimises a function, and asks for the same points in a search", () => {
  const options = { ...box, rule: example("swarm"), evaluations: 1234 };
  const points = [];
  const found = minimize((x) => points.push(x) && sphere(x), options);
  assert.ok(found.fitness < 1e-6 && points.length === 1234);
  const search = new Search(options);
  for (const point of points) {
    assert.deepEqual(search.ask(), point);
    search.tell(sphere(point));
  }
  assert.deepEqual(search.result(), found);
});

test("a bad rule is refused by each, before anything is evaluated", () => {
  const makers = [
    (settings) => new Run(settings),
    (settings) => new Search({ ...box, ...settings }),
    (settings) => minimize(() => assert.fail("evaluated"), { ...box, ...settings }),
  ];
  for (const make of makers) {
    assert.throws(() => make({ rule: "v = best\ntry x +* v" }), /rule: at line 2, column 8/);
    assert.throws(() => make({ rule: "v = best" }), /no try or move/);
    assert.throws(() => make({ rule: (x) => x }), /rule/);
    assert.throws(() => make({ rule: "try best", algorithm: "pso" }), /not to pso/);
  }
});
