import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Run } from "../../lib/index.js";
import { exampleNamed } from "../../www/plan/examples.js";
import { framing, placing } from "../../www/shared/site-frame.js";
import {
  PHONE,
  anotherTab,
  button,
  choose,
  chooseSite,
  downloaded,
  inView,
  open,
  site as server,
  unfold,
  waitForText,
  withDatabase,
} from "./harness.js";
import { followLink, holdAnswers, releaseAnswers, settle, stallWrites } from "./timing.js";

await init();

const step = (page, name) => page.locator(`[name=step][value=${name}]`).check();

async function saved(page) {
  await step(page, "site");
  return JSON.parse(await downloaded(page, "Save the site"));
}

async function solve(page, effort = "Quick") {
  await step(page, "goal");
  await page.locator("[name=effort]").selectOption(effort, { force: true });
  await button(page, "Make the plan").click();
}

async function type(page, name, value) {
  await page.locator(`[name=${name}]`).fill(value);
  await page.keyboard.press("Tab");
}

test("a file dropped on Deploy is previewed here, corrected, planned and exported", async (t) => {
  const page = await open(t, "#seed=1&at=0");
  await waitForText(page, "h1", "CSTLBO");
  await choose(page, "mine.csv", "name;a;b;fixed\n=1+1;48,1;11,5;yes\n<b>;48,11;11,52;\nc;48,105;11,51;\nd;;11;\n");
  await waitForText(page, "dialog", /name no coordinates.*line 5/s);
  await page.getByLabel("Leave out these rows").check();
  await settle(page);
  await page.getByRole("combobox", { name: "Coordinates", exact: true }).selectOption("Degrees");
  await settle(page);
  await page.getByRole("combobox", { name: "Longitude" }).selectOption("b");
  await button(page, "Use 3 positions").click();
  await waitForText(page, "#news", "suggestion");
  await choose(page, "bow.geojson", '{"type":"Polygon","units":"m","coordinates":[[[0,0],[2,2],[2,0],[0,2]]]}');
  await waitForText(page, "dialog .faults", "crosses itself at (1, 1).");
  await page.keyboard.press("Escape");

  await solve(page);
  await waitForText(page, "#findings", /If sensor .+ fails, .+ of the site becomes uncovered/);
  await unfold(page, "More ways");
  assert.match(
    String(await downloaded(page, "Plan as CSV")),
    /\n'=1\+1,11.5,48.1,11.5,48.1,0,\d+\n<b>,11.52,48.11,11\.\d+,/,
  );
  assert.equal(JSON.parse(await downloaded(page, "Plan as GeoJSON")).features[1].properties.id, "<b>");
  assert.match(String(await downloaded(page, "Plan as KML")), /<kml/);
  assert.match(String(await downloaded(page, "Plan for ns-2")), /node_\(2\) set X_/);
  assert.match(String(await downloaded(page, "Picture as SVG")), /Today: 3 sensors.*Planned: 3.*>Fixed</s);
  const printed = String(await downloaded(page, "Save the printed page"));
  assert.ok(printed.includes("&lt;b&gt;") && !printed.includes("<b>"));
});

test("the page's figures are the library's, a swept plan opens, and all of it survives a reload and an example", async (t) => {
  const page = await open(t, "plan.html");
  await type(page, "radius", "20");
  const site = await saved(page);
  await solve(page);
  const run = new Run({
    site,
    algorithm: "basin",
    seed: 1,
    evaluations: 12_000,
    weights: [0.8, 0.2, 0],
  });
  run.step(Infinity);
  const coverage = `${(100 * run.result().coverage).toFixed(1)} %`;
  await waitForText(page, "figcaption", `Planned: 18 sensors cover ${coverage}`);
  await page.reload();
  await step(page, "result");
  await waitForText(page, "#compared", coverage);
  await waitForText(page, "#sweep-status", "14 of 14");
  await page.getByLabel("A quick plan").selectOption({ index: 14 });
  await button(page, "Open this plan").click();
  await waitForText(page, "#compared", "24 (6 new)");

  await step(page, "site");
  await stallWrites(page, "cstlbo-plan", "shelf");
  await page.getByLabel("Example").selectOption("An empty sheet");
  await page.reload();
  await page.getByLabel("Your sites").selectOption("An orchard with a pond (18 sensors, with a plan)");
  await step(page, "result");
  await waitForText(page, "#compared", "24 (6 new)");
  await page.waitForFunction(() => localStorage.length === 0);
});

test("on a phone the map stays in view, a search can be cancelled, and an unfinished plan is not exported", async (t) => {
  const page = await open(t, "plan.html", PHONE);
  await page.getByLabel("Example").selectOption("A marsh, watched from its banks");
  await solve(page);
  await waitForText(page, "#compared", /Covered100.0 %.*none/);
  await page.locator("#findings").scrollIntoViewIfNeeded();
  assert.ok(await inView(page, "#map"));
  // The search shows its first picture, and then stays unfinished.
  await holdAnswers(page, /"cover"/, { except: 1 });
  await solve(page, "Thorough");
  await waitForText(page, "figcaption", "Best so far");
  await step(page, "result");
  await button(page, "Plan as CSV").click();
  await waitForText(page, "#faults", "not finished");
  await step(page, "goal");
  await button(page, "Cancel").click();
  await releaseAnswers(page);
  await step(page, "site");
  await type(page, "radius", "12");
  await solve(page);
  await waitForText(page, "#faults", /You set a target of 100 %, but it cannot be met.*further than the radius 12/);
});

/** Where a point of a site is on the screen. */
async function onScreen(page, site, point) {
  const box = await page.locator("#map").boundingBox();
  const em = await page.locator("#map").evaluate((map) => parseFloat(getComputedStyle(map).fontSize));
  const [x, y] = placing({ ...box, em }, framing(site)).onSheet(point);
  return [box.x + x, box.y + y];
}

test("with no sensors today nothing is said of moving, and a plan is dragged, printed, outdated and made again", async (t) => {
  const { name, site } = exampleNamed("A marsh, watched from its banks");
  const page = await open(t, "plan.html");
  const shownText = () => page.locator("main").innerText();
  const firstSensor = async () => (await page.locator("#moves tbody td").allTextContents()).slice(0, 2).map(Number);
  await page.getByLabel("Example").selectOption(name);
  await button(page, "Next: the goal").click();
  await page.getByLabel("the most coverage").check();
  assert.doesNotMatch(await shownText(), /today|moving|new sensors/i);
  await page.getByLabel("the fewest").check();
  await solve(page);
  await waitForText(page, "#plan-answer", /The target of 100 % is met with \d+ sensors/);
  await unfold(page, "Where each sensor goes");
  assert.doesNotMatch(await shownText(), /today|move/i);
  const recommended = String(await downloaded(page, "Plan as CSV"));

  // The pointer ends in the keep-out zone, a little way from its edge at (95, 42).
  await page.mouse.move(...(await onScreen(page, site, await firstSensor())));
  await page.mouse.down();
  await page.mouse.move(...(await onScreen(page, site, [95, 50])), { steps: 4 });
  await waitForText(page, "#cautions", "misses the target of 100 %");
  await page.mouse.up();
  await settle(page);
  const [x, y] = await firstSensor();
  assert.ok(Math.hypot(x - 95, y - 42) < 3, `${x}, ${y}`);
  const answer = await page.locator("#plan-answer").textContent();
  assert.match(answer, /^\d+ sensors cover \d\d\.\d+ % of the site. This plan was adjusted by hand.$/);
  await page.keyboard.press("Control+z");
  assert.equal(String(await downloaded(page, "Plan as CSV")), recommended);

  // Keys that come faster than the surveys still drag the sensor all the way.
  const map = await page.locator("#map").boundingBox();
  const from = await onScreen(page, site, await firstSensor());
  const stepsRight = Math.round((from[0] - map.x - map.width / 2) / 10);
  const stepsDown = Math.round((from[1] - map.y - map.height / 2) / 10);
  const press = async (key, times) => {
    for (let i = 0; i < times; i++) await page.keyboard.press(key);
  };
  await page.locator("#map").focus();
  await press(stepsRight > 0 ? "ArrowRight" : "ArrowLeft", Math.abs(stepsRight));
  await press(stepsDown > 0 ? "ArrowDown" : "ArrowUp", Math.abs(stepsDown));
  await holdAnswers(page, /"moveSensor"/);
  await press(stepsRight > 0 ? "Shift+ArrowLeft" : "Shift+ArrowRight", 5);
  await releaseAnswers(page);
  await settle(page);
  const to = await onScreen(page, site, await firstSensor());
  assert.ok(Math.abs(Math.abs(to[0] - from[0]) - 50) < 8, `${from} to ${to}`);
  const adjusted = String(await downloaded(page, "Plan as CSV"));
  assert.notEqual(adjusted, recommended);

  await page.evaluate(() => void (globalThis.print = () => (globalThis.hasPrinted = true)));
  await button(page, "Print").click();
  await page.waitForFunction(() => globalThis.hasPrinted);
  await page.emulateMedia({ media: "print" });
  assert.match(await page.locator("body").innerText(), /^Sensor plan.*by hand.*misses.*N1.*Planned x \(m\).*N1/s);
  assert.ok(await page.locator("#paper svg").isVisible());
  await page.emulateMedia({ media: "screen" });

  await step(page, "site");
  await type(page, "radius", "70");
  assert.equal(await page.locator("#paper").textContent(), "");
  await page.reload();
  await step(page, "result");
  await waitForText(page, "#cautions", "out of date");
  assert.match(await shownText(), /Radius\s60 m/);
  assert.doesNotMatch(await shownText(), /Print|CSV|sensors cover/);
  await button(page, "Change the site back").click();
  assert.equal(String(await downloaded(page, "Plan as CSV")), adjusted);
  await page.keyboard.press("Control+z");
  await button(page, "Make the plan again").click();
  await waitForText(page, "#plan-answer", "The target of 100 % is met");
  await waitForText(page, "#compared", "70 m");
});

const storedWork = () => JSON.parse(readFileSync("tests/fixtures/third-release/plan-work.json", "utf8"));

test("an adjusted plan that was stored out of date opens whole", async (t) => {
  const stored = storedWork();
  const page = await withDatabase(t, "cstlbo-plan", "shelf", stored.entries);
  await page.goto(`${server.url}plan.html`);
  await button(page, "Change the site back").click();
  await waitForText(page, "#plan-answer", "adjusted by hand");
  await waitForText(
    page,
    "#cautions",
    /misses the target of 95 %.*If sensor S\d+ fails, \d+ of the 16 sensors are cut off/,
  );
  assert.equal(String(await downloaded(page, "Plan as CSV")), stored.planCsv);
});

test("a recommended plan that is already on show gives way to a better one, and the page says so", async (t) => {
  const { entries } = storedWork();
  const [[, work]] = entries;
  const { site, result } = work.project.outdated;
  work.project = {
    name: "A poor plan",
    site,
    result: { ...result, goal: { kind: "best" }, isAdjusted: false },
    isHers: true,
  };
  const page = await withDatabase(t, "cstlbo-plan", "shelf", entries);
  await page.goto(`${server.url}plan.html`);
  await waitForText(page, "#news", "found a better plan");
  await waitForText(page, "#how", "took its place");
});

test("Compare runs a study on the user's site, and its runs replay here", async (t) => {
  const page = await open(t, "plan.html");
  await page.getByLabel("Example").selectOption("A warehouse with a gateway");
  await step(page, "today");
  await waitForText(page, "#today-doubts", "S2, S12 and S13 are cut off");
  await page.goto(
    page.url().replace("plan.html", "compare.html#suite=site&algorithms=cstlbo,basin&runs=1&evaluations=600"),
  );
  await button(page, "Run").click();
  await waitForText(page, "#status", /^2 of 2 runs$/);
  await waitForText(page, "#cautions", "gradient counts as one evaluation");
  const [, coverage] = String(await downloaded(page, "Runs as CSV")).match(/basin,1,[^,]+,600,1,([^,]+)/);
  await page.getByRole("link", { name: /Basin's median/ }).click();
  await waitForText(page, "figcaption", `Planned: 15 sensors cover ${(100 * coverage).toFixed(1)} %`);
  await followLink(page, "on=site&algorithm=basin&evaluations=300&add=2&seed=x");
  await waitForText(page, "#faults", /left out.*seed/s);
  await waitForText(page, "figcaption", "Planned: 17 sensors");
});

test("a link of the area model leaves Deploy for this page, and replays", async (t) => {
  const page = await open(t, "#algorithm=basin&seed=3&sensors=9&evaluations=300");
  const run = new Run({ algorithm: "basin", seed: 3, sensors: 9, evaluations: 300 });
  run.step(Infinity);
  await waitForText(page, "figcaption", `Planned: 9 sensors cover ${(100 * run.result().coverage).toFixed(1)} %`);
});

/** One layer, as QGIS exports it. */
function layer(type, properties, ...shapes) {
  const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::2263" } };
  const features = shapes.map((coordinates) => ({ type: "Feature", properties, geometry: { type, coordinates } }));
  return JSON.stringify({ type: "FeatureCollection", crs, features });
}

/** The rings of a square from (low, low) to (high, high). */
const box = (low, high) => [
  [
    [low, low],
    [high, low],
    [high, high],
    [low, high],
    [low, low],
  ],
];

test("layers join in any order, keep their system and names, and a plan can become today's layout", async (t) => {
  const layers = {
    field: layer("Polygon", { name: "Yard", fid: 7 }, box(1000, 1100)),
    keepout: layer("Polygon", { role: "keepout" }, box(1030, 1050)),
    sensor: layer("Point", { role: "sensor" }, [1020, 1020], [1080, 1060]),
  };
  let page;
  for (const order of ["keepout sensor field", "sensor field keepout", "field keepout sensor"]) {
    page = await open(t, "plan.html");
    for (const [k, role] of order.split(" ").entries()) {
      await chooseSite(page, `${role}.geojson`, layers[role]);
      const counted = role === "sensor" ? "2 features" : "1 feature";
      await waitForText(page, "#news", k === 0 ? "The site " : `added ${counted} to your site`);
      await button(page, "Dismiss").click();
    }
    const { features, units, crs } = await saved(page);
    assert.deepEqual(features.map(({ properties }) => properties.role).sort(), [
      "field",
      "keepout",
      "sensor",
      "sensor",
    ]);
    assert.deepEqual([features[0].properties, units], [{ role: "field", name: "Yard", fid: 7 }, "ft"]);
    assert.match(crs.properties.name, /2263/);
  }
  await solve(page);
  await waitForText(page, "#compared", /Sensors22Radius/);
  await unfold(page, "More ways");
  const plan = JSON.parse(await downloaded(page, "Plan as GeoJSON"));
  assert.match(plan.crs.properties.name, /2263/);
  await button(page, "Use the plan as today's layout").click();
  assert.deepEqual(
    (await saved(page)).features.slice(2).map(({ geometry }) => geometry.coordinates),
    plan.features.map(({ geometry }) => geometry.coordinates[1]),
  );
});

test("neither a replay nor a second tab costs the user a plan, and too short a reach leaves today's figures", async (t) => {
  const page = await open(t, "plan.html");
  const other = await anotherTab(page);
  await waitForText(other, "figcaption", "orchard");
  await type(page, "radius", "21");
  await solve(page);
  await waitForText(page, "#how", "Basin found this plan");
  await followLink(page, "on=site&algorithm=gwo&evaluations=300");
  await waitForText(page, "#how", "GWO found this plan");
  await button(page, "Back to my plan").click();
  await waitForText(page, "#how", "Basin found this plan");

  await other.locator("[name=shelved] option", { hasText: "sensors" }).nth(2).waitFor({ state: "attached" });
  await step(other, "today");
  await other.reload();
  await waitForText(other, "#today", "24 m");
  await step(other, "site");
  await other.getByLabel("Your sites").selectOption({ index: 1 });
  await step(other, "result");
  await waitForText(other, "#how", "Basin found this plan");

  await step(other, "site");
  await other.getByLabel("Example").selectOption("An orchard with a pond");
  await type(other, "reach", "1");
  await other.getByLabel("Selected").selectOption("4. Sensor S1");
  await type(other, "own-x", "-30");
  await step(other, "today");
  await waitForText(other, "#unfit", "mark it as fixed");
  await waitForText(other, "#today", /Covered, by area\d/);
});

test("the user's plan stays in the list through undo, another file of sensors and another tab's change; feet do not join metres", async (t) => {
  const page = await open(t, "plan.html");
  const listed = (on, name) =>
    on.locator("[name=shelved] option", { hasText: name }).first().waitFor({ state: "attached" });
  await chooseSite(page, "room.geojson", JSON.stringify({ type: "Polygon", units: "m", coordinates: box(0, 50) }));
  await waitForText(page, "#news", "The site is 50 × 50 m, 2,500 m²");
  await choose(page, "feet.csv", "x (ft),y (ft)\n10,10\n40,30\n");
  await button(page, "Use 2 positions").click();
  await waitForText(page, "figcaption", "feet.csv");
  await button(page, "Undo").click();
  await listed(page, "feet.csv");

  await choose(page, "metres.csv", "x (m),y (m)\n10,10\n40,30\n");
  await button(page, "Use 2 positions").click();
  await waitForText(page, "#news", "to your site");
  await solve(page);
  await waitForText(page, "#how", "Basin found this plan");
  const other = await anotherTab(page);
  await waitForText(other, "#how", "Basin found this plan");
  await step(other, "site");
  await type(other, "radius", "3");
  await listed(other, "room.geojson (2 sensors, with a plan)");
  await other.close();

  await choose(page, "more.csv", "x,y\n5,5\n20,30\n30,9\n");
  await button(page, "Use 3 positions").click();
  await waitForText(page, "#news", "earlier sensors");
  await page.reload();
  await listed(page, "room.geojson (2 sensors, with a plan)");
});
