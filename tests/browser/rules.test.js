// The editor for rules, and the algorithms of the full build, on Deploy. Results are checked against the library's.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Run } from "cstlbo";
import { PHONE, button, choose, downloaded, finish, inView, open, readout, unfold, waitForText } from "./harness.js";
import { followLink, reloadAtRest, settle } from "./timing.js";

await init();

const SHORT = { seed: 7, iterations: 12 };
const LINK = "#seed=7&iterations=12";
const MINE = "# <b>mine</b> & 100% 🙂\ntry x + r*(best - x) + 0.5*(A - B)";
const example = (name) => readFileSync(`data/rules/${name}.txt`, "utf8");
const linkWith = (rule) => `${LINK}&rule=${encodeURIComponent(rule)}`;

function expected(settings) {
  const run = new Run({ ...SHORT, ...settings });
  while (!run.done) run.step();
  return run.result().fitness.toFixed(4);
}

const box = (page) => page.getByRole("textbox", { name: "Your rule" });
const pick = (page, name) => page.getByLabel("Algorithm", { exact: true }).selectOption(name);
const standings = (page) => page.locator("#standings td[data-readout=fitness]").allTextContents();

async function type(page, rule) {
  await box(page).fill(rule);
  await settle(page);
}

test("the editor is fetched when asked for, and a typed rule races CSTLBO at equal evaluations", async (t) => {
  const fetched = [];
  const page = await open(t, LINK, { prepare: (page) => page.on("request", (request) => fetched.push(request.url())) });
  const hasEditor = () => fetched.some((url) => url.includes("rule-editor"));
  assert.ok(!hasEditor());
  await pick(page, "rule");
  assert.equal(await box(page).inputValue(), example("tlbo"));
  assert.ok(hasEditor());
  await type(page, MINE);
  assert.equal(await readout(page, "fitness"), expected({ rule: MINE }));
  await waitForText(page, "#class-meaning", "one learner");
  assert.equal(await page.locator(".rule-copy b").count(), 0);

  await button(page, "Race").click();
  await settle(page);
  await waitForText(page, "#standings", "Each used 390 evaluations.");
  assert.deepEqual(await standings(page), [expected({ rule: MINE }), expected({ evaluations: 390 })]);
  for (const part of ["#fields", ".rule-box", "#curve"]) assert.ok(await inView(page, part), part);
  await unfold(page, "Share, embed");
  assert.match(String(await downloaded(page, "Chart as SVG")), />Your rule:<.*>try x \+ r\*\(best - x\) \+ 0\.5/s);
});

test("a mistake is marked where it is, the run stays, and both survive a reload", async (t) => {
  const page = await open(t, linkWith(MINE));
  const broken = `${MINE}\ntry x + bset`;
  await type(page, broken);
  for (const isReloaded of [false, true]) {
    if (isReloaded) await reloadAtRest(page);
    await waitForText(page, ".rule-mistake", /Line 3, column 9: .*bset.* has no value/);
    assert.equal(await box(page).inputValue(), broken);
    assert.equal(await page.locator(".rule-copy mark").textContent(), "bset");
    assert.equal(await finish(page), expected({ rule: MINE }));
  }
  await button(page, "Line 3, column 9").click();
  assert.equal(await box(page).evaluate((input) => input.selectionStart), broken.indexOf("bset"));
  await page.keyboard.type("nerf ");
  await settle(page);
  assert.match(page.url(), /seed=7/);
  assert.equal(await page.locator(".presenting").count(), 0);
  await type(page, "d = x");
  await waitForText(page, ".rule-mistake", "it has no try or move");
});

test("neither an example nor a rule from a link loses a draft", async (t) => {
  const page = await open(t, linkWith(example("jaya")));
  const list = page.getByLabel("Examples and drafts");
  await type(page, MINE);
  await list.selectOption({ label: "Differential evolution" });
  await settle(page);
  assert.equal(await readout(page, "fitness"), expected({ algorithm: "de" }));
  await page.locator("#rule").getByRole("button", { name: "Undo" }).click();
  assert.equal(await box(page).inputValue(), MINE);

  await settle(page);
  await followLink(page, linkWith("try best + g"));
  await settle(page);
  assert.equal(await box(page).inputValue(), "try best + g");
  await type(page, "try best + 2*g");
  await followLink(page, LINK);
  await reloadAtRest(page);
  await pick(page, "rule");
  assert.equal(await box(page).inputValue(), "try best + 2*g");
  await list.selectOption(MINE);
  assert.equal(await box(page).inputValue(), MINE);
});

test("a rule can be a rival, and the link replays that race", async (t) => {
  const page = await open(t, `${LINK}&race=de`);
  await unfold(page, "Algorithms in the race");
  await page.getByLabel("Add an algorithm").selectOption("rule");
  await type(page, MINE);
  const results = [{}, { algorithm: "de" }, { rule: MINE }].map((lane) => expected({ ...lane, evaluations: 1110 }));
  assert.deepEqual(await standings(page), results);
  await page.evaluate(() => localStorage.clear());
  await reloadAtRest(page);
  await settle(page);
  assert.deepEqual(await standings(page), results);
  await unfold(page, "Algorithms in the race");
  await button(page, "Remove Your rule").click();
  await box(page).waitFor({ state: "hidden" });
});

test("each algorithm of the full build runs from the list, and a saved rule opens again", async (t) => {
  const page = await open(t, LINK);
  for (const algorithm of ["random", "climb", "de", "ga", "jaya", "cmaes"]) {
    await pick(page, algorithm);
    await page.waitForURL(new RegExp(`algorithm=${algorithm}`));
    await settle(page);
    assert.equal(await readout(page, "fitness"), expected({ algorithm }), algorithm);
  }
  await pick(page, "rule");
  await type(page, MINE);
  await unfold(page, "Share, embed");
  const saved = await downloaded(page, "Save the run as JSON");
  const other = await open(t, LINK);
  await choose(other, "run.json", saved);
  assert.equal(await box(other).inputValue(), MINE);
  await settle(other);
  assert.equal(await readout(other, "fitness"), expected({ rule: MINE }));
});

test("CMA-ES races at equal evaluations, as the leader or as a rival", async (t) => {
  const page = await open(t, LINK);
  for (const algorithms of [
    ["cstlbo", "cmaes"],
    ["cmaes", "cstlbo"],
  ]) {
    await followLink(page, `#seed=7&evaluations=600&algorithm=${algorithms[0]}&race=${algorithms[1]}`);
    await waitForText(page, "#standings tbody tr:first-child", algorithms[0] === "cmaes" ? "CMA-ES" : "CSTLBO");
    await settle(page);
    await waitForText(page, "#standings", "Each used 600 evaluations.");
    assert.deepEqual(
      await standings(page),
      algorithms.map((algorithm) => expected({ algorithm, evaluations: 600 })),
    );
  }
});

test("an iframe runs a rule, and shows the editor only if it is named", async (t) => {
  const page = await open(t, `${linkWith(MINE)}&embed=readouts`);
  await settle(page);
  assert.equal(await readout(page, "fitness"), expected({ rule: MINE }));
  assert.equal(await page.locator(".rule-editor").count(), 0);
  await followLink(page, `${linkWith(MINE)}&embed=rule`);
  assert.equal(await box(page).inputValue(), MINE);
});

test("on a phone the signs are at hand, and the run is in view above the keyboard", async (t) => {
  const page = await open(t, linkWith("try best"), PHONE);
  await box(page).tap();
  await page.setViewportSize({ width: 390, height: 460 });
  await page.keyboard.press("Control+End");
  await button(page, "+").tap();
  await page.keyboard.type("g");
  await settle(page);
  assert.equal(await readout(page, "fitness"), expected({ rule: "try best+g" }));
  for (const part of ["#fields", ".rule-box", ".rule-signs"]) assert.ok(await inView(page, part), part);
  assert.equal(await box(page).evaluate((input) => getComputedStyle(input).fontSize), "16px");
  await type(page, example("cstlbo"));
  assert.ok(await box(page).evaluate((input) => input.scrollHeight <= input.clientHeight + 1));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("a rule that could be read in two ways says how it was read", async (t) => {
  const page = await open(t, linkWith("try x + 1/2r"));
  await waitForText(page, ".rule-notes", /\S/);
  await type(page, MINE);
  assert.equal(await page.locator(".rule-notes").textContent(), "");
});

test("a rule's run on the area model replays on Plan", async (t) => {
  const settings = { rule: MINE, model: "area", seed: 3, sensors: 9, evaluations: 300 };
  const page = await open(t, `plan.html#${new URLSearchParams(settings)}`);
  const run = new Run(settings);
  run.step(Infinity);
  await waitForText(page, "figcaption", `Planned: 9 sensors cover ${(100 * run.result().coverage).toFixed(1)} %`);
});
