// Keeps the Plan page's work in the browser, and passes files from one page to another.
/** @import {Given} from "./types.js" */
import { largest } from "./catalogue.js";
import { Store } from "./store.js";

/** @typedef {{name: string, file?: Blob, type?: string, settings?: Given}} Handed */

const store = new Store("cstlbo-plan", "shelf");

/** @param {object} work @param {Given | undefined} settings those of a run on its site, for Compare */
export const keepWork = (work, settings) => Promise.all([store.set("work 1", work), store.set("settings 1", settings)]);

/** Storage is refused in some frames and private windows. @param {string} key */
const recall = (key) => store.get(key).catch(() => undefined);

export const recallWork = () => recall("work 1");

/** @returns {Promise<Given | undefined>} */
export const recallSiteSettings = () => recall("settings 1");

/** Goes to another page, which opens a file or settings. @param {string} page @param {Handed} handed */
export async function handOver(page, { file, ...rest }) {
  // Safari's private windows store bytes, but not files.
  const bytes = await file?.slice(0, largest.run + 1).arrayBuffer();
  await store.set("handed", { ...rest, bytes, type: file?.type }).catch(() => {
    const title = page === "./" ? "Deploy" : "Plan";
    throw new Error(`this browser will not pass it from page to page; open it on the ${title} page`);
  });
  location.assign(`${page}?open`);
}

/** @returns {Promise<Handed | undefined>} */
export async function takeHandedOver() {
  history.replaceState(null, "", location.pathname + location.hash);
  const handed = await recall("handed");
  if (!handed) return;
  await store.set("handed", undefined);
  return { ...handed, file: handed.bytes && new Blob([handed.bytes]) };
}
