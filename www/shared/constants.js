// Downloads the CEC constants on first use, and keeps them for offline use. They are the same in every release.
/** @import {Given} from "./types.js" */

/** Storage is refused over plain HTTP, and in some frames and private windows. @param {string} baseUrl */
const openCache = (baseUrl) => globalThis.caches?.open(`cstlbo-constants ${baseUrl}`).catch(() => undefined);

/** Hands the WebAssembly what these settings need. @param {Pick<typeof import("../../pkg/cstlbo.js"), "missingConstants" | "provideConstants">} bindings @param {Given} settings @param {string} baseUrl the address of the pages */
export async function needConstants(bindings, settings, baseUrl) {
  const file = bindings.missingConstants(settings);
  if (!file) return;
  const url = new URL(`cec/${file}`, baseUrl);
  const cache = await openCache(baseUrl);
  const stored = await cache?.match(url, { ignoreVary: true });
  const response = stored ?? (await fetch(url).catch(() => undefined));
  if (!response?.ok) throw new Error(`The constants of ${settings.problem} could not be downloaded.`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  try {
    bindings.provideConstants(settings, bytes);
  } catch (fault) {
    await cache?.delete(url, { ignoreVary: true });
    throw fault;
  }
  if (!stored) await cache?.put(url, new Response(bytes)).catch(() => {});
}
