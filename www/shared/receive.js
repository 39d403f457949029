// Receives files that are picked, dropped anywhere on the page, or pasted.
import { largest } from "./catalogue.js";
import { onChange } from "./dom.js";
import { messageOf } from "./faults.js";
import { attempt } from "./notices.js";
import { needFull } from "./rust.js";

/** What text from the clipboard is called, in place of a file's name. */
export const PASTED_TEXT = "Pasted text";

/** How much of a file that is too large is read, to tell whether it is a saved run. */
const HEAD_BYTES = 200;

/**
 * Hands each file to `open`, one after another. What that throws is shown under the file's name.
 * @param {string} picker the name of the page's file inputs @param {(file: Blob, name: string) => unknown} open
 */
export function receiveFiles(picker, open) {
  /** @param {File} file */
  async function openOrExplain(file) {
    try {
      await open(file, file.name);
    } catch (fault) {
      const cause = fault instanceof SyntaxError ? "this is not a whole JSON file" : messageOf(fault);
      throw new Error(`${file.name}: ${cause.replace(/\.$/, "")}. Nothing was changed.`, { cause: fault });
    }
  }

  /** @param {Iterable<File>} files */
  async function receive(files) {
    // The list is copied, because the picker's own is emptied at once.
    for (const file of [...files]) await attempt(() => openOrExplain(file));
  }

  onChange(picker, (input) => {
    void receive(input.files ?? []);
    input.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void receive(event.dataTransfer.files);
  });
  document.addEventListener("paste", ({ target, clipboardData }) => {
    if (target instanceof Element && target.matches("textarea, input[type=number], input[type=text], dialog *")) return;
    // Cells copied from a spreadsheet come as text and as a picture of them.
    const text = clipboardData?.getData("text/plain");
    const file = clipboardData?.files[0];
    if (file && !(text && file.type.startsWith("image/"))) void receive([file]);
    else if (text) void receive([new File([text], PASTED_TEXT)]);
  });
  return receive;
}

/** The run that a file holds, if it says that it is one. @param {Blob} file */
export async function savedRunIn(file) {
  // The name of the format comes first in our own files, and may come last in one that was sorted or reformatted.
  const isTooLarge = file.size > largest.run;
  const text = await (isTooLarge ? file.slice(0, HEAD_BYTES) : file).text();
  if (!/^\s*\{/.test(text) || !text.includes('"cstlbo-run"')) return;
  if (isTooLarge) throw new Error(`the file is larger than the ${largest.run / 1e6} MB allowed`);
  const full = await needFull();
  return full.readSaved(JSON.parse(text));
}
