// The style sheet's colours, for drawing, and the switch between light and dark.
import { tryStorage } from "./storage.js";

const STORAGE_KEY = "cstlbo-theme";
const system = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;
/** The colours that have been looked up in this theme. @type {Map<string, string>} */
const colours = new Map();

/** @param {string} name a colour's name in tokens.css @param {string} className that of the element which has the colour */
function lookUp(name, className) {
  const key = `${className} ${name}`;
  let value = colours.get(key);
  if (!value) {
    const probe = root.appendChild(document.createElement("i"));
    probe.className = className;
    probe.style.color = `var(--${name}, var(--muted))`;
    value = getComputedStyle(probe).color;
    colours.set(key, value);
    probe.remove();
  }
  return value;
}

/** @param {string} name a colour's name in tokens.css */
export const colour = (name) => lookUp(name, "");

/** The colour as it is in the light theme. @param {string} name */
export const lightColour = (name) => lookUp(name, "always-light");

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
