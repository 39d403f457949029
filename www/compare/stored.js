// Keeps finished and imported runs in the browser. A run's key is its settings, so studies that overlap share their runs.
/** @import {Given, Solved} from "../shared/types.js" */
/** @import {Source} from "../../pkg/cstlbo.js" */
import { Store } from "../shared/store.js";

/**
 * One version of the stored runs. `upgrade` turns a run of the version before into one of this.
 * @typedef {{key: (settings: Given) => string, upgrade?: (run: any) => unknown}} Format
 */

/**
 * Oldest first. A new version is one more entry, with keys of its own, such as `v2 {…}`. Old runs are
 * upgraded as they are read and never rewritten, so a tab that is still on an earlier release is not disturbed.
 * @type {Format[]}
 */
export const FORMATS = [
  { key: (settings) => JSON.stringify(settings.site ? { ...settings, site: digestOf(settings.site) } : settings) },
];

const FNV_OFFSET = 0xcbf29ce484222325n;
const FNV_PRIME = 0x100000001b3n;

/** The 64-bit FNV-1a hash. `crypto.subtle` is not used, because it is absent over plain HTTP. @param {string} text */
function hashOf(text) {
  let hash = FNV_OFFSET;
  for (const byte of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * FNV_PRIME);
  return hash.toString(16);
}

/** @type {WeakMap<object, string>} */
const digests = new WeakMap();

/** A site is too long to put in every run's key, so its hash stands for it. @param {object} site */
export function digestOf(site) {
  if (!digests.has(site)) digests.set(site, hashOf(JSON.stringify(site)));
  return digests.get(site);
}

/** Every version uses this store, because idb-keyval cannot add a store to a database that exists. */
const store = new Store("cstlbo", "runs-v1");

/** @param {Given} settings @param {Solved} solved */
export function keep(settings, solved, formats = FORMATS) {
  const newest = formats[formats.length - 1];
  return store.set(newest.key(settings), solved);
}

/** Each run that is stored, in the newest form. @param {Given[]} wanted @returns {Promise<(Solved | undefined)[]>} */
export async function recall(wanted, formats = FORMATS) {
  /** @type {any[]} */
  let found = [];
  for (const { key, upgrade } of formats) {
    const stored = await store.getMany(wanted.map(key));
    const older = found;
    found = stored.map((run, i) => {
      if (run !== undefined) return run;
      return older[i] ? upgrade?.(older[i]) : undefined;
    });
  }
  return found;
}

/**
 * @typedef {object} Home The problems that were on screen when a file was added.
 * @property {string} suite "wsn", "formula", or the name of a CEC suite
 * @property {number} dimension
 * @property {Record<string, unknown>} settings those that define the problem, with a hash in place of a site
 * @property {string} description
 */

/**
 * @typedef {object} Belonging
 * @property {Home | null} home none for a file of the first format, until a study that it fits is opened
 * @property {boolean} [isHomeGuessed] whether it got its field or formula in that way
 * @property {string} [reference] the file's algorithm that the others are compared with
 */

/** @typedef {Source & Belonging} Imported */

const FIRST_IMPORTS = "imports 1";
const IMPORTS = "imports 2";

/** The first format had no home, and called a problem that had no name "unnamed". @param {Source} source @returns {Imported} */
function upgradeImport(source) {
  const records = source.records.map((record) =>
    record.problem === "unnamed" ? { ...record, problem: source.name } : record,
  );
  return { ...source, records, home: null };
}

/** @param {Imported[]} sources */
export const keepImports = (sources) => store.set(IMPORTS, sources);

/** @returns {Promise<Imported[]>} */
export async function recallImports() {
  const [current, first] = await store.getMany([IMPORTS, FIRST_IMPORTS]);
  return current ?? first?.map(upgradeImport) ?? [];
}

export const forgetAll = () => store.clear();
