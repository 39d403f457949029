// Handing things to the user: files and the clipboard.
import { tell } from "./notices.js";

/** @param {string} name @param {BlobPart} content */
export function download(name, content) {
  // Without the mark, Excel reads a CSV's accents wrongly; with it, some scripts misread the first heading.
  const mark = name.endsWith(".csv") && typeof content === "string" && /[^\0-\x7f]/.test(content) ? "\ufeff" : "";
  const href = URL.createObjectURL(new Blob([mark, content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} text @param {string} what */
export async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    tell([`The ${what} is copied.`]);
  } catch {
    tell([`This browser does not allow copying. Here is the ${what}:`, text]);
  }
}
