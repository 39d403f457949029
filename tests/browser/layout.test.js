// What is in view, on phones and on a projector.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, button, finish, inView, open, waitForReadout, waitForText } from "./harness.js";
import { settle } from "./timing.js";

const SLIDERS = ["sensors", "radius", "side", "weight-coverage", "weight-movement", "weight-redundancy"];

for (const [width, height] of [
  [375, 740],
  [740, 375],
  [932, 430],
  [768, 1024],
]) {
  test(`at ${width} × ${height} the field, the fitness and a curve stay in view of every slider`, async (t) => {
    const page = await open(t, "#seed=1&at=50", { ...PHONE, deviceScaleFactor: 1, viewport: { width, height } });
    await waitForReadout(page, "iteration", 50);
    await settle(page);
    for (const name of SLIDERS) {
      const slider = `[type=range][name=${name}]`;
      for (const block of ["start", "end"]) {
        await page.locator(slider).evaluate((input, block) => input.scrollIntoView({ block }), block);
        for (const part of [slider, "#fields canvas", "#glance-fitness", "#small-curve"])
          assert.ok(await inView(page, part), `${part} with ${name} at the ${block}`);
      }
      const before = await page.locator(slider).inputValue();
      const box = await page.locator(slider).boundingBox();
      await page.touchscreen.tap(box.x + 0.7 * box.width, box.y + box.height / 2);
      await settle(page);
      assert.notEqual(await page.locator(slider).inputValue(), before);
    }
    const field = await page.locator("#fields canvas").boundingBox();
    assert.ok(Math.min(field.width, field.height) - 12 >= 220);
    const clipped = await page.locator("main :is(select, button, dd, label):visible").evaluateAll((parts) => {
      const context = document.createElement("canvas").getContext("2d");
      const needs = (part) => {
        context.font = getComputedStyle(part).font;
        return part.options ? context.measureText(part.selectedOptions[0].text).width + 24 : part.scrollWidth - 1;
      };
      const cut = (part) => needs(part) > part.offsetWidth || part.getBoundingClientRect().right > innerWidth;
      return parts.filter((part) => !part.matches(".term") && cut(part)).map((part) => part.outerHTML);
    });
    assert.deepEqual(clipped, []);
  });
}

test("the first screen says what this is and what else there is, and a tap explains a read-out", async (t) => {
  const page = await open(t, "#seed=1&at=5", { ...PHONE, viewport: { width: 375, height: 740 } });
  await waitForText(
    page,
    "#intro",
    /CSTLBO is .*Teaching-Learning-Based Optimization\s+\(TLBO\)\.\s+Lower\s+fitness\s+is\s+better/s,
  );
  await waitForReadout(page, "iteration", 5);
  await settle(page);
  for (const part of ["#intro", "#shortcuts", "#fields", "[data-action=play]"])
    assert.ok(await inView(page, part), part);
  await page.locator(".readouts [data-readout=areaCoverage]").tap();
  await waitForText(page, "#meaning", /^True area\. .*between grid points/);
  await button(page, "Race").tap();
  await settle(page);
  await page.getByLabel("GWO").check();
  await page.locator("#fields canvas").nth(1).waitFor();
  await settle(page);
  assert.ok(await inView(page, "#fields"));
});

test("in full screen the fields grow, and the curve is readable", async (t) => {
  for (const race of ["", "pso", "pso,gwo", "pso,gwo,tlbo"]) {
    const page = await open(t, `#seed=1&iterations=20&race=${race}`);
    await finish(page);
    const side = async () => {
      const { width, height } = await page.locator("#fields canvas").first().boundingBox();
      return Math.min(width, height);
    };
    const usual = await side();
    await button(page, "Full screen").click();
    await page.waitForFunction(() => document.fullscreenElement);
    await settle(page);
    assert.ok((await side()) > 1.04 * usual, race);
    assert.ok((await page.locator("#curve").boundingBox()).height >= 220, race);
    for (const part of ["#fields", "#curve", "[data-part=readouts]"]) assert.ok(await inView(page, part), part + race);
  }
});
