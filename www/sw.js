// The service worker keeps the site working offline after one visit, and still picks up a new release.
// It answers only for its own files, since its scope may hold other sites. The CEC constants are kept by constants.js.
/// <reference lib="webworker" />

/** The build writes in this release's digest and its files. @type {{version: string, files: string[]}} */
const RELEASE = JSON.parse("RELEASE_JSON");
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Several sites can share one origin on GitHub Pages.
const PREFIX = `cstlbo ${scope} `;
const CACHE = PREFIX + RELEASE.version;
/** As in constants.js. */
const CONSTANTS_CACHE = `cstlbo-constants ${scope}`;
/** How long a page waits for a bad network before the stored copy is used. */
const NETWORK_WAIT_MS = 3000;

/** @param {string} file */
async function download(file) {
  // A file in assets/ has its digest in its name, so the browser's own copy will do.
  const response = await fetch(file, { cache: file.startsWith("assets/") ? "force-cache" : "no-cache" });
  if (!response.ok) throw new Error(`${file} could not be stored: status ${response.status}`);
  // A browser refuses to show a response that remembers a redirect, so only its content is kept.
  const headers = { "content-type": response.headers.get("content-type") ?? "" };
  return { file, response: new Response(await response.blob(), { headers }) };
}

async function install() {
  const downloads = await Promise.all(RELEASE.files.map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(downloads.map(({ file, response }) => cache.put(file, response)));
  await worker.skipWaiting();
}

/** The first release kept the constants among its own files. @param {string} name */
async function rescueConstants(name) {
  const from = await caches.open(name);
  const to = await caches.open(CONSTANTS_CACHE);
  for (const request of await from.keys()) {
    if (!request.url.startsWith(`${scope}cec/`)) continue;
    const response = await from.match(request);
    if (response) await to.put(request, response);
  }
}

async function activate() {
  const names = await caches.keys();
  const earlier = names.filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(earlier.map(rescueConstants));
  // The release before this one stays, for tabs that are still open on it.
  await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** A page comes from the server whenever that works, so a new release shows at once. @param {Request} request @param {string} file */
async function page(request, file) {
  const stored = await caches.match(file, { cacheName: CACHE });
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  if (!stored) return fresh;
  const working = fresh.then(
    (response) => (response.ok || response.type === "opaqueredirect" ? response : stored),
    () => stored,
  );
  const fallback = new Promise((resolve) => setTimeout(resolve, NETWORK_WAIT_MS, stored));
  return Promise.race([working, fallback]);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).split(/[?#]/)[0];
  // Some hosts serve learn.html as learn.
  const file = `${path.replace(/\.html$/, "") || "index"}.html`;
  if (request.mode === "navigate" && RELEASE.files.includes(file)) event.respondWith(page(request, file));
  else if (path.startsWith("assets/"))
    event.respondWith(caches.match(request, { ignoreVary: true }).then((stored) => stored ?? fetch(request)));
});
