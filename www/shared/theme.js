// The style sheet's colours, for drawing, and the switch between light and dark.
import { tryStorage } from "./storage.js";

const STORAGE_KEY = "cstlbo-theme";
const system = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;
/** The colours that have been looked up in this theme. @type {Map<string, string>} */
const colours = new Map();

/** @param {string} name a colour's name in tokens.css */
export function colour(name) {
  let value = colours.get(name);
  if (!value) {
    const probe = root.appendChild(document.createElement("i"));
    probe.style.color = `var(--${name}, var(--muted))`;
    value = getComputedStyle(probe).color;
    colours.set(name, value);
    probe.remove();
  }
  return value;
}

function announceChange() {
  colours.clear();
  dispatchEvent(new Event("themechange"));
}

/** Changes between light and dark. The choice lasts as long as the tab. */
export function toggleTheme() {
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : system.matches;
  root.dataset.theme = dark ? "light" : "dark";
  announceChange();
  remember((storage) => storage.setItem(STORAGE_KEY, String(root.dataset.theme)));
}

/** Draws in the light colours, as for paper. @template T @param {() => T} draw */
export function inLight(draw) {
  const { theme = "" } = root.dataset;
  root.dataset.theme = "light";
  colours.clear();
  try {
    return draw();
  } finally {
    root.dataset.theme = theme;
    colours.clear();
  }
}

/** Uses the storage that lasts as long as the tab, if there is any. @param {(storage: Storage) => void} use */
const remember = (use) => tryStorage("sessionStorage", use);

system.addEventListener("change", announceChange);
remember((storage) => {
  root.dataset.theme = storage.getItem(STORAGE_KEY) ?? "";
});
