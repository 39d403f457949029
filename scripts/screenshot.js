// Retakes the README's screenshot from the built site.
import { chromium } from "playwright-core";
import { serve } from "../lib/serve.js";
import { needBrowser } from "./setup.js";

const [site, browser] = [await serve(), await chromium.launch({ executablePath: needBrowser("chromium") })];
const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" });
await page.goto(`${site.url}#seed=1&at=1000`);
await page.getByRole("button", { name: "Replay" }).waitFor();
await page.screenshot({ path: "docs/screenshot.png" });
await browser.close();
site.close();
