// Retakes the manual's pictures from the built site. The moving one needs ImageMagick.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { serve } from "../lib/serve.js";
import { needBrowser, run } from "./setup.js";

/** The moments of the moving picture. Most happens early, so they grow further apart. */
const ITERATIONS = [0, 20, 40, 55, 70, 90, 120, 160, 1000];
const site = await serve();
const browser = await chromium.launch({ executablePath: needBrowser("chromium") });
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
const button = (/** @type {string} */ name) => page.getByRole("button", { name, exact: true }).first();
/** How long a page gets to come to rest before its picture is taken. */
const SETTLE_MS = 500;

/** @param {string} name */
async function take(name) {
  await page.waitForTimeout(SETTLE_MS);
  await page.screenshot({ path: `docs/pictures/${name}.png` });
}

const frames = mkdtempSync(join(tmpdir(), "cstlbo-"));
await page.goto(`${site.url}#seed=1&at=0`);
await page.locator("#fields canvas").waitFor();
// A screenshot takes time, so the run plays slowly.
await page.getByLabel("Speed").selectOption("1/8×");
await button("Play").click();
await button("Restart").click();
const frameFlags = [];
for (const [k, iteration] of ITERATIONS.entries()) {
  const isLast = k === ITERATIONS.length - 1;
  if (isLast) await button("Skip to the end").click();
  await page.waitForFunction(
    (iteration) => Number(document.querySelector("output[name=iteration]")?.textContent) >= iteration,
    iteration,
  );
  if (isLast) await page.waitForTimeout(SETTLE_MS);
  const path = join(frames, `${k}.png`);
  await page.screenshot({ path });
  // A delay is in hundredths of a second.
  frameFlags.push("-delay", k === 0 || isLast ? "200" : "45", path);
}
const shrinkFlags = ["+dither", "-colors", "40", "-fuzz", "6%", "-layers", "optimize"];
run("convert", [...frameFlags, ...shrinkFlags, "docs/pictures/deploy.gif"]);
rmSync(frames, { recursive: true });

await page.setViewportSize({ width: 1280, height: 720 });
await page.goto(`${site.url}plan.html`);
await page.locator("#hint", { hasText: "Tap" }).waitFor();
await page.locator("[type=file]").setInputFiles("examples/yard.geojson");
await button("Use this site").click();
await page.locator("figcaption", { hasText: "yard" }).waitFor();
await page.locator("[type=file]").setInputFiles("examples/sensors.csv");
await button("Use 9 positions").waitFor();
await take("plan-preview");
await button("Use 9 positions").click();
await page.locator("#news", { hasText: "to your site" }).waitFor();
await page.locator("[name=step][value=today]").check();
await take("plan-today");
await button("Next: the goal").click();
await page.getByLabel("the fewest new sensors").check();
await button("Make the plan").click();
await page.locator("#sweep-status", { hasText: /^(\d+) of \1 / }).waitFor({ timeout: 120_000 });
await take("plan-result");

await page.goto(`${site.url}learn.html#lesson=origin&step=1`);
await page.locator("#plain", { hasText: "No worse" }).waitFor();
await take("origin");
await page.goto(
  `${site.url}compare.html#suite=cec2022&functions=4&algorithms=cstlbo,tlbo,gwo,lshade&runs=15&evaluations=20000`,
);
await button("Run").click();
await button("Done").waitFor();
await page.locator(".plots").screenshot({ path: "docs/pictures/compare.png" });
await browser.close();
site.close();
