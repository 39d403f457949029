// Files of results on the Compare page: their direction, the problem that they belong to, and how they are stored.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { button, choose, downloaded, open, site, waitForText, withDatabase } from "./harness.js";
import { settle } from "./timing.js";

const FIELD = "compare.html#suite=wsn&algorithms=gwo,pso&runs=5&iterations=2";
const input = (name) => readFileSync(`tests/fixtures/inputs/results-${name}`);
const stored = JSON.parse(readFileSync("tests/fixtures/third-release/compare-imports.json", "utf8"));
const list = (page, name) => page.getByRole("combobox", { name, exact: true });

async function run(page, runs) {
  await button(page, "Run").click();
  await waitForText(page, "#status", `${runs} of ${runs} runs`);
}

async function add(page, name, content, label) {
  await choose(page, name, content);
  await button(page, label).click();
  await button(page, `Remove ${name}`).waitFor();
}

/** The rows of the exported table, each by the header's names. */
async function tableOf(page) {
  const text = String(await downloaded(page, "Table as CSV"));
  const [header, ...rows] = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

const importsInDatabase = (page) =>
  page.evaluate(async () => {
    const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open("cstlbo"));
    return JSON.stringify(await resultOf(database.transaction("runs-v1").objectStore("runs-v1").get("imports 2")));
  });

test("a better coverage wins on the field on screen, can be the reference, and stays with that field", async (t) => {
  const page = await open(t, FIELD);
  await run(page, 10);
  await choose(page, "coverage.csv", input("coverage.csv"));
  assert.equal(await list(page, "Direction").inputValue(), "true");
  assert.equal(await list(page, "Belongs to").inputValue(), "wsn");
  await button(page, "Add 10 runs").click();
  await waitForText(page, "#verdict", /is worse than mine and other/);
  assert.deepEqual([...new Set((await tableOf(page)).map(({ problem }) => problem))], ["wsn"]);

  await page.getByLabel("Compare the others with").selectOption("mine");
  await waitForText(page, "#verdict", "mine is better than GWO, PSO and other");
  assert.deepEqual(JSON.parse(await importsInDatabase(page)), new Map(stored.entries).get("imports 2"));

  await page.goto(`${site.url}${FIELD}&radius=3`);
  await waitForText(page, "#imports", "belongs to another problem: 40 sensors of radius 5");
  await run(page, 10);
  assert.doesNotMatch(await page.locator("#results").textContent(), /mine/);
  await page.goto(`${site.url}${FIELD}&seed=9`);
  await waitForText(page, "#verdict", "mine is better than other");
});

test("the direction can be changed, and two directions on one problem are refused in the preview", async (t) => {
  const page = await open(t, FIELD);
  await run(page, 10);
  await choose(page, "a.csv", String(input("coverage.csv")).replace("coverage", "value"));
  await list(page, "Direction").selectOption("Higher is better");
  await waitForText(page, "dialog .faults", "cannot be compared");
  await list(page, "Results are").selectOption("Coverage");
  await settle(page);
  await button(page, "Add 10 runs").click();
  await waitForText(page, "#verdict", /is worse than mine and other/);
});

test("runs of a field of another size are not compared with the one on screen", async (t) => {
  const page = await open(t, FIELD);
  await choose(page, "big.csv", "problem,dimension,algorithm,run,fitness\nwsn,90,mine,1,0.1\nwsn,90,mine,2,0.2\n");
  await waitForText(page, "dialog .doubts", "dimension 90, so they are not compared");
  await button(page, "Add 2 runs").click();
  assert.equal((await tableOf(page))[0].problem, "big.csv");
});

test("a table of means stands beside ours, with no test", async (t) => {
  const page = await open(t, "compare.html#suite=cec2022&functions=1-3&algorithms=gwo,pso&runs=2&iterations=2");
  await run(page, 12);
  await add(page, "summary.csv", input("summary.csv"), "Add 3 means");
  const theirs = (await tableOf(page)).filter(({ algorithm }) => algorithm === "summary");
  // Two of the means are below their functions' minima, so all are errors.
  assert.deepEqual(
    theirs.map(({ problem, mean, std, p }) => [problem, mean, std, p].join()),
    ["cec2022-f1,1300,5,", "cec2022-f2,420,2,", "cec2022-f3,603,1,"],
  );
  assert.equal(await page.locator("[name=reference] option").count(), 2);
  assert.doesNotMatch(await page.locator("#results").textContent(), /NaN|undefined|null/);
});

test("imports in the stored format open with their field and their reference", async (t) => {
  const page = await withDatabase(t, "cstlbo", "runs-v1", stored.entries);
  await page.goto(`${site.url}${FIELD}`);
  await waitForText(page, "#verdict", "mine is better than other");
  assert.equal(await page.getByLabel("Compare the others with").inputValue(), "mine");
});

test("imports that were stored with no settings open, and stay with the first field that they fit", async (t) => {
  const source = (name, problem, algorithm) => ({
    name,
    records: [{ problem, dimension: null, algorithm, run: 1, fitness: 0.25, evaluations: null, isError: false }],
    lines: [2],
  });
  const old = [source("field.csv", "Sensor field", "A"), source("bare.csv", "unnamed", "B")];
  const page = await withDatabase(t, "cstlbo", "runs-v1", [["imports 1", old]]);
  await page.goto(`${site.url}${FIELD}`);
  await waitForText(page, "#cautions", "field.csv was stored without its problem's settings");
  const rows = await tableOf(page);
  assert.deepEqual(
    rows.map(({ problem, algorithm, mean }) => [problem, algorithm, mean].join()),
    ["wsn,A,0.25", "bare.csv,B,0.25"],
  );
  await page.goto(`${site.url}${FIELD}&radius=3`);
  await page.reload();
  await waitForText(page, "#imports", /field.csv × is not shown/);
});
