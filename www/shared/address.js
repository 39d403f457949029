// Reads and writes the page's address. It holds the settings, which Rust parses, and the page's own entries.
/** @import {Given} from "./types.js" */
import { attempt } from "./notices.js";
import { rust } from "./rust.js";

/** How many characters of a refused value are quoted. */
const LONGEST_QUOTE = 60;
/** The pause between writes to the address. Safari allows a hundred writes in thirty seconds. */
const WRITE_PAUSE_MS = 350;

/** The entries of a link. Each is checked as it is read, and what is wrong is collected in `faults`. */
export class Entries {
  /** @param {string[]} names the page's own entries @param {Given} base what the link's settings are laid over */
  constructor(names, fragment = location.hash, base = {}) {
    const link = rust.readLink(fragment, names, base);
    this.settings = link.settings;
    this.view = link.view;
    this.faults = link.faults;
  }

  /** @param {string} name @param {string} allowed */
  refuse(name, allowed) {
    const value = String(this.view[name] ?? this.settings[name]).slice(0, LONGEST_QUOTE);
    this.faults.push(`${name}: "${value}" is not allowed; use ${allowed}`);
    delete this.settings[name];
  }

  /** @param {string} name @returns {number | undefined} */
  whole(name) {
    if (/^\d{1,9}$/.test(this.view[name] ?? "")) return Number(this.view[name]);
    if (name in this.view) this.refuse(name, "a whole number");
  }

  /** @param {string} name @param {string[]} allowed @returns {string[] | undefined} */
  list(name, allowed, most = allowed.length) {
    if (!(name in this.view)) return;
    const items = [...new Set(this.view[name].split(",").filter(Boolean))];
    if (items.length <= most && items.every((item) => allowed.includes(item))) return items;
    this.refuse(name, `${most === 1 ? "one" : `up to ${most}`} of ${allowed.join(", ")}`);
  }

  /** @param {string} name @param {string[]} allowed */
  word(name, allowed) {
    return this.list(name, allowed, 1)?.[0];
  }

  /** The faults as a notice shows them. */
  get warnings() {
    return this.faults.length ? ["Part of this link was left out:", ...this.faults] : [];
  }
}

/**
 * What follows the "#", or nothing if the start positions make it too long.
 * @param {Given} settings @param {Record<string, unknown>} [view] undefined entries are left out
 */
export function fragment(settings, view = {}) {
  const given = Object.entries(view).filter(([, value]) => value !== undefined);
  const entries = given.map(([name, value]) => [name, String(value)]);
  return rust.writeLink(settings, Object.fromEntries(entries));
}

/** Gives the fragment that is waiting to be written. @type {(() => string) | undefined} */
let pending;
let isFlushScheduled = false;
/** The address as the page last wrote or read it. */
let knownHash = location.hash;

function flush() {
  // A link has just been followed, and its event is still to come.
  if (location.hash !== knownHash) pending = undefined;
  isFlushScheduled = pending !== undefined;
  if (!pending) return;
  history.replaceState(null, "", `#${pending()}`);
  pending = undefined;
  knownHash = location.hash;
  setTimeout(flush, WRITE_PAUSE_MS);
}

/** Writes the address now, or when the pause since the last write is over. @param {() => string} text */
export function setAddress(text) {
  pending = text;
  // One action may make several changes, and only the last needs to be written.
  if (!isFlushScheduled) queueMicrotask(flush);
  isFlushScheduled = true;
}

/** Calls `open` now, and whenever the user changes the address. @param {() => unknown} open */
export function followAddress(open) {
  addEventListener("hashchange", () => {
    pending = undefined;
    knownHash = location.hash;
    void attempt(open);
  });
  return open();
}
