// What holds for the whole site: loading, size, offline use, embedding and accessibility.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import init, { Run } from "cstlbo";
import puppeteer from "puppeteer-core";
import { SITE } from "../../lib/serve.js";
import { needBrowser } from "../../scripts/setup.js";
import {
  COARSE_PHONE,
  DESKTOP,
  button,
  open,
  readout,
  site,
  unfold,
  unfoldAll,
  waitForReadout,
  waitForText,
} from "./harness.js";
import { followLink, settle } from "./timing.js";

test("the first load is at most 220 kB gzipped", async (t) => {
  const files = new Set();
  const prepare = (_, context) =>
    context.on("request", (request) => files.add(request.url().slice(site.url.length) || "index.html"));
  await waitForReadout(await open(t, "", { prepare }), "iteration", "\\d\\d+");
  const bytes = [...files].reduce((sum, file) => sum + gzipSync(readFileSync(join(SITE, file))).length, 0);
  assert.ok(bytes > 100_000 && bytes <= 220_000, `${bytes} bytes`);
});

test("WebAssembly loads under a wrong MIME type, and the page says why if it cannot", async (t) => {
  const serving = (answer) => ({ faultsExpected: true, prepare: (page) => page.route("**/*.wasm", answer) });
  const mistyped = serving(async (route) =>
    route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" }),
  );
  await waitForReadout(await open(t, "#at=3", mistyped), "iteration", 3);

  const missing = serving((route) => route.fulfill({ status: 404 }));
  await waitForText(await open(t, "", missing), "[role=alert]", "status 404");

  const turnedOff = { prepare: (page) => page.addInitScript("delete globalThis.WebAssembly") };
  await waitForText(await open(t, "learn.html", turnedOff), "[role=alert]", "turned off");
});

test("a worker that fails to load gives a message and a retry", async (t) => {
  const page = await open(t, "", {
    prepare: (_, context) => context.route("**/worker-*.js", (route) => route.abort()),
  });
  await waitForText(page, "[role=alert]", "worker failed");
  await page.context().unrouteAll();
  await button(page, "Try again").click();
  await waitForReadout(page, "iteration", "\\d\\d+");
});

test("the copied snippet embeds this moment with only the chosen parts; full screen has large type", async (t) => {
  const page = await open(t, "#seed=7&at=40", { permissions: ["clipboard-read", "clipboard-write"] });
  await waitForReadout(page, "iteration", 40);
  const size = () => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize));
  const usual = await size();
  await page.keyboard.press("f");
  assert.ok((await size()) > 1.2 * usual);
  await page.waitForFunction(() => document.fullscreenElement);
  await settle(page);
  const { y, height } = await page.locator(".sliders").boundingBox();
  assert.ok(y + height <= DESKTOP.viewport.height);
  await page.keyboard.press("f");
  await page.waitForFunction(() => !document.fullscreenElement);
  await settle(page);
  await unfold(page, "Share, embed");
  await page.getByLabel("the curve", { exact: true }).uncheck();
  await button(page, "Copy an iframe snippet").click();
  await waitForText(page, "#news", "copied");
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto(`${site.url}LICENSE.txt`);
  await page.evaluate((snippet) => (document.body.innerHTML = snippet), snippet);
  const frame = page.frameLocator("iframe");
  await waitForReadout(frame, "iteration", 40);
  const visible = await Promise.all(
    ["[data-action=play]", "#class", "#curve", "header", "#sensors"].map((part) => frame.locator(part).isVisible()),
  );
  assert.deepEqual(visible, [true, true, false, false, false]);
});

test("with reduced motion it waits to be started", async (t) => {
  const page = await open(t, "", { reducedMotion: "reduce" });
  await waitForText(page, "h1", "Paused");
  assert.equal(await readout(page, "iteration"), "0");
  await page.keyboard.press("Space");
  await waitForReadout(page, "iteration", "\\d\\d+");
});

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");
/** Describing the elements that pass is slow. So is the rule on regions, whose findings are never serious. */
const AXE_OPTIONS = { resultTypes: ["violations"], rules: { region: { enabled: false } } };

for (const [colorScheme, device] of [
  ["light", DESKTOP],
  ["dark", COARSE_PHONE],
]) {
  test(`axe finds nothing serious on any page, in ${colorScheme}`, async (t) => {
    for (const [path, ready] of [
      ["#at=5&race=pso&radius=0", "#fields canvas"],
      ["#at=5&learner=3", "[data-action=to-best]"],
      ["learn.html#lesson=sensors", "#weights"],
      ["learn.html#lesson=guidance", "math"],
      ["learn.html#lesson=fairness", "[data-for=fairness]"],
      ["learn.html#lesson=whole&move=1", "#program [aria-current]"],
      ["plan.html", "#hint"],
      ["plan.html#add=1&sensors=5&evaluations=50", "#swept canvas"],
      ["compare.html#runs=2&iterations=5", "#layouts canvas"],
    ]) {
      const page = await open(t, path, { colorScheme, ...device });
      if (path.startsWith("compare")) await button(page, "Run").click();
      await page.locator(ready).first().waitFor();
      // In the middle of a move, the later part of its sentence is dimmed.
      if (path.endsWith("guidance")) await button(page, "2 Scale").click();
      await unfoldAll(page);
      await settle(page);
      await page.evaluate(AXE);
      const violations = await page.evaluate(
        async (options) => (await globalThis.axe.run(options)).violations,
        AXE_OPTIONS,
      );
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      assert.deepEqual(
        serious.map(({ id, nodes }) => `${path} ${id}: ${nodes[0].html}`),
        [],
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), device.viewport.width, path);
      await page.close();
    }
  });
}

test("Firefox gives the same run", async (t) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: needBrowser("firefox") });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  await page.goto(`${site.url}#seed=42&at=1000`);
  await page.waitForFunction(() => document.querySelector("output[name=iteration]").value === "1000", {
    timeout: 90_000,
  });
  const saved = await page.evaluate(
    () =>
      new Promise((resolve) => {
        URL.createObjectURL = (blob) => {
          resolve(blob.text());
          return "#";
        };
        HTMLAnchorElement.prototype.click = () => {};
        document.querySelector("[data-action=save][data-format=json]").click();
      }),
  );
  await init();
  const run = new Run({ seed: 42 });
  run.step(Infinity);
  assert.deepEqual(
    [JSON.parse(saved).curve, JSON.parse(saved).positions],
    [run.result().curve, run.result().positions],
  );
});

test("the slim and the full build give the same run, and the full one is fetched only when it is needed", async (t) => {
  const fetched = [];
  const prepare = (page) => page.on("request", (request) => request.url().endsWith(".wasm") && fetched.push(request));
  const page = await open(t, "#seed=3&radius=9.5&at=20", { prepare });
  await waitForReadout(page, "iteration", 20);
  const slim = await readout(page, "fitness");
  assert.equal(fetched.length, 1);
  await followLink(page, "problem=cec2022-f1&at=1");
  await waitForText(page, "h1", "CEC2022 F1");
  await followLink(page, "seed=3&radius=9.5&at=20");
  await waitForReadout(page, "iteration", 20);
  assert.deepEqual([await readout(page, "fitness"), fetched.length], [slim, 2]);
});
