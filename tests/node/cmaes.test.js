import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Run } from "cstlbo";

await init();
const PROGRAM = process.env.CSTLBO ?? "target/debug/cstlbo";

test("CMA-ES replays its pinned runs, through restarts, with the same bits as the program", () => {
  const pinned = JSON.parse(readFileSync("tests/fixtures/third-release/cmaes.json", "utf8"));
  assert.ok(pinned.length > 0);
  for (const { settings, fitness } of pinned) {
    const run = new Run(settings);
    run.step(Infinity);
    const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
    const native = JSON.parse(execFileSync(PROGRAM, ["run", "--json", ...flags]));
    assert.deepEqual({ ...run.result(), seconds: 0 }, { ...native, seconds: 0 });
    assert.equal(native.fitness, fitness, JSON.stringify(settings));
  }
});
