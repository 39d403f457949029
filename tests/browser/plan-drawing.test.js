// Plan's Site step: drawing, tracing a picture, and changing what is selected.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, choose, downloaded, open, waitForText } from "./harness.js";
import { settle } from "./timing.js";

const step = (page, name) => page.locator(`[name=step][value=${name}]`).check();
const tool = (page, name) => page.locator("[name=tool]").selectOption(name);

async function saved(page) {
  await step(page, "export");
  return JSON.parse(await downloaded(page, "Save the site"));
}

async function tap(page, ...places) {
  for (const [x, y] of places) {
    await settle(page);
    await page.locator("#map").click({ position: { x, y } });
  }
  await settle(page);
}

test("a site is drawn over a scaled picture by mouse and keyboard, with undo, and saves and reopens", async (t) => {
  const page = await open(t, "plan.html");
  await page.getByLabel("Example").selectOption("An empty sheet");
  await choose(
    page,
    "floor.svg",
    '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"/>',
    "image/svg+xml",
  );
  await waitForText(page, "#hint", "two points");
  await tap(page, [100, 300], [500, 300]);
  await page.locator("[name=distance]").fill("20");
  await page.keyboard.press("Enter");
  await tap(page, [100, 200], [500, 200], [600, 250]);
  await button(page, "Undo").click();
  await tap(page, [500, 400], [100, 400], [100, 200]);
  await tool(page, "sensor");
  await tap(page, [200, 300], [250, 300]);
  await button(page, "Undo").click();
  await settle(page);
  await page.locator("#map").focus();
  for (const key of ["Enter", "Escape", "Shift+ArrowUp", "Shift+ArrowUp"]) await page.keyboard.press(key);
  await settle(page);
  const map = await page.locator("#map").boundingBox();
  await page.mouse.move(map.x + 200, map.y + 300);
  await page.mouse.down();
  await page.mouse.move(300, 400, { steps: 3 });
  await page.mouse.up();
  await page.getByLabel("Fixed").check();

  const site = await saved(page);
  const [outline, first, second] = site.features.map(({ geometry }) => geometry.coordinates);
  const [a, b, c] = outline[0];
  assert.ok(Math.abs(b[0] - a[0] - 20) < 0.1 && Math.abs(b[1] - c[1] - 10) < 0.1, `${a} ${b} ${c}`);
  assert.ok(first[0] > a[0] + 6 && site.features[1].properties.fixed);
  assert.ok(Math.abs(second[1] - (site.backdrop.corner[1] - site.backdrop.size[1] / 2)) > 0.2);
  const other = await open(t, "plan.html");
  await waitForText(other, "figcaption", "orchard");
  await choose(other, "site.geojson", JSON.stringify(site));
  await waitForText(other, "#news", "The file has 3 features");
  const again = await saved(other);
  assert.deepEqual([again.features, again.backdrop], [site.features, site.backdrop]);
});

test("an open shape survives a reload and is closed by going on; a tracing can follow its picture's scale", async (t) => {
  const page = await open(t, "plan.html");
  await choose(
    page,
    "floor.svg",
    '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"/>',
    "image/svg+xml",
  );
  const scale = async (distance) => {
    await waitForText(page, "#hint", "two points");
    await tap(page, [100, 300], [500, 300]);
    await page.locator("[name=distance]").fill(distance);
    await page.keyboard.press("Enter");
  };
  await scale("20");
  await tap(page, [100, 200], [500, 200], [500, 400], [100, 400]);
  await page.reload();
  await button(page, "Close the shape").waitFor();
  const width = async () => {
    const [[a, b]] = (await saved(page)).features[0].geometry.coordinates;
    return b[0] - a[0];
  };
  assert.ok(Math.abs((await width()) - 20) < 0.1);
  await step(page, "site");
  await tool(page, "scale");
  await scale("60");
  await button(page, "Scale the site too").click();
  assert.ok(Math.abs((await width()) - 60) < 0.3);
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
