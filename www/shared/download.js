// Saves files for the user, and copies text to the clipboard.
import { tell } from "./notices.js";

/** Without its type, a phone may add ".txt" to a file's name. */
const TYPES = {
  csv: "text/csv",
  geojson: "application/geo+json",
  html: "text/html",
  json: "application/json",
  kml: "application/vnd.google-earth.kml+xml",
  png: "image/png",
  svg: "image/svg+xml",
  tcl: "application/x-tcl",
  tex: "application/x-tex",
};

const BYTE_ORDER_MARK = "\ufeff";
/** How long the browser has to start a download before its bytes are freed. */
const KEEP_BYTES_MS = 60_000;

/** @param {string} name @param {BlobPart} content */
export function download(name, content) {
  // Without the mark, Excel reads a CSV's accents wrongly; with it, some scripts misread the first heading.
  const needsMark = name.endsWith(".csv") && typeof content === "string" && /[^\0-\x7f]/.test(content);
  const extension = name.slice(name.lastIndexOf(".") + 1);
  const type = Reflect.get(TYPES, extension) ?? "application/octet-stream";
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([needsMark ? BYTE_ORDER_MARK : "", content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_BYTES_MS);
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
