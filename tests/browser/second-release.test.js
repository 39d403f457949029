// What the second release kept in the browser opens whole. The fixtures hold its databases, and files that it exported from them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { button, downloaded, site, unfold, waitForText, withDatabase } from "./harness.js";

const fixture = (name) => JSON.parse(readFileSync(`tests/fixtures/second-release/${name}.json`, "utf8"));
const plan = fixture("plan-work");
const compare = fixture("compare-imports");
const storedWork = new Map(plan.entries).get("work 1");

const step = (page, name) => page.locator(`[name=step][value=${name}]`).check();

async function openStoredPlan(t) {
  const page = await withDatabase(t, "cstlbo-plan", "shelf", plan.entries);
  await page.goto(`${site.url}plan.html`);
  await waitForText(page, "figcaption", "Planned: 5 sensors");
  return page;
}

/** The work that Plan has stored, as JSON would hold it. The read waits for the writes that began before it. */
async function workInDatabase(page) {
  const text = await page.evaluate(async () => {
    const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open("cstlbo-plan"));
    return JSON.stringify(await resultOf(database.transaction("shelf").objectStore("shelf").get("work 1")));
  });
  return JSON.parse(text);
}

test("Plan opens the site, picture, plan, goal and shelf that the second release stored", async (t) => {
  const page = await openStoredPlan(t);
  await unfold(page, "More ways");
  assert.deepEqual(JSON.parse(await downloaded(page, "Save the site")), plan.savedSite);
  assert.equal(String(await downloaded(page, "Plan as CSV")), plan.planCsv);

  await step(page, "goal");
  assert.equal(await page.getByLabel("Moving a sensor is").inputValue(), "0.65");
  assert.equal(await page.locator("[name=add]").inputValue(), "2");
  // Going to a step wrote the work again, in the same form.
  assert.deepEqual(await workInDatabase(page), { ...storedWork, choices: { ...storedWork.choices, step: "goal" } });

  // Only a site that is marked as edited is shelved when another takes its place.
  await step(page, "site");
  await page.getByLabel("Your sites").selectOption("An orchard with a pond (18 sensors)");
  assert.equal(await page.locator("[name=radius]").inputValue(), "21");
  await page.getByLabel("Your sites").selectOption("yard.geojson (3 sensors, with a plan)");
  await page.locator("[name=shelved] option", { hasText: "An orchard" }).waitFor({ state: "attached" });
  await step(page, "result");
  await waitForText(page, "figcaption", "Planned: 5 sensors");
});

test("Plan exchanges projects with a tab in the form that the second release uses", async (t) => {
  const page = await openStoredPlan(t);
  const reply = await page.evaluate(async (project) => {
    const tabs = new BroadcastChannel("cstlbo-plan");
    tabs.postMessage({ line: 0.5, project: { ...project, name: "Another tab" }, isReply: false });
    const { data } = await new Promise((resolve) => (tabs.onmessage = resolve));
    return JSON.parse(JSON.stringify(data));
  }, storedWork.shelved[0]);
  assert.deepEqual(
    { ...reply, line: typeof reply.line },
    { line: "number", project: storedWork.project, isReply: true },
  );
  await page.locator("[name=shelved] option", { hasText: "Another tab" }).waitFor({ state: "attached" });
});

test("Compare opens the last study, its runs and the imported runs that the second release stored", async (t) => {
  const page = await withDatabase(t, "cstlbo", "runs-v1", compare.entries);
  await page.evaluate((items) => void Object.assign(sessionStorage, items), compare.sessionStorage);
  await page.goto(`${site.url}compare.html`);
  await waitForText(page, "#status", /^2 of 2 runs$/);
  await button(page, "Remove theirs.csv").waitFor();
  assert.equal(String(await downloaded(page, "Table as CSV")), compare.tableCsv);
});
