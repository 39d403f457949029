// The dialog in which a file is shown as it was read, so that the user can correct the reading before anything is replaced.
// A worker does the reading.
import "../styles/preview.css";
import { make, paragraphs } from "../shared/dom.js";
import { messageOf } from "../shared/faults.js";
import { Remote } from "../shared/remote.js";
import { Surface } from "../shared/surface.js";

/**
 * @template Choices
 * @typedef {object} Stage What a reading is shown with.
 * @property {HTMLElement} body
 * @property {HTMLElement} question stays in view above the buttons
 * @property {Surface} surface a canvas, which is not yet in the body
 * @property {Choices} choices those that gave this reading
 * @property {(changes: Partial<Choices>) => void} choose reads the file again with some choices changed
 */

/**
 * @template Found, Choices
 * @typedef {object} Viewer
 * @property {number} largest the reader's limit, in bytes
 * @property {Choices} choices those to begin with
 * @property {(remote: Remote, bytes: Uint8Array, choices: Choices) => Promise<Found>} read
 * @property {Found} [first] the reading for those choices, if it has been made already
 * @property {(found: Found, stage: Stage<Choices>) => string | undefined} show gives the label of the button that accepts the reading, if it can be accepted
 */

const PLAIN_ACCEPT_LABEL = "Use this file";

/** @param {string} className @param {string[]} lines */
export const block = (className, lines) => make("div", { className }, ...paragraphs(lines));

/** One byte past the limit is enough for a reader to refuse the file. @param {Blob} file @param {number} largest */
export const bytesOf = async (file, largest) => new Uint8Array(await file.slice(0, largest + 1).arrayBuffer());

/** The control that had the focus is replaced too, so the new one with the same label takes it. @param {HTMLElement} parent @param {Node[]} children */
export function replaceKeepingFocus(parent, children) {
  const focusedLabel = document.activeElement?.ariaLabel;
  parent.replaceChildren(...children);
  for (const input of parent.querySelectorAll("select, input")) {
    if (input instanceof HTMLElement && input.ariaLabel === focusedLabel) input.focus();
  }
}

/** Opens the dialog. `closed` ends when it closes, and its `returnValue` is empty unless the user accepted. @param {string} name */
function openDialog(name) {
  const body = make("div", { className: "reading" }, "Reading…");
  const question = make("div", { className: "question" });
  const accept = make("button", { className: "primary", disabled: true }, PLAIN_ACCEPT_LABEL);
  const cancel = make("button", {}, "Cancel");
  const buttons = make("div", { className: "row" }, accept, cancel);
  const dialog = make("dialog", { className: "preview", ariaLabel: `Preview of ${name}` });
  dialog.append(make("h2", {}, name), body, question, buttons);
  accept.onclick = () => dialog.close("yes");
  cancel.onclick = () => dialog.close();
  document.body.append(dialog);
  dialog.showModal();
  /** @type {Promise<undefined>} */
  const closed = new Promise((resolve) => dialog.addEventListener("close", () => resolve(undefined)));
  return { dialog, body, question, accept, closed };
}

/**
 * Gives what was read once the user accepts it, and nothing if they cancel. Throws if the file cannot be read at all.
 * @template Found, Choices
 * @param {Blob} file @param {string} name @param {Viewer<Found, Choices>} viewer
 * @returns {Promise<Found | undefined>}
 */
export async function showInDialog(file, name, viewer) {
  const bytes = await bytesOf(file, viewer.largest);
  const remote = new Remote();
  const surface = new Surface(make("canvas", { role: "img" }));
  const { dialog, body, question, accept, closed } = openDialog(name);
  let { choices } = viewer;
  /** The reading that is on show. @type {Found | undefined} */
  let shown;

  /** @param {Found} found */
  function show(found) {
    shown = found;
    const label = viewer.show(found, { body, question, surface, choices, choose });
    accept.disabled = !label;
    accept.textContent = label ?? PLAIN_ACCEPT_LABEL;
  }

  /** @param {Partial<Choices>} changes */
  function choose(changes) {
    const wanted = { ...choices, ...changes };
    choices = wanted;
    accept.disabled = true;
    viewer.read(remote, bytes, wanted).then(
      (found) => {
        const isLatest = wanted === choices;
        if (isLatest) show(found);
      },
      (fault) => body.querySelector(".doubts")?.replaceChildren(make("p", {}, messageOf(fault))),
    );
  }

  try {
    const first = viewer.first ?? (await Promise.race([viewer.read(remote, bytes, choices), closed]));
    if (first) {
      show(first);
      accept.focus();
    }
    await closed;
    return dialog.returnValue ? shown : undefined;
  } finally {
    remote.close();
    surface.dispose();
    dialog.remove();
  }
}
