// Users' own problems and algorithms, and the examples in the manual.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import init, { Problem, Run, Search, cover, minimize } from "cstlbo";
import { CLASSICS } from "../../www/shared/classics.js";

await init(readFileSync("pkg/cstlbo_bg.wasm"));
const PROGRAM = process.env.CSTLBO ?? "target/debug/cstlbo";
const program = (...flags) => execFileSync(PROGRAM, flags, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
const example = (name) => execFileSync(process.execPath, [`examples/${name}.js`], { encoding: "utf8" });
const box = { lower: [-5, -5], upper: [5, 5], seed: 2, iterations: 20 };
const holed = ([x, y]) => (x < -4 ? NaN : x * x + y * y);

test("a search that is told gives what minimize does, and refuses a promise", async () => {
  const options = { ...box, x0: [1, 1], target: 1e-5 };
  const search = new Search(options);
  assert.throws(() => search.tell(1), /for a point first/);
  assert.deepEqual([search.ask(), search.result().reason], [[1, 1], null]);
  assert.throws(() => search.tell(Promise.resolve(1)), /awaited/);
  while (!search.done) search.tell(await holed(search.ask()));
  assert.deepEqual(search.result(), minimize(holed, options));
  assert.ok(search.result().reason === "target" && search.result().nans > 0);
  assert.throws(() => search.ask(), /has ended/);
});

test("onIteration stops by returning true, and what it throws is thrown on", () => {
  const seen = [];
  const found = minimize(holed, {
    ...box,
    onIteration: ({ iteration, x, fitness }) => seen.push(holed(x) === fitness) && iteration >= 3,
  });
  assert.deepEqual([found.reason, found.iterations, seen], ["callback", 3, [true, true, true]]);
  assert.equal(minimize(holed, { ...box, onIteration: () => seen.push(1) }).reason, "budget");
  assert.throws(() => minimize(holed, { ...box, onIteration: () => assert.fail("mine") }), /mine/);
  assert.throws(() => minimize(holed, { ...box, onIteration: async () => true }), /asynchronous/);
});

test("the classic functions have their known least values", () => {
  const least = {
    Rosenbrock: [1, 1],
    Rastrigin: [0, 0],
    Ackley: [0, 0],
    Himmelblau: [3, 2],
    Griewank: [0, 0],
    Schwefel: [420.9687, 420.9687],
  };
  for (const [name, settings] of Object.entries(CLASSICS)) {
    const problem = new Problem({ problem: "formula", ...settings });
    assert.ok(Math.abs(problem.evaluate(least[name])) < 1e-3 && problem.evaluate([0.7, -1.2]) > 0.4, name);
    assert.equal(problem.evaluations, 2);
  }
});

test("formulas, the area model and cover replay their pinned runs, with the same bits as the program", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "cstlbo-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const { site, runs } = JSON.parse(readFileSync("tests/fixtures/v2/seeded.json", "utf8"));
  writeFileSync(join(folder, "site.geojson"), JSON.stringify(site));
  for (const { command, onSite, settings, fitness } of runs) {
    const flags = Object.entries({ ...settings, ...(onSite && { site: join(folder, "site.geojson") }) }).map(
      ([name, value]) => `--${name}=${value}`,
    );
    const given = { ...settings, ...(onSite && { site }) };
    const run = command === "run" && new Run(given);
    if (run) run.step(Infinity);
    const ours = run ? run.result() : cover(given);
    assert.deepEqual({ ...ours, seconds: 0 }, { ...JSON.parse(program(command, "--json", ...flags)), seconds: 0 });
    assert.equal(ours.fitness, fitness, JSON.stringify(settings));
  }
});

test("the examples print what the manual says, and one's own runs go into a report", (t) => {
  const [manual, folder] = [readFileSync("docs/library.md", "utf8"), mkdtempSync(join(tmpdir(), "cstlbo-"))];
  t.after(() => rmSync(folder, { recursive: true }));
  assert.match(example("fit-a-curve"), /a = 70\.\d, tau = 18\.0, c = 20\.0/);
  for (const name of ["fit-a-curve", "ask-and-tell"]) assert.ok(manual.includes(example(name).trim()), name);
  writeFileSync(join(folder, "mine.csv"), example("own-algorithm"));
  program(
    ..."compare --suite cec2022 --functions 1,4 --algorithms cstlbo --runs 10 --evaluations 5000 --out".split(" "),
    join(folder, "ours"),
  );
  const report = JSON.parse(program("report", "--json", join(folder, "ours/runs.csv"), join(folder, "mine.csv")));
  assert.deepEqual(
    [report.algorithms, report.rankSum.length, report.unequalEvaluations],
    [["cstlbo", "1+1-ES"], 2, null],
  );
});

test("among walls, a run and an evaluation give the same bits as the program", () => {
  const path = "tests/fixtures/third-release/office.geojson";
  const site = JSON.parse(readFileSync(path, "utf8"));
  const shared = { seed: 2, sensors: 5, add: 7, evaluations: 300, clearance: 0.1 };
  const flags = Object.entries(shared).flatMap(([name, value]) => [`--${name}`, String(value)]);
  for (const algorithm of ["basin", "cstlbo"]) {
    const native = JSON.parse(program("run", "--json", "--site", path, "--algorithm", algorithm, ...flags));
    const run = new Run({ ...shared, site, algorithm });
    while (!run.done) run.step();
    assert.deepEqual({ ...run.result(), seconds: 0 }, { ...native, seconds: 0 });
    const layout = [0, 1].flatMap((axis) => native.positions.map((place) => place[axis]));
    assert.equal(new Problem({ ...shared, site }).evaluate(layout), native.fitness);
  }
});

test("among walls, both of cover's questions give the same bits as the program", () => {
  const path = "tests/fixtures/third-release/office.geojson";
  const site = JSON.parse(readFileSync(path, "utf8"));
  for (const question of [{ radius: 7 }, { add: 16, target: 0.95 }]) {
    const settings = { ...question, seed: 2, evaluations: 200 };
    const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
    const native = JSON.parse(program("cover", "--json", "--site", path, ...flags));
    assert.deepEqual({ ...cover({ ...settings, site }), seconds: 0 }, { ...native, seconds: 0 });
    assert.ok(native.coverage >= (question.target ?? 1 - 1e-9));
  }
});
