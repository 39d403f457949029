// Offline use and new releases, on hosts that behave as real ones do.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { test } from "node:test";
import { SITE } from "../../lib/serve.js";
import { finish, open, waitForReadout, waitForText } from "./harness.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const CEC = "#problem=cec2022-f1&dimension=10&seed=1&at=5";
/** Without timers, the service worker never takes a busy machine for a slow network. */
const NO_TIMERS = "globalThis.setTimeout = () => {};";
/** With reduced motion, no run plays while a test waits for the service worker. */
const OPTIONS = { serviceWorkers: "allow", faultsExpected: true, reducedMotion: "reduce" };

/** Serves the site at a domain's root. Its fields can be changed while it runs. */
async function host(t, habits = {}) {
  const state = { release: "", down: false, status: 200, maxAge: 0, pretty: false, ...habits };
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://127.0.0.1").pathname;
    if (state.down) return request.socket.destroy();
    if (state.status !== 200) return response.writeHead(state.status).end("Unavailable");
    if (path.startsWith("/other/")) return response.end(`another site ${state.release}`);
    if (state.pretty && path.endsWith(".html"))
      return response.writeHead(308, { location: path.replace(/(index)?\.html$/, "") }).end();
    const file = join(SITE, extname(path) ? path : `${path === "/" ? "index" : path}.html`);
    if (!existsSync(file)) return response.writeHead(404).end();
    let body = readFileSync(file);
    if (file.endsWith(".html")) body = String(body).replace("<title>", `<title>${state.release}`);
    if (file.endsWith("sw.js")) body = NO_TIMERS + String(body).replace(/(version\\?":\\?")/, `$1${state.release}`);
    const headers = { "content-type": TYPES[extname(file)] ?? "", "cache-control": `max-age=${state.maxAge}` };
    response.writeHead(200, headers).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  return Object.assign(state, { url: `http://127.0.0.1:${server.address().port}/` });
}

async function visit(t, url) {
  const page = await open(t, url, OPTIONS);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return page;
}

async function release(page, server, name) {
  const watch = await page.evaluateHandle(() => ({
    taken: new Promise((resolve) => navigator.serviceWorker.addEventListener("controllerchange", resolve)),
  }));
  server.release = name;
  await watch.evaluate(async ({ taken }) => {
    const registration = await navigator.serviceWorker.ready;
    // The first call may join a check that the browser began before the release. The second cannot.
    await registration.update();
    await registration.update();
    await taken;
  });
}

test("after one visit every page works offline", async (t) => {
  const server = await host(t);
  const page = await visit(t, server.url);
  server.down = true;
  await page.goto(`${server.url}learn.html#lesson=qilr&problem=cec2022-f1`);
  await waitForText(page, "#plain", "QILR");
  await page.goto(`${server.url}compare.html`);
  await waitForText(page, "#status", "0 of 50 runs");
  await page.goto(`${server.url}?from=mail`);
  assert.match(await finish(page), /^0\.1/);
  await page.getByLabel("Algorithm", { exact: true }).selectOption("rule");
  await page.getByRole("textbox", { name: "Your rule" }).waitFor();
  assert.match(await finish(page), /^0\.[12]/);
  await waitForText(page, "h1", "Your rule has moved");
});

test("constants are kept from a first visit by link, and through two releases", async (t) => {
  const server = await host(t);
  const page = await visit(t, server.url + CEC);
  await waitForReadout(page, "iteration", 5);
  for (const name of ["Second", "Third"]) await release(page, server, name);
  server.down = true;
  await page.reload();
  await waitForReadout(page, "iteration", 5);
  assert.match(await page.title(), /^Third/);
});

test("constants that the first release stored are carried over", async (t) => {
  const server = await host(t);
  const page = await open(t, `${server.url}other/`, OPTIONS);
  await page.evaluate(async (url) => (await caches.open(`cstlbo ${url} 1`)).add("/cec/10/cec2022-f1.bin"), server.url);
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await release(page, server, "Second");
  server.down = true;
  await page.goto(server.url + CEC);
  await waitForText(page, "h1", "CEC2022 F1");
});

test("the stored pages work on a host that redirects x.html to x", async (t) => {
  const server = await host(t, { pretty: true });
  const page = await visit(t, server.url);
  await page.goto(`${server.url}learn.html#lesson=learner`);
  await waitForText(page, "#plain", "Learner phase");
  assert.equal(new URL(page.url()).pathname, "/learn");
  server.down = true;
  for (const path of ["", "learn", "compare.html"]) {
    await page.goto(server.url + path);
    await page.waitForFunction(() => location.hash);
  }
});

test("a stored page wins over a server's error", async (t) => {
  const server = await host(t);
  const page = await visit(t, `${server.url}#at=3`);
  for (const status of [503, 500, 429]) {
    server.status = status;
    await page.reload();
    await waitForReadout(page, "iteration", 3);
  }
});

test("a new release shows on the next visit, whatever max-age says", async (t) => {
  const server = await host(t, { maxAge: 600 });
  const page = await visit(t, server.url);
  await page.goto(`${server.url}other/`);
  server.release = "New";
  await page.goto(server.url);
  assert.match(await page.title(), /^New/);
});

test("at a domain's root, other sites' files are left alone", async (t) => {
  const server = await host(t);
  const page = await visit(t, server.url);
  const theirs = () => page.evaluate(async () => (await fetch("other/firmware.bin")).text());
  await theirs();
  server.release = "2";
  assert.equal(await theirs(), "another site 2");
  assert.equal(await page.evaluate(() => caches.match("other/firmware.bin").then(Boolean)), false);
});
