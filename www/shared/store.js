// A store in the browser that loses nothing to a reload.
//
// A browser drops the IndexedDB writes that are under way when a page goes. So a page that is going leaves
// them as JSON in localStorage, which is written at once, and the next page to open the store makes them.
import { clear, createStore, del, get, getMany, set } from "idb-keyval";
import { tryStorage } from "./storage.js";

const LEAVING_EVENTS = ["beforeunload", "pagehide"];

/** A replacer for `JSON.stringify`, which would otherwise drop bytes in silence. @param {string} _ @param {unknown} value */
function refuseBytes(_, value) {
  if (value instanceof ArrayBuffer) throw new TypeError("JSON cannot hold bytes");
  return value;
}

export class Store {
  #store;
  #prefix;
  /** The latest write to each key, until IndexedDB has finished it. @type {Map<string, {value: unknown}>} */
  #unwritten = new Map();

  /** @param {string} database @param {string} name */
  constructor(database, name) {
    this.#store = createStore(database, name);
    this.#prefix = `${database} unwritten `;
    this.#finishEarlierWrites();
  }

  /** Makes the writes that an earlier page left in localStorage. */
  #finishEarlierWrites() {
    tryStorage("localStorage", (storage) => {
      const items = Object.keys(storage).filter((item) => item.startsWith(this.#prefix));
      for (const item of items) {
        const key = item.slice(this.#prefix.length);
        this.set(key, JSON.parse(storage[item]).value).catch(() => {});
      }
    });
  }

  /** Copies unfinished writes to localStorage. If that fails, the browser asks whether to leave. @param {Event} event */
  #leave = (event) => {
    for (const [key, write] of this.#unwritten) {
      const saved = tryStorage("localStorage", (storage) => {
        storage.setItem(this.#prefix + key, JSON.stringify(write, refuseBytes));
      });
      if (!saved) event.preventDefault();
    }
  };

  /** @param {string} key @param {unknown} value undefined deletes the key */
  async set(key, value) {
    const write = { value };
    this.#unwritten.set(key, write);
    for (const type of LEAVING_EVENTS) addEventListener(type, this.#leave);
    const isLatest = () => this.#unwritten.get(key) === write;
    try {
      if (value === undefined) await del(key, this.#store);
      else await set(key, value, this.#store);
      if (isLatest()) tryStorage("localStorage", (storage) => storage.removeItem(this.#prefix + key));
    } finally {
      if (isLatest()) this.#unwritten.delete(key);
      if (!this.#unwritten.size) for (const type of LEAVING_EVENTS) removeEventListener(type, this.#leave);
    }
  }

  /** @param {string} key */
  async get(key) {
    return get(key, this.#store);
  }

  /** @param {string[]} keys */
  async getMany(keys) {
    return getMany(keys, this.#store);
  }

  async clear() {
    this.#unwritten.clear();
    return clear(this.#store);
  }
}
