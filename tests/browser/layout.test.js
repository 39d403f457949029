// What is in view, on phones and on a projector.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  COARSE_PHONE,
  PHONE,
  button,
  inView,
  open,
  outOfView,
  readout,
  unfoldAll,
  waitForReadout,
  waitForText,
} from "./harness.js";
import { followLink, settle } from "./timing.js";

const SLIDERS = ["sensors", "radius", "side", "weight-coverage", "weight-movement", "weight-redundancy"];

for (const [width, height] of [
  [375, 740],
  [740, 375],
  [932, 430],
  [768, 1024],
]) {
  test(`at ${width} × ${height} the field, the fitness and a curve stay in view of every slider`, async (t) => {
    const page = await open(t, "#seed=1&at=50", { ...COARSE_PHONE, viewport: { width, height } });
    await waitForReadout(page, "iteration", 50);
    await settle(page);
    for (const name of SLIDERS) {
      const slider = `[type=range][name=${name}]`;
      for (const block of ["start", "end"]) {
        await page.locator(slider).evaluate((input, block) => input.scrollIntoView({ block }), block);
        const parts = [slider, "#fields canvas", "#glance-fitness", "#small-curve"];
        assert.deepEqual(await outOfView(page, parts), [], `${name} at the ${block}`);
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

test("the first screen says what this is, a tap explains a read-out, and one more starts a race", async (t) => {
  const page = await open(t, "#seed=1&at=5", { ...COARSE_PHONE, viewport: { width: 375, height: 740 } });
  await waitForText(
    page,
    "#intro",
    /Each circle is .*one sensor.*Orange ground is uncovered.*30 layouts.*best.*How it works/s,
  );
  await waitForReadout(page, "iteration", 5);
  await settle(page);
  for (const part of ["#intro", "#fields", "#class"]) assert.ok(await inView(page, part), part);
  await page.locator(".readouts [data-readout=coverage]").tap();
  await waitForText(page, "#meaning", /^Coverage\. .*points of a grid/);
  await button(page, "Race").tap();
  await button(page, "Pause").click();
  await page.locator("#fields canvas").nth(3).waitFor();
  await settle(page);
  assert.ok(await inView(page, "#fields"));
});

test("in full screen the fields grow, and the curve is readable", async (t) => {
  const page = await open(t, "#at=0");
  for (const race of ["", "pso", "pso,gwo", "pso,gwo,tlbo"]) {
    await followLink(page, `seed=1&iterations=20&at=20&race=${race}`);
    await settle(page);
    await button(page, "Replay").waitFor();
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
    await page.keyboard.press("f");
    await page.waitForFunction(() => !document.fullscreenElement);
  }
});

test("the first screen has the field, the class, the curve and the sliders, and at most 24 controls", async (t) => {
  const page = await open(t, "#seed=1&at=5");
  await settle(page);
  for (const part of ["#fields", "#class", "#curve", ".sliders"]) assert.ok(await inView(page, part), part);
  const controls = await page
    .locator("main :is(a, button, input, select, summary, [role=slider]):visible")
    .evaluateAll((all) =>
      all
        .filter(
          (control) => !control.closest(".legend, .readouts") && control.getBoundingClientRect().top < innerHeight,
        )
        .map((control) => control.name || control.ariaLabel || control.textContent),
    );
  assert.ok(controls.length > 12 && controls.length <= 24, controls.join());
  assert.equal(await readout(page, "evaluations"), "480");

  const phone = await open(t, "#seed=1&at=5", PHONE);
  await settle(phone);
  for (const part of ["#intro", "#fields", "#class", "[data-action=play]"]) assert.ok(await inView(phone, part), part);
});

/** Notes where each canvas would have text, and leaves the text out, so that what lies under it can be read. */
function noteTexts() {
  const context = CanvasRenderingContext2D.prototype;
  const { clearRect } = context;
  context.clearRect = function (...box) {
    this.canvas.texts = [];
    clearRect.apply(this, box);
  };
  context.strokeText = () => {};
  context.fillText = function (text, x, y) {
    const size = this.measureText(text);
    const left = x - size.actualBoundingBoxLeft;
    const right = x + size.actualBoundingBoxRight;
    const top = y - size.actualBoundingBoxAscent;
    this.canvas.texts.push({ text, left, right, top, bottom: y + size.actualBoundingBoxDescent });
  };
}

function coveringTexts(canvases) {
  const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  return canvases.flatMap((canvas) =>
    canvas.texts.filter((box) => {
      const { left, top, right, bottom } = box;
      const under = canvas.getContext("2d").getImageData(left, top, Math.ceil(right - left), Math.ceil(bottom - top));
      const isCut = left < 0 || top < 0 || right > canvas.width || bottom > canvas.height;
      return isCut || under.data.some(Boolean) || canvas.texts.some((other) => meet(box, other));
    }),
  );
}

test("no label on a canvas covers anything, or is cut off", async (t) => {
  for (const device of [{}, COARSE_PHONE]) {
    const page = await open(t, "#at=0", { ...device, prepare: (page) => page.addInitScript(noteTexts) });
    await unfoldAll(page);
    for (const link of ["at=0", "at=100&rematch=on", "at=100&weights=0.1,0.8,0.1", "at=40&race=pso,anneal"]) {
      await followLink(page, `seed=2&iterations=100&${link}`);
      await settle(page);
      await page.locator("#fields canvas").first().press("ArrowDown");
      await waitForText(page, "#fields figcaption", /Sensor \d moves/);
      await settle(page);
      assert.ok(await page.locator("#curve").evaluate(({ texts }) => texts.length > 5));
      assert.deepEqual(await page.locator("canvas:visible").evaluateAll(coveringTexts), [], link);
    }
  }
});
