// What holds for controls, notices and downloads on every page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { COARSE_PHONE, button, open, site, unfold, unfoldAll, waitForReadout, waitForText } from "./harness.js";
import { followLink, holdAnswers, runFor, settle, stopClock } from "./timing.js";

test("Space plays or pauses whatever was clicked last, and presses what Tab reached", async (t) => {
  const page = await open(t, "#seed=7&at=5&iterations=100000");
  await waitForReadout(page, "iteration", 5);
  const spaceTwice = async () => {
    for (const label of ["Pause", "Play"]) {
      await page.keyboard.press("Space");
      await button(page, label).waitFor();
    }
  };
  await unfold(page, "Search settings");
  await spaceTwice();
  assert.ok(await page.locator("[name=seed]").isVisible());
  await page.getByLabel("Re-match").check();
  await spaceTwice();
  assert.ok(await page.getByLabel("Re-match").isChecked());
  await button(page, "Full screen").click();
  await page.waitForFunction(() => document.fullscreenElement);
  await spaceTwice();
  assert.ok(await page.evaluate(() => Boolean(document.fullscreenElement)));

  await settle(page);
  await button(page, "Play").focus();
  await page.keyboard.press("Tab");
  const iteration = Number(await page.locator("[name=at]").inputValue());
  await page.keyboard.press("Space");
  await waitForReadout(page, "iteration", iteration + 1);
  assert.ok(await button(page, "Play").isVisible());
});

test("every download has its MIME type, and SVG labels need no paint-order", async (t) => {
  const types = {
    csv: "text/csv",
    geojson: "application/geo+json",
    html: "text/html",
    json: "application/json",
    png: "image/png",
    svg: "image/svg+xml",
    tcl: "application/x-tcl",
    tex: "application/x-tex",
  };
  const seen = new Set();
  function keepLastBlob() {
    const makeUrl = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
      globalThis.blob = blob;
      return makeUrl(blob);
    };
  }
  for (const [path, ready] of [
    ["#start=11.5,48.1;11.52,48.11&degrees=on&at=2", "#fields canvas"],
    ["learn.html#lesson=teacher", "math"],
    ["compare.html#runs=2&iterations=2", "#layouts canvas"],
    ["plan.html#add=1&evaluations=50", "#compared table"],
  ]) {
    const page = await open(t, path, { prepare: (page) => page.addInitScript(keepLastBlob) });
    if (path.startsWith("compare")) await button(page, "Run").click();
    // The quick plans are not among the downloads.
    if (path.startsWith("plan")) await holdAnswers(page, /"solve"/);
    await page.locator(ready).first().waitFor();
    await settle(page);
    await unfoldAll(page);
    for (const save of await page
      .locator("[data-action=save], [data-action=picture], [data-action=export]:not([hidden])")
      .all()) {
      const [download] = await Promise.all([page.waitForEvent("download"), save.click()]);
      const ending = download.suggestedFilename().split(".").pop();
      assert.equal(await page.evaluate("blob.type"), types[ending]);
      seen.add(ending);
      if (ending !== "svg") continue;
      const texts = (await page.evaluate("blob.text()")).match(/<text[^>]*>/g) ?? [];
      assert.ok(texts.every((text) => !/paint-order/.test(text) && / stroke=/.test(text) === /aria-hidden/.test(text)));
    }
  }
  assert.deepEqual([...seen].sort(), Object.keys(types).sort());
});

test("every box shows all of its value", async (t) => {
  const long = "seed=4294967295&evaluations=123456&lambda=0.123456789012";
  for (const device of [{}, COARSE_PHONE]) {
    for (const path of [`#${long}&at=0&side=1234567.5&radius=123456.25&weights=1,1,1`, `compare.html#${long}`]) {
      const page = await open(t, path, device);
      await page.waitForFunction(() => document.querySelector("[name=seed]").value);
      await unfoldAll(page);
      await page.locator("[name=seed]").hover();
      await settle(page);
      const clipped = await page
        .locator("input[type=number], input[type=text]")
        .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.name));
      assert.deepEqual(clipped, [], path);
    }
  }
});

test("the iframe snippet fits a narrow column, and so does the page within it", async (t) => {
  for (const path of ["#at=1", "learn.html#lesson=teacher"]) {
    const page = await open(t, path, { reducedMotion: "reduce", permissions: ["clipboard-read", "clipboard-write"] });
    await page.locator("#parts input").first().waitFor({ state: "attached" });
    await unfold(page, "Share, embed");
    await button(page, "Copy an iframe snippet").click();
    await waitForText(page, "#news", "copied");
    const snippet = await page.evaluate(() => navigator.clipboard.readText());
    await page.goto(`${site.url}LICENSE.txt`);
    await page.evaluate((html) => (document.body.innerHTML = `<div style="width:340px">${html}</div>`), snippet);
    await waitForReadout(page.frameLocator("iframe"), "iteration", "\\d");
    assert.equal((await page.locator("iframe").boundingBox()).width, 340);
    assert.ok(await page.frames()[1].evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }
});

test("one of anything is singular", async (t) => {
  const words = (page) => page.locator("main").evaluate((main) => main.outerHTML.replace(/<\/?(b|span)\b[^>]*>/g, ""));
  const plural = /(?<![\d.,])1 (sensors|iterations|evaluations|runs|wins|ties|losses)/;
  const deploy = await open(t, "#sensors=1&iterations=1&race=pso");
  await button(deploy, "Replay").waitFor();
  assert.doesNotMatch(await words(deploy), plural);
  const study = "suite=cec2022&functions=1,2&algorithms=cstlbo,gwo&runs=1&iterations=1";
  for (const [link, expected] of [
    ["algorithms=gwo&runs=1&iterations=1", "1 of 1 run"],
    [study, "0 wins, 2 ties and 0 losses"],
  ]) {
    const compare = await open(t, `compare.html#${link}`);
    await button(compare, "Run").click();
    await waitForText(compare, "main", expected);
    assert.doesNotMatch(await words(compare), plural);
  }
});

test("one line of news goes by itself after five seconds", async (t) => {
  const page = await open(t, "learn.html", { clockStopped: true, permissions: ["clipboard-write"] });
  await unfold(page, "Share, embed");
  await button(page, "Copy a link to this moment").click();
  await waitForText(page, "#news", "copied");
  await runFor(page, 4, 1);
  assert.equal(await page.locator(".notice").count(), 1);
  await runFor(page, 1, 1);
  assert.equal(await page.locator(".notice").count(), 0);
});

test("a notice never lies over the field, and goes when what it says has passed", async (t) => {
  for (const device of [{}, COARSE_PHONE, { ...COARSE_PHONE, viewport: { width: 740, height: 375 } }]) {
    const page = await open(t, "#sensors=-3&radius=NaN&side=0&seed=x&population=1&at=2", device);
    await waitForReadout(page, "iteration", 2);
    for (const top of [0, 500]) {
      await page.evaluate((top) => scrollTo(0, top), top);
      const [notice, field] = await Promise.all(
        ["#notices", "#fields"].map((part) => page.locator(part).boundingBox()),
      );
      assert.ok(notice.x >= field.x + field.width || notice.y >= field.y + field.height);
      assert.ok(notice.y < page.viewportSize().height - 40);
    }
    await button(page, "New seed").click();
    assert.equal(await page.locator(".notice").count(), 0);
  }
  const page = await open(t, "#seed=1&at=1");
  await waitForReadout(page, "iteration", 1);
  await page.locator("[type=range][name=radius]").fill("6");
  await followLink(page, "problem=cec2022-f1&at=2&lambda=-1");
  await waitForText(page, "#faults", "lambda");
  await page.getByLabel("Preset").selectOption("Too few sensors");
  assert.equal(await page.locator(".notice").count(), 0);
});

test("a weight that goes to its end and back leaves the other two as they were, by any control", async (t) => {
  for (const path of ["#weights=0.5,0.4,0.1&at=0", "learn.html#lesson=sensors&weights=0.5,0.4,0.1"]) {
    const page = await open(t, path);
    await stopClock(page);
    const boxes = page.locator("[type=number][name^=weight-]");
    const weights = () => boxes.evaluateAll((boxes) => boxes.map((box) => box.valueAsNumber));
    for (const [index, usual] of (await weights()).entries()) {
      const slider = page.locator("[type=range][name^=weight-]").nth(index);
      for (const value of ["1", "0", "0.99"]) await slider.fill(value);
      assert.ok((await weights()).every((weight) => weight > 0));
      for (const key of ["End", "ArrowLeft", "ArrowLeft"]) await slider.press(key);
      for (const value of ["1", String(usual)]) {
        await boxes.nth(index).fill(value);
        await page.keyboard.press("Enter");
      }
      assert.deepEqual(await weights(), [0.5, 0.4, 0.1], path);
    }
  }
});

test("a preset is named only while every setting but the seed is its own", async (t) => {
  const page = await open(t, "#seed=5&at=0");
  await stopClock(page);
  const preset = page.getByLabel("Preset");
  const departures = ["rematch=on", "population=31", "iterations=9", "evaluations=900", "lambda=2", "algorithm=tlbo"];
  for (const departure of [...departures, "radius=6", "height=40", "spacing=0.5", "scatter=clustered"]) {
    await followLink(page, `at=0&${departure}`);
    assert.equal(await preset.inputValue(), "", departure);
  }
  for (const name of await preset.locator("option:enabled").allTextContents()) {
    await preset.selectOption(name);
    await button(page, "New seed").click();
    await runFor(page, 0.2);
    assert.equal(await preset.inputValue(), name);
    await page.getByLabel("Re-match").check();
    assert.equal(await preset.inputValue(), "");
    await page.getByLabel("Re-match").uncheck();
    assert.equal(await preset.inputValue(), name);
  }
});
