// Runs of the first release, at radii on both sides of every size at which the kernel changes its ways.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Run } from "cstlbo";

await init();
const PROGRAM = process.env.CSTLBO ?? "target/debug/cstlbo";
const pinned = readFileSync("tests/fixtures/first-release/seeded.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test("the first release's runs replay to the bit, in WebAssembly and in the program", () => {
  assert.ok(pinned.length > 250);
  for (const { settings, fitness, digest } of pinned) {
    const run = new Run(settings);
    const moves = (settings.algorithm ?? "tlbo").includes("tlbo") ? [1, 2, 3].map(() => run.explain().terms) : [];
    run.step(Infinity);
    const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
    const native = settings.start ? [] : [JSON.parse(execFileSync(PROGRAM, ["run", "--json", ...flags]))];
    for (const result of [run.result(), ...native]) {
      const whole = [result.curve, result.x ?? result.positions, result.evaluations, result.areaCoverage, moves];
      const found = createHash("sha256").update(JSON.stringify(whole)).digest("hex").slice(0, 16);
      assert.deepEqual([result.fitness, found], [fitness, digest], JSON.stringify(settings));
    }
    run.free();
  }
});

test("the pinned runs of rules replay to the bit in WebAssembly", () => {
  const cases = JSON.parse(readFileSync("tests/fixtures/third-release/rules.json", "utf8"));
  assert.ok(cases.length > 8);
  for (const { settings, fitness } of cases) {
    const run = new Run(settings);
    run.step(Infinity);
    assert.equal(run.result().fitness, fitness, JSON.stringify(settings));
    run.free();
  }
});
