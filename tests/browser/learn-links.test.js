// Links to the Learn page: those of earlier releases, those that it writes, and those that are made by hand.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { button, open, waitForAddress, waitForText } from "./harness.js";
import { STILL, plain, rows } from "./lessons.js";
import { followLink, holdAnswers, reloadAtRest, settle } from "./timing.js";

const pinnedLinks = (release) =>
  readFileSync(`tests/fixtures/${release}/lessons.jsonl`, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test("the first release's links open on the same move", async (t) => {
  const page = await open(t, "learn.html", STILL);
  for (const pinned of pinnedLinks("first-release")) {
    await followLink(page, pinned.link);
    await waitForAddress(page, "step=");
    assert.deepEqual([await rows(page), await page.locator(".notice").count()], [pinned.rows, 0], pinned.link);
  }
  await followLink(page, "lesson=guidance&at=1&move=4");
  await waitForText(page, "h1", "EGCI");
});

test("the second release's links open on the same moment of the same run", async (t) => {
  const page = await open(t, "learn.html", STILL);
  await holdAnswers(page, /./);
  for (const { link, ...pinned } of pinnedLinks("second-release")) {
    await followLink(page, link);
    const shown = pinned.method
      ? { method: await page.locator("#method").textContent() }
      : { rows: await rows(page), progress: await page.locator(".progress output").allTextContents() };
    assert.deepEqual([shown, await page.locator(".notice").count()], [pinned, 0], link);
    if (link.includes("choices")) assert.ok(await page.locator("[name=algorithm]").isVisible());
  }
});

test("a reload, a link and an embed keep what a step is, and whether the map zooms", async (t) => {
  const page = await open(t, "learn.html#lesson=teacher&step=1", STILL);
  const unit = () => page.locator("[name=unit]").inputValue();
  await reloadAtRest(page);
  await button(page, "Step").click();
  assert.match(await plain(page), /^Teacher phase: learner 2/);
  for (const chosen of ["move", "iteration", "learner"]) {
    await page.locator("[name=unit]").selectOption(chosen);
    await reloadAtRest(page);
    assert.equal(await unit(), chosen);
    await settle(page);
    const here = new URL(page.url()).hash;
    await followLink(page, `${here}&embed=playback`);
    assert.equal(await unit(), chosen);
    await followLink(page, here);
  }
  await followLink(page, "lesson=teacher&step=1&at=0&move=3");
  assert.equal(await unit(), "learner");
  await followLink(page, "lesson=sandbox");
  await page.getByLabel("Zoom in on the class").uncheck();
  await reloadAtRest(page);
  assert.equal(await page.getByLabel("Zoom in on the class").isChecked(), false);
});

test("a link that cannot be followed says what Learn does allow", async (t) => {
  const page = await open(t, "learn.html", STILL);
  for (const [link, advice] of [
    ["lesson=guidance&step=2", "use it with lesson=cdg or lesson=egci"],
    ["lesson=teacher&step=9", "use one of 1, 2, question"],
    ["lesson=teacher&population=2", "use 5 to 100 learners"],
    ["lesson=teacher&population=5000", "use 5 to 100 learners"],
    ["lesson=teacher&algorithm=anneal", "use it on the Deploy page"],
    ["lesson=teacher&step=question&seed=99", "use it with lesson=sandbox"],
    ["lesson=forty&step=move&problem=bowl", "use it with lesson=sandbox"],
    ["lesson=teacher&formula=x%5E2%2Bz", "since the problem has 2 dimensions"],
  ]) {
    await followLink(page, link);
    assert.ok((await page.locator("#faults p").last().textContent()).endsWith(advice), link);
  }
});
