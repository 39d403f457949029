// The starter for Python, from its first line to the report.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import init, { Problem } from "cstlbo";
import { needPython } from "../../scripts/setup.js";

await init(readFileSync("pkg/cstlbo_bg.wasm"));
const PROGRAM = resolve(process.env.CSTLBO ?? "target/debug/cstlbo");
const PYTHON = needPython();
const output = (command, ...flags) => execFileSync(command, flags, { encoding: "utf8", stdio: "pipe" });
const BUDGET = ["--runs", "3", "--evaluations", "70"];

function rows(table) {
  const [header, ...lines] = table.trim().split(/\r?\n/);
  return lines.map((line) => Object.fromEntries(line.split(",").map((cell, k) => [header.split(",")[k], cell])));
}

test("the starter's table is reported beside our runs of the same problems, seeds and budget", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "cstlbo-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const table = output(PYTHON, "examples/starter.py", "--program", PROGRAM, ...BUDGET);
  writeFileSync(join(folder, "mine.csv"), table);
  const studies = ["wsn", "cec2022-f1"].map((problem) => {
    const out = join(folder, problem);
    output(PROGRAM, "compare", "--problem", problem, "--algorithms", "cstlbo", ...BUDGET, "--out", out);
    return join(out, "runs.csv");
  });

  const plan = (row) => [row.problem, row.dimension, row.run, row.seed, row.evaluations, row.coverage !== ""];
  const ours = studies.flatMap((file) => rows(readFileSync(file, "utf8")));
  assert.deepEqual(rows(table).map(plan), ours.map(plan));

  const report = JSON.parse(output(PROGRAM, "report", ...studies, join(folder, "mine.csv"), "--json"));
  assert.deepEqual(
    report.rankSum.map(({ problem, dimension, algorithm }) => `${problem} ${dimension} ${algorithm}`),
    ["wsn 80 my-de", "cec2022-f1 10 my-de"],
  );
  for (const { problem, mean } of report.summary.filter((cell) => cell.algorithm === "my-de")) {
    const [a, b, c] = rows(table).flatMap((row) => (row.problem === problem ? Number(row.fitness) : []));
    assert.ok(Math.abs((a + b + c) / 3 / mean - 1) < 1e-12, problem);
  }
});

test("an algorithm put in the starter gets the library's values", () => {
  const script = `
import sys
sys.path.insert(0, "examples")
import starter
starter.optimise = lambda problem, rng: problem.evaluate([j * 37 % 300 / 1.3 - 15 for j in range(problem.dimension)])
starter.main()`;
  const found = rows(output(PYTHON, "-B", "-c", script, "--program", PROGRAM, "--runs", "2", "--seed", "7"));
  assert.equal(found.map((row) => row.seed).join(), "7,8,7,8");
  for (const { problem: name, dimension, seed, fitness } of found) {
    const problem = new Problem({ problem: name, dimension: Number(dimension), seed: Number(seed) });
    assert.equal(Number(fitness), problem.evaluate(Array.from(problem.lower, (_, j) => ((j * 37) % 300) / 1.3 - 15)));
  }
});

test("the starter says what to do if the program is missing", () => {
  const done = spawnSync(PYTHON, ["examples/starter.py", "--program", "./missing"], { encoding: "utf8" });
  assert.deepEqual([done.status, done.stdout], [1, ""]);
  assert.match(done.stderr, /give its path with --program/);
});
