// Measures the page's speed, size and memory in headless Chromium.
/** @import {Page} from "playwright-core" */
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { SITE, serve } from "../lib/serve.js";
import { needBrowser } from "../scripts/setup.js";
import { inTurns } from "./turns.js";

/** Frames and iterations a second over the first three seconds of a run, and the longest frame. @param {Page} page */
const pace = (page) =>
  page.evaluate(async () => {
    const iteration = () => Number(document.querySelector("output[name=iteration]")?.textContent) || 0;
    /** @returns {Promise<number>} */
    const frame = () => new Promise(requestAnimationFrame);
    while (iteration() < 2) await frame();
    const times = [await frame()];
    const first = iteration();
    while (times[times.length - 1] < times[0] + 3000) times.push(await frame());
    const seconds = (times[times.length - 1] - times[0]) / 1000;
    const longest = Math.max(...times.slice(1).map((time, k) => time - times[k]));
    return { frames: (times.length - 1) / seconds, iterations: (iteration() - first) / seconds, longest };
  });

/** Put before a page's or a worker's own script, this tells how large its WebAssembly memory is. */
const WATCH_MEMORY = `{ const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...given) => {
    const instance = await instantiate(...given);
    globalThis.wasmBytes = () => instance.exports.memory.buffer.byteLength;
    return instance;
  }; }`;

/** @param {Iterable<string>} files */
const kilobytes = (files) =>
  [...files].reduce((sum, file) => sum + gzipSync(readFileSync(join(SITE, file))).length, 0) / 1000;

/** @param {(what: string, value: number, unit: string, target: string) => void} report */
export async function measurePage(report) {
  const { url, close } = await serve();
  const browser = await chromium.launch({ executablePath: needBrowser("chromium") });
  const files = new Set();
  /** @template T @param {string} path @param {(page: Page) => Promise<T>} measure @param {string} [script] */
  async function onPage(path, measure, script = "") {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    page.context().on("request", (request) => files.add(request.url().slice(url.length) || "index.html"));
    await page.addInitScript(script);
    await page.route("**/worker-*.js", async (route) => {
      const response = await route.fetch();
      await route.fulfill({ contentType: "text/javascript", body: `${script};${await response.text()}` });
    });
    await page.goto(url + path);
    return measure(page).finally(() => page.close());
  }

  for (const sensors of [40, 200]) {
    const { frames, iterations } = await onPage(`#seed=1&sensors=${sensors}`, pace);
    report(`The page at N = ${sensors}: frames a second`, frames, "", "60");
    report("  iterations a second", iterations, "", "60");
  }
  report("The page's first load, gzipped", kilobytes(files), "kB", "at most 220");
  const site = [
    "index.html",
    "learn.html",
    "plan.html",
    "compare.html",
    "sw.js",
    ...readdirSync(join(SITE, "assets")).map((name) => `assets/${name}`),
  ];
  report("  with all that it then stores for offline use", kilobytes(site), "kB", "none");
  const crowded = await onPage("#seed=1&sensors=2000", pace);
  report("The page at N = 2000: frames a second", crowded.frames, "", "responsive");
  report("  the longest frame", crowded.longest, "ms", "responsive");

  const growth = await onPage(
    "#seed=1",
    async (page) => {
      const devtools = await page.context().newCDPSession(page);
      /** @param {number} restarts */
      async function heapAfter(restarts) {
        await page.waitForSelector("#fields canvas");
        await page.evaluate(async (restarts) => {
          for (let k = 0; k < restarts; k++) {
            /** @type {HTMLElement} */ (document.querySelector("[data-action=new-seed]")).click();
            await new Promise(requestAnimationFrame);
            await new Promise(requestAnimationFrame);
          }
        }, restarts);
        await devtools.send("HeapProfiler.collectGarbage");
        const wasm = await Promise.all(
          [page, ...page.workers()].map((realm) => /** @type {Page} */ (realm).evaluate("wasmBytes()")),
        );
        const { usedSize } = await devtools.send("Runtime.getHeapUsage");
        return wasm.map(Number).reduce((sum, bytes) => sum + bytes, usedSize);
      }
      const before = await heapAfter(200);
      return (await heapAfter(1000)) / before;
    },
    WATCH_MEMORY,
  );
  report("Memory after a thousand more restarts, against before", growth, "×", "about 1");

  /** @param {number} workers */
  const study = (workers) =>
    onPage(
      "compare.html#algorithms=cstlbo,sboa&runs=60",
      async (page) => {
        await page.getByText("0 of 120 runs").waitFor();
        // Timed inside the page, since polling from here would take time from the workers.
        return page.locator("[data-action=run]").evaluate(async (/** @type {HTMLElement} */ button) => {
          const began = performance.now();
          button.click();
          await new Promise((done) => {
            const observer = new MutationObserver(() => {
              if (button.textContent === "Done") done(undefined);
            });
            observer.observe(button, { childList: true });
          });
          return performance.now() - began;
        });
      },
      `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${workers} })`,
    );
  const [one, two] = await inTurns(3, async () => [await study(1), await study(2)]);
  report("A study on two workers, against one", one / two, "×", "at least 1.8");
  await browser.close();
  close();
}
