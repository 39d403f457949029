// Opening files on Plan: the preview of a site, and what a table of positions is used for.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import axe from "axe-core";
import { PHONE, button, choose, downloaded, inView, open, unfold, waitForText } from "./harness.js";

const chooseFixture = (page, name) => choose(page, name, readFileSync(`tests/fixtures/sites/${name}`));
const menu = (page, name) => page.getByRole("combobox", { name, exact: true });

async function accept(page, label, news) {
  await button(page, label).click();
  await waitForText(page, "#news", news);
}

async function savedFeatures(page) {
  await page.locator("[name=step][value=site]").check();
  return JSON.parse(await downloaded(page, "Save the site")).features;
}

test("a farm's roles are put right, and a table adds to its sensors or replaces them, but never its gateway", async (t) => {
  const page = await open(t, "plan.html");
  await chooseFixture(page, "farm.geojson");
  await waitForText(page, "dialog .doubts", /taken for sensors.*"Gateway".*inside another \("Pond"\)/s);
  await menu(page, "Role of Pond").selectOption("Cut-out");
  await menu(page, "Role of Gateway").selectOption("Gateway");
  await page.locator("dialog .doubts").waitFor({ state: "hidden" });
  await accept(page, "Use this site", "679 × 556 m, 34 ha");

  for (const [row, use] of [
    ["A,13.391,52.501", "Add to my site"],
    ["A,13.392,52.504", "Add to my site"],
    ["B,13.399,52.501", "Replace my 2 sensors"],
    ["B,13.398,52.504", "Add to my site"],
  ]) {
    await choose(page, "sensors.csv", `id,lon,lat\n${row}\n`);
    await page.getByLabel(use).check();
    await accept(page, "Use 1 position", "added 1 feature");
  }
  const features = await savedFeatures(page);
  assert.deepEqual(
    features.map(({ properties }) => properties.id ?? properties.role),
    ["field", "gateway", "B", "B (2)"],
  );
  assert.equal(features[0].geometry.coordinates.length, 2);
});

test("on a phone, a ring is mended, a unit corrected, a table made an outline, and thousands of roles changed", async (t) => {
  const page = await open(t, "plan.html", PHONE);
  await chooseFixture(page, "small-loop.geojson");
  await button(page, "Mend it").click();
  await waitForText(page, "dialog .notes", "crossed itself at (51, 100), and was mended");
  await accept(page, "Use this site", "9,988 m²");

  await chooseFixture(page, "room-crs84.geojson");
  await waitForText(page, "dialog .doubts", "They may be lengths");
  await menu(page, "The coordinates are in").selectOption("Metres");
  await page.getByLabel("Open as a new site").check();
  await accept(page, "Use this site", "6 × 5 m, 30 m²");

  await choose(page, "corners.csv", "lon,lat\n13.39,52.5\n13.4,52.5\n13.4,52.505\n13.39,52.505\n");
  await page.getByLabel("corners of an outline").check();
  await button(page, "Use 4 positions").click();
  await accept(page, "Use this site", "679 × 556 m, 38 ha");

  const feature = (type, coordinates, properties) => ({ type: "Feature", properties, geometry: { type, coordinates } });
  const trees = Array.from({ length: 3000 }, (_, k) => feature("Point", [k % 60, k / 100], { name: `<b>${k}` }));
  const fence = feature("LineString", [[0, 0], [75, 0], [75, 40], [0, 40], [0, 0]], {}); // prettier-ignore
  await choose(
    page,
    "park.geojson",
    JSON.stringify({ type: "FeatureCollection", units: "m", features: [fence, ...trees] }),
  );
  await waitForText(page, "dialog .faults", "3000 sensors");
  await menu(page, "Select features").selectOption("All points (3,000)");
  await menu(page, "Role of the selected features").selectOption("Leave out");
  await page.getByLabel("Find features").fill("2999");
  await menu(page, "Role of <b>2999").selectOption("Gateway");
  await waitForText(page, "dialog .size", "75 × 40 m, 3,000 m²");
  assert.ok(await inView(page, "dialog canvas"));
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate("axe.run('dialog')")).violations, []);
  await accept(page, "Use this site", "3,000 m²");
  assert.deepEqual(
    (await savedFeatures(page)).map(({ properties }) => properties),
    [{ role: "field" }, { role: "gateway", name: "<b>2999" }],
  );
});

/** The shares of a picture's ground that are uncovered and covered twice, by their colours. */
const sharesIn = (page, svg) =>
  page.evaluate(async (svg) => {
    const image = new Image();
    image.src = svg
      ? URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }))
      : document.querySelector("#map").toDataURL();
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    const [hole, once, twice] = [0xff246fec, 0xfffdf4ee, 0xfff3ccb0].map(
      (colour) => pixels.filter((pixel) => pixel === colour).length,
    );
    return [hole, twice].map((count) => count / (hole + once + twice));
  }, svg);

test("lines become walls and join a floor, and the pictures show the ground that the figures count", async (t) => {
  const office = JSON.parse(readFileSync("tests/fixtures/third-release/office.geojson", "utf8"));
  const [floor, ...walls] = office.features;
  const page = await open(t, "plan.html");
  await choose(page, "floor.geojson", JSON.stringify({ ...office, features: [floor] }));
  await accept(page, "Use this site", "800 m²");
  const bare = walls.map((wall) => ({ ...wall, properties: {} }));
  await choose(page, "walls.geojson", JSON.stringify({ ...office, defaults: {}, features: bare }));
  await menu(page, "Select features").selectOption("All (25)");
  await menu(page, "Role of the selected features").selectOption("Wall");
  assert.equal(await menu(page, "Role of Feature 2").inputValue(), "field");
  await menu(page, "Role of the selected features").selectOption("Solid obstacle");
  await page.getByLabel("Add to my site").check();
  await accept(page, "Use this site", "added 25 features");

  await page.goto(`${page.url()}#on=site&algorithm=cstlbo&sensors=0&add=22&evaluations=40&seed=1`);
  await waitForText(page, "figcaption", "Planned: 22 sensors");
  const figure = async (name) =>
    parseFloat(await page.getByRole("row", { name }).first().locator("> :last-child").textContent());
  const expected = [1 - (await figure(/^Covered \d/)) / 100, (await figure("Covered twice")) / 100];
  assert.ok(expected.every((share) => share > 0.1));
  await unfold(page, "More ways");
  const svg = String(await downloaded(page, "Picture as SVG"));
  assert.match(svg, />Wall<.*>Obstacle</s);
  // Lines and names hide a little of the ground.
  for (const shares of [await sharesIn(page), await sharesIn(page, svg)])
    for (const [k, share] of shares.entries()) assert.ok(Math.abs(share - expected[k]) < 0.02, `${shares} ${expected}`);

  await button(page, "Use the plan as today's layout").click();
  const saved = JSON.parse(await downloaded(page, "Save the site"));
  assert.deepEqual([saved.defaults.enclosed, saved.defaults.clearance, saved.features.length], [true, 0.2, 48]);
});
