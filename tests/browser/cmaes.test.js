import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { downloaded, finish, open, unfold } from "./harness.js";

test("a link to CMA-ES replays its pinned run on Deploy", async (t) => {
  const [{ settings, fitness }] = JSON.parse(readFileSync("tests/fixtures/third-release/cmaes.json", "utf8"));
  const page = await open(t, `#${new URLSearchParams(settings)}`);
  await finish(page);
  await unfold(page, "Share, embed");
  assert.equal(JSON.parse(await downloaded(page, "Save the run as JSON")).fitness, fitness);
});
