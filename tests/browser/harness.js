// Serves the built site under a sub-path, and opens it in Chromium. timing.js has the means to wait for it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { serve } from "../../lib/serve.js";
import { needBrowser } from "../../scripts/setup.js";
import { installClock, installWorkers } from "./probe.js";
import { PATIENCE_MS, settle } from "./timing.js";

export const DESKTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
/** It has a quarter of the pixels to draw, and suits a test that does not point into a canvas. */
export const COARSE_PHONE = { ...PHONE, deviceScaleFactor: 1 };

/** A whole Chromium loads its address bar's menus as web pages, in every new context. That costs as much as one of our pages. */
const NEEDLESS_FEATURES = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup"];

async function launchChromium() {
  const executablePath = needBrowser("chromium");
  const hasAddressBar = !/headless.shell/.test(executablePath);
  if (!hasAddressBar) return chromium.launch({ executablePath });
  // Only the last of these flags counts, so ours must extend Playwright's, which only a launch reveals.
  const trial = await chromium.launchServer({ executablePath, host: "127.0.0.1" });
  const usual = trial.process().spawnargs.find((flag) => flag.startsWith("--disable-features="));
  await trial.close();
  return chromium.launch({ executablePath, args: [[usual, ...NEEDLESS_FEATURES].join(",")] });
}

export const site = {};
before(async () => {
  Object.assign(site, await serve({ base: "/some-repo/" }));
  site.browser = await launchChromium();
});
after(async () => {
  await site.browser.close();
  site.close();
});

const OWN_ADDRESS = /^(blob:|data:|http:\/\/127\.0\.0\.1:)/;

/** What is typed or clicked before a page is at work would be lost, so its `goto` and `reload` wait for that. */
async function newTab(context) {
  const page = await context.newPage();
  for (const name of ["goto", "reload"]) {
    const navigate = page[name].bind(page);
    page[name] = async (...args) => {
      const response = await navigate(...args);
      await page.locator("main[aria-busy]:visible").waitFor({ state: "hidden" });
      return response;
    };
  }
  return page;
}

/**
 * Opens a page for one test, which fails on any script error, logged NaN, failed request or request to elsewhere.
 * `prepare` gets the page and its context before anything loads. `faultsExpected` allows failed requests.
 * `clockStopped` suits Learn and Compare, which need no frame to begin. The other options are Playwright's, for a context.
 */
export async function open(t, path, { prepare, faultsExpected, clockStopped, ...options } = {}) {
  const context = await site.browser.newContext({ ...DESKTOP, serviceWorkers: "block", ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  await context.addInitScript(installClock, { stopped: clockStopped });
  await context.addInitScript(installWorkers);

  const faults = [];
  context.on("page", (page) => {
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (/NaN|undefined/.test(message.text())) faults.push(message.text());
    });
  });
  context.on("response", (response) => {
    if (!response.ok() && !faultsExpected) faults.push(response.url());
  });
  context.on("request", (request) => {
    if (!OWN_ADDRESS.test(request.url())) faults.push(request.url());
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });

  const page = await newTab(context);
  await prepare?.(page, context);
  await page.goto(new URL(path, site.url).href);
  return page;
}

/** Opens the same address in a second tab, which shares the first one's storage. */
export async function anotherTab(page) {
  const other = await newTab(page.context());
  await other.goto(page.url());
  return other;
}

export const readout = (page, name) => page.locator(`output[name="${name}"]`).textContent();
export const button = (page, name) => page.getByRole("button", { name, exact: true }).first();
export const unfold = (page, summary) => page.locator("summary", { hasText: summary }).click();
export const unfoldAll = (page) =>
  page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
export const waitForText = (page, selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
export const waitForReadout = (page, name, text) =>
  waitForText(page, `output[name="${name}"]`, new RegExp(`^${text}$`));
export const waitForAddress = (page, pattern) =>
  page.waitForFunction((pattern) => new RegExp(pattern).test(location.hash), pattern);

/** Waits for the run to end, and gives its fitness. */
export async function finish(page) {
  await button(page, "Skip to the end").click();
  await settle(page);
  await button(page, "Replay").waitFor();
  return readout(page, "fitness");
}

/** Gives the page's first file input a file. */
export const choose = (page, name, content, mimeType = "text/plain") =>
  page
    .locator("[type=file]")
    .first()
    .setInputFiles({ name, mimeType, buffer: Buffer.from(content) });

/** Gives Plan a site's file, and accepts its preview as it is. */
export async function chooseSite(page, name, content) {
  await choose(page, name, content);
  await button(page, "Use this site").click();
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}

/** Whether all of an element is on the screen, with nothing lying over its top or its foot. This runs in the page. */
function isInView(element) {
  const { left, right, top, bottom, height } = element.getBoundingClientRect();
  const shows = (y) => element.parentElement.contains(document.elementFromPoint((left + right) / 2, y));
  const within = height > 0 && top > -1 && left > -1 && bottom < innerHeight + 1 && right < innerWidth + 1;
  return within && shows(top + 3) && shows(bottom - 3);
}

export const inView = (page, selector) => page.locator(selector).first().evaluate(isInView);

/** Those of these CSS selectors whose first element is not in view. It asks the page once, and waits for nothing. */
export const outOfView = (page, selectors) =>
  page.evaluate(`${JSON.stringify(selectors)}.filter((selector) => !(${isInView})(document.querySelector(selector)))`);

/** A page on the site's origin, with a database as a release left it. */
export async function withDatabase(t, database, storeName, entries) {
  const page = await open(t, "LICENSE.txt");
  await page.evaluate(
    async ({ database, storeName, entries }) => {
      const request = indexedDB.open(database);
      request.onupgradeneeded = () => {
        const store = request.result.createObjectStore(storeName);
        for (const [key, value] of entries) store.put(value, key);
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
    },
    { database, storeName, entries },
  );
  return page;
}
