// Plan's Site step: drawing, tracing a picture, and changing what is selected.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  PHONE,
  button,
  choose,
  chooseSite,
  downloaded,
  inView,
  open,
  site as server,
  waitForText,
  withDatabase,
} from "./harness.js";
import { runFor, settle, stopClock } from "./timing.js";

const tool = (page, name) => page.getByRole("radio", { name, exact: true }).check();
const saved = async (page) => JSON.parse(await downloaded(page, "Save the site"));
const cornersOf = (site) => site.features[0].geometry.coordinates[0].slice(0, -1);
const openPicture = (page) =>
  choose(page, "floor.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"/>', "image/svg+xml");

async function tap(page, ...places) {
  for (const [x, y] of places) {
    await settle(page);
    await page.locator("#map").click({ position: { x, y } });
  }
  await settle(page);
}

async function drag(page, from, to) {
  const { x, y } = await page.locator("#map").boundingBox();
  await page.mouse.move(x + from[0], y + from[1]);
  await page.mouse.down();
  await page.mouse.move(x + to[0], y + to[1], { steps: 2 });
  await page.mouse.up();
}

async function answer(page, question, length) {
  await page.getByRole("spinbutton", { name: question }).fill(length);
  await page.keyboard.press("Enter");
}

function assertNear(points, expected, tolerance) {
  const errors = points.flat().map((value, i) => Math.abs(value - expected.flat()[i]));
  assert.ok(points.length === expected.length && Math.max(...errors) < tolerance, JSON.stringify(points));
}

test("tracing leads from scale to outline to walls to radius, and its coordinates start at a corner", async (t) => {
  const page = await open(t, "plan.html");
  await openPicture(page);
  await waitForText(page, "#hint", "two points");
  await tap(page, [100, 300], [500, 300]);
  await answer(page, "How far apart", "20");
  await tap(page, [100, 200], [500, 200]);
  await waitForText(page, "#hint", "That side is 20 m");
  await tap(page, [500, 400], [300, 100]);
  await waitForText(page, "#hint", "Two sides cross");
  await button(page, "Undo").click();
  await tap(page, [100, 400], [100, 200]);
  await waitForText(page, "#hint", "Trace the inner walls");
  await tap(page, [300, 204], [305, 395]);
  await button(page, "Next: the sensing radius").click();
  await answer(page, "sensing radius? m", "4");
  await button(page, "Make the plan").waitFor();
  await page.locator("[name=step][value=site]").check();
  await waitForText(page, "#site-size", "The site is 20 × 10 m, 200 m².");
  const traced = await saved(page);
  assertNear(cornersOf(traced), [[0, 10], [20, 10], [20, 0], [0, 0]], 0.1); // prettier-ignore
  assert.deepEqual([cornersOf(traced)[3], traced.defaults], [[0, 0], { radius: 4, enclosed: true }]); // prettier-ignore

  // Neither a new origin nor its undoing moves anything on the screen, or the picture against the site.
  await tap(page, [500, 200]);
  await button(page, "Measure from this corner").click();
  const moved = await saved(page);
  const [x, y] = cornersOf(traced)[1];
  assertNear([moved.backdrop.corner], [[traced.backdrop.corner[0] - x, traced.backdrop.corner[1] - y]], 1e-6);
  await tap(page, [100, 400]);
  assert.equal(Number(await page.locator("[name=own-x]").inputValue()), -x);
  await button(page, "Undo").click();
  await drag(page, [500, 200], [300, 450]);
  await waitForText(page, "#hint", "Two sides cross");
  await button(page, "Undo").click();

  await tool(page, "Picture");
  await tap(page, [200, 300], [400, 300]);
  await answer(page, "How far apart", "30");
  await button(page, "Scale the site too").click();
  const scaled = await saved(page);
  assertNear(cornersOf(scaled), [[0, 30], [60, 30], [60, 0], [0, 0]], 0.3); // prettier-ignore
  assertNear(scaled.features[1].geometry.coordinates, [[30, 30], [30, 0]], 0.3); // prettier-ignore
  assertNear([scaled.backdrop.corner], [traced.backdrop.corner.map((value) => 3 * value)], 1e-3);

  await page.getByLabel("Example").selectOption("An empty sheet");
  await chooseSite(page, "site.geojson", JSON.stringify(scaled));
  await waitForText(page, "figcaption", "site.geojson");
  const again = await saved(page);
  assert.deepEqual([again.features, again.backdrop], [scaled.features, scaled.backdrop]);
});

test("an open shape survives a reload, roles can be changed, and the keyboard adds and moves a sensor", async (t) => {
  const page = await open(t, "plan.html");
  const roles = async () => (await saved(page)).features.map(({ properties }) => properties.role);
  await page.getByLabel("Example").selectOption("An empty sheet");
  await tap(page, [100, 100], [600, 100], [600, 450], [100, 450]);
  await page.reload();
  await tool(page, "Zone");
  await page.getByLabel("Kind").selectOption("Cut-out");
  await tap(page, [150, 150], [250, 150], [200, 250]);
  await button(page, "Close the shape").click();
  await page.getByLabel("Role").selectOption("Priority zone");
  assert.deepEqual(await roles(), ["field", "priority"]);
  await button(page, "Undo").click();
  assert.equal((await saved(page)).features[0].geometry.coordinates.length, 2);

  await tool(page, "Sensor");
  await page.locator("#map").focus();
  for (const key of ["Enter", "Enter", "Escape", "Shift+ArrowUp"]) await page.keyboard.press(key);
  const lower = Number(await page.locator("[name=own-y]").inputValue());
  await page.keyboard.press("Shift+ArrowUp");
  assert.ok(Number(await page.locator("[name=own-y]").inputValue()) > lower);
  await page.getByLabel("Role").selectOption("Gateway");
  assert.deepEqual(await roles(), ["field", "gateway"]);
  assert.ok(await page.getByLabel("Own radius").isHidden());
});

test("on a phone a double tap adds no corner and closes the shape, and the map stays in place", async (t) => {
  const page = await open(t, "plan.html", { ...PHONE, viewport: { width: 360, height: 740 } });
  await openPicture(page);
  await waitForText(page, "#hint", "two points");
  await settle(page);
  await stopClock(page);
  const map = await page.locator("#map").boundingBox();
  const tools = await page.locator("#tools").boundingBox();
  const guide = await page.locator("#guide").boundingBox();
  assert.ok(tools.height >= 44 && tools.y + tools.height <= guide.y && guide.y + guide.height <= map.y);
  async function touch(...places) {
    await runFor(page, 0.5);
    for (const [x, y] of places) await page.touchscreen.tap(map.x + x, map.y + y);
    assert.deepEqual(await page.locator("#map").boundingBox(), map);
  }
  await touch([50, 100], [57, 100], [250, 100]);
  assert.ok(await inView(page, "[name=length]"));
  await answer(page, "How far apart", "20");
  await touch([50, 50], [57, 50], [250, 50], [250, 68]);
  await touch([250, 57]);
  await touch([250, 150]);
  assert.ok(await inView(page, "[data-action=finish]"));
  await touch([50, 150], [55, 155]);
  await waitForText(page, "#hint", "inner walls");
  assertNear(cornersOf(await saved(page)), [[0, 10], [20, 10], [20, 0], [0, 0]], 0.2); // prettier-ignore
});

test("Next closes a tracing's open outline, and still asks for the radius after a reload", async (t) => {
  const page = await open(t, "plan.html", { colorScheme: "dark" });
  await openPicture(page);
  await waitForText(page, "#hint", "two points");
  await tap(page, [100, 300], [500, 300]);
  await answer(page, "How far apart", "20");
  await tap(page, [100, 200], [500, 200], [500, 400]);
  const ground = await page.locator("#maps figure").evaluate((figure) => getComputedStyle(figure).backgroundColor);
  assert.equal(ground, "rgb(255, 255, 255)", "a picture is traced on a light map");
  await page.reload();
  await button(page, "Next: the goal").click();
  await answer(page, "sensing radius? m", "4");
  await button(page, "Make the plan").waitFor();
});

test("a tracing that was stored without a scale is not planned until it has one", async (t) => {
  const { entries } = JSON.parse(readFileSync("tests/fixtures/third-release/plan-unscaled.json", "utf8"));
  const page = await withDatabase(t, "cstlbo-plan", "shelf", entries);
  await page.goto(`${server.url}plan.html`);
  await page.locator("[name=step][value=goal]").click();
  await waitForText(page, "#news", "no scale yet");

  // The outline is 100 × 50 m, and fills the map's width but for a margin. Half of it is said to be 10 m.
  const { width } = await page.locator("#map").boundingBox();
  const em = await page.locator("#map").evaluate((map) => parseFloat(getComputedStyle(map).fontSize));
  await tap(page, [em, 250], [width / 2, 250]);
  await answer(page, "How far apart", "10");
  await button(page, "Next: the sensing radius").waitFor();
  assertNear(cornersOf(await saved(page)), [[0, 0], [20, 0], [20, 10], [0, 10]], 0.2); // prettier-ignore
});

test("stored walls open whole, and take a wall, a room, a door and a pillar", async (t) => {
  const { entries } = JSON.parse(readFileSync("tests/fixtures/third-release/plan-walls.json", "utf8"));
  const stored = entries[0][1].project.site;
  const page = await withDatabase(t, "cstlbo-plan", "shelf", entries);
  await page.goto(`${server.url}plan.html`);
  const linesOf = ({ features }) => features.map(({ geometry }) => geometry.coordinates);
  assert.deepEqual((await saved(page)).features, stored.features);
  assert.ok(await page.getByLabel("The outline is a wall").isChecked());
  assert.equal(await page.getByLabel("Clearance").inputValue(), "0.3");

  // The floor is 40 × 20 m, and fills the map's width but for a margin.
  const { width, height } = await page.locator("#map").boundingBox();
  const em = await page.locator("#map").evaluate((map) => parseFloat(getComputedStyle(map).fontSize));
  const scale = (width - 2 * em) / 40;
  const at = (x, y) => [width / 2 + scale * (x - 20), (height - em) / 2 - scale * (y - 10)];
  await waitForText(page, "#hint", "To end the wall");
  await tap(page, at(30.3, 10.3));
  await tool(page, "Room");
  await drag(page, at(30.2, 15), at(39.7, 19.7));
  await tool(page, "Door");
  await page.getByLabel("Width").fill("2");
  await tap(page, at(10, 0));
  await waitForText(page, "#hint", "That is the outline");
  await tap(page, at(30, 15.7));
  await tool(page, "Room");
  await page.getByLabel("Kind").selectOption("Pillar");
  await tap(page, at(4, 4), at(6, 6));
  await tool(page, "Select");
  await tap(page, at(5, 5));
  await drag(page, at(5, 5), at(1.3, 5));
  const [upper, lower, room, [pillar]] = linesOf(await saved(page)).slice(stored.features.length);
  assertNear([...upper, ...lower], [[25, 20], [25, 18], [30, 18], [30, 17], [30, 15], [30, 10]], 0.1); // prettier-ignore
  assertNear(room, [[30, 15], [40, 15], [40, 20], [30, 20], [30, 17]], 0.1); // prettier-ignore
  assertNear(pillar, [[0, 4], [2, 4], [2, 6], [0, 6], [0, 4]], 0.1); // prettier-ignore
  assert.deepEqual([lower[1], room[2], pillar[0][0]], [[30, 10], [40, 20], 0]); // prettier-ignore
  await button(page, "Next: the sensing radius").waitFor();
});

test("the browser is asked to keep the storage, and saving is advised, only once the user has work", async (t) => {
  const countRequests = () => {
    globalThis.requests = 0;
    navigator.storage.persist = async () => ++globalThis.requests < 0;
  };
  const page = await open(t, "plan.html", { prepare: (page) => page.addInitScript(countRequests) });
  const state = async () => [await page.evaluate("requests"), await page.getByText("Safari may").first().isVisible()];
  await page.getByLabel("Example").selectOption("A warehouse with a gateway");
  assert.deepEqual(await state(), [0, false]);
  for (const radius of ["7", "8"]) {
    await page.locator("[name=radius]").fill(radius);
    await page.keyboard.press("Enter");
  }
  assert.deepEqual(await state(), [1, true]);
  await page.reload();
  assert.deepEqual(await state(), [0, true]);
});
