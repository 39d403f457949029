// Typed rules on the Learn page: their arrows, their mistakes, their links, and their test against CSTLBO.
import assert from "node:assert/strict";
import { test } from "node:test";
import { median } from "d3-array";
import { button, downloaded, open, unfold, waitForAddress, waitForText } from "./harness.js";
import { STILL, moves, pairOf, plain, rows, solved } from "./lessons.js";
import { followLink, holdAnswers, releaseAnswers, reloadAtRest, settle } from "./timing.js";

const editor = (page) => page.locator("textarea[name=rule]");
const linkOf = (rule, more = "") => `lesson=sandbox&problem=bowl&rule=${encodeURIComponent(rule)}&${more}`;
const terms = (page) => page.locator("#equation button code").allTextContents();
const rounded = (vector) => vector.map((x) => Number(x.toPrecision(3)));

/** Leaving the box runs the rule at once. */
async function type(page, rule) {
  await editor(page).fill(rule);
  await editor(page).blur();
}

test("a deleted term loses its arrow, a mistake keeps the run, and a reload and an embed keep the moment", async (t) => {
  const page = await open(t, "learn.html#lesson=rule&step=delete", STILL);
  await waitForText(page, "#rule [aria-current]", "0.5*(C - worst)");
  assert.equal((await terms(page))[2], "+ 0.5*(C - worst)");
  const rule = (await editor(page).inputValue()).replace(" + 0.5*(C - worst)", "");
  await type(page, rule);
  const move = moves({ problem: "bowl", rule, seed: 1415 }, 2).at(-1);
  const expected = [move.from, ...move.terms.map(({ vector }) => vector), move.candidate].map(rounded);
  assert.deepEqual([(await rows(page)).map(pairOf), expected.length], [expected, 4]);
  assert.match(await page.locator("#rule [aria-current]").textContent(), /\(best - B\)$/);

  await settle(page);
  await page.locator(".handle[data-role=B]").press("ArrowLeft");
  const dragged = await rows(page);
  assert.ok(pairOf(dragged[2])[0] > expected[2][0]);
  await type(page, `${rule}try x +`);
  await waitForText(page, "#rule-mistake", "Line 17");
  await reloadAtRest(page);
  await waitForText(page, "#rule-mistake", "Line 17");
  assert.deepEqual(await rows(page), dragged);
  await followLink(page, `${new URL(page.url()).hash}&embed=equation`);
  assert.deepEqual([await rows(page), await editor(page).isVisible()], [dragged, true]);
});

test("rules of every shape are drawn, and one that is too much for its class is refused", async (t) => {
  const page = await open(t, `learn.html#${linkOf("try x + g\n".repeat(20), "at=1&move=40&unit=move")}`, STILL);
  await waitForText(page, "#plain", "Line 20: learner 2,");
  await button(page, "Step").click();
  await waitForText(page, "#plain", "Line 1: learner 3,");

  await followLink(page, linkOf(`try x${" + 0.001".repeat(300)}`, "move=1"));
  assert.deepEqual(
    [(await terms(page)).at(-1), (await rows(page)).at(-2)],
    ["+ the other 293 terms", "(0.293, 0.293)"],
  );
  await followLink(page, linkOf("move upper", "move=1"));
  assert.match(await plain(page), /is not better than .*always goes there/);
  await unfold(page, "Share, embed");
  for (const rule of ["try x", "try x/0", "try x + 1e308 - 1e308*(A - B)", "try x + 1e308", "try own - lower"]) {
    await followLink(page, linkOf(rule, "move=1"));
    const picture = String(await downloaded(page, "Figure as SVG"));
    assert.doesNotMatch(picture + (await page.locator("main").innerText()), /NaN|undefined|Infinity/, rule);
  }
  const long = "try x + g\n".repeat(20);
  await followLink(page, linkOf(long, "population=100"));
  await waitForText(page, "#rule-mistake", "use at most 20");
  assert.equal(await editor(page).inputValue(), long);
  await followLink(page, linkOf("try x + q", "algorithm=rule"));
  await waitForText(page, "#faults", "column 9");
});

test("the test against CSTLBO has its verdict the right way round, stops at an edit, and goes along to the challenge", async (t) => {
  const page = await open(t, "learn.html#lesson=rule&step=write", STILL);
  const medianOf = (settings) => {
    const run = (_, k) => solved({ problem: "bowl", population: 10, evaluations: 400, seed: 115 + k, ...settings });
    return median(Array.from({ length: 30 }, run), ({ fitness }) => fitness);
  };
  const poor = await editor(page).inputValue();
  const good = `${poor} + 0.5*(A - B)`;
  assert.ok(medianOf({ rule: poor }) > medianOf({}) && medianOf({ rule: good }) < medianOf({}));
  await page.getByLabel("Test here").check();
  await waitForText(page, "#plain", "Your rule is worse than CSTLBO");
  assert.ok((await plain(page)).includes(`fitness is ${medianOf({ rule: poor }).toPrecision(3)},`));

  await holdAnswers(page, /"solve"/);
  await page.getByLabel("Test on the sensors").check();
  await waitForText(page, "#method", "90,030 evaluations for both");
  await type(page, good);
  await releaseAnswers(page);
  await waitForText(page, "#plain", "follows 2 arrows");
  await page.locator("#onward").click();
  await waitForAddress(page, "step=challenge");
  assert.equal(await editor(page).inputValue(), good);
  await page.getByLabel("Test here").check();
  await reloadAtRest(page);
  await waitForText(page, "#plain", /Your rule is better than CSTLBO.*one problem.*partly lucky/);
});
