// The service worker: the site works offline after one visit, and still picks up a new release.
/// <reference lib="webworker" />

/** The build writes in this release's digest and its files, without the CEC constants. @type {{version: string, files: string[]}} */
const RELEASE = JSON.parse("RELEASE_JSON");
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several sites can share one origin on GitHub Pages.
const PREFIX = `cstlbo ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE.version;
/** How long a page waits for a bad network before the stored copy is used. */
const PATIENCE_MS = 3000;

worker.addEventListener("install", (event) => {
  // A file in assets/ has its digest in its name, so the browser's own copy will do.
  const requests = RELEASE.files.map(
    (file) => new Request(file, { cache: file.startsWith("assets/") ? "force-cache" : "no-cache" }),
  );
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) => cache.addAll(requests))
      .then(() => worker.skipWaiting()),
  );
});

worker.addEventListener("activate", (event) => {
  // The release before this one stays, for tabs that are still open on it.
  const stale = caches
    .keys()
    .then((names) => names.filter((name) => name.startsWith(PREFIX) && name !== CACHE).slice(0, -1));
  event.waitUntil(
    stale.then((names) => Promise.all(names.map((name) => caches.delete(name)))).then(() => worker.clients.claim()),
  );
});

/** Pages come from the network when it answers, so a new release shows at once. @param {Request} request */
async function page(request) {
  const path = new URL(request.url).pathname.replace(/\/$/, "/index.html");
  const [stored, fresh] = [await caches.match(path, { cacheName: CACHE }), fetch(request)];
  if (!stored) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  return Promise.race([fresh.catch(() => stored), late]);
}

/** @param {Request} request */
async function asset(request) {
  const digested = request.url.includes("/assets/");
  const stored = await caches.match(request, { ignoreVary: true, cacheName: digested ? undefined : CACHE });
  if (stored) return stored;
  const response = await fetch(request);
  const binary = !response.headers.get("content-type")?.startsWith("text/html");
  if (response.ok && binary && request.url.endsWith(".bin"))
    await (await caches.open(CACHE)).put(request, response.clone());
  return response;
}

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(worker.registration.scope)) return;
  event.respondWith(request.mode === "navigate" ? page(request) : asset(request));
});
