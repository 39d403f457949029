// Keeps the rules that the user has typed, for all pages. Examples and rules from links are not kept until they are edited.
import { tryStorage } from "./storage.js";

/** `lastGood` is the rule that was running, which differs from `text` while that has a mistake. @typedef {{text: string, lastGood: string}} Draft */

const KEY = "cstlbo-rule-drafts";
const MOST_DRAFTS = 20;

/** The drafts as this page last knew them. They serve where storage is refused or full. @type {Draft[]} */
let drafts = [];
let isStored = true;

/** @param {any} entry */
const isDraft = (entry) => typeof entry?.text === "string" && typeof entry.lastGood === "string";

/** The newest comes first. They are read anew each time, since another tab may have added one. */
export function readDrafts() {
  if (isStored)
    tryStorage("localStorage", (storage) => (drafts = JSON.parse(storage.getItem(KEY) ?? "[]").filter(isDraft)));
  return drafts;
}

/** @param {Draft} draft @param {string} before the text that was edited; if that is a draft, this takes its place */
export function keepDraft(draft, before) {
  const others = readDrafts().filter(({ text }) => text !== before && text !== draft.text);
  drafts = [draft, ...others].slice(0, MOST_DRAFTS);
  isStored = tryStorage("localStorage", (storage) => storage.setItem(KEY, JSON.stringify(drafts)));
}
