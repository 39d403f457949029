// Shows a file as it was read, so that the user can correct the reading before anything is replaced. A worker does the reading.
/** @import {Account} from "../../pkg/cstlbo.js" */
/** @import {Scene} from "../shared/types.js" */
import "../styles/preview.css";
import { make, paragraphs, table } from "../shared/dom.js";
import { messageOf } from "../shared/faults.js";
import { Remote } from "../shared/remote.js";
import { needFull } from "../shared/rust.js";
import { Surface } from "../shared/surface.js";
import { LONGEST_TEXT, choice, columnName, tickBox } from "./controls.js";

/** What a column is used for. @typedef {{label: string, column: number | null | undefined}} Role */
/** The choices that every kind of file has. @typedef {{codePage?: number | null, skipIncomplete?: boolean}} CommonChoices */

/**
 * @template Found, Choices
 * @typedef {object} Reading What differs from one kind of file to another.
 * @property {number} largest the reader's limit, in bytes
 * @property {Choices} choices those to begin with
 * @property {(remote: Remote, bytes: Uint8Array, choices: Choices) => Promise<Found>} read
 * @property {(found: Found, choose: (changes: Partial<Choices>) => void, choices: Choices) => Node[]} controls
 * @property {(found: Found) => Role[]} roles
 * @property {(found: Found) => string} acceptLabel
 * @property {(found: Found) => {scene: Scene, description: string}} [picture]
 */

/** A column past these is shown only if it has a role. */
const COLUMNS_SHOWN = 40;
const PLAIN_ACCEPT_LABEL = "Use this file";

/** The first rows as a table, with each role above its column. @param {Account} account @param {Role[]} roles */
function firstRows({ headings, rows }, roles) {
  /** @param {number} index */
  const roleOf = (index) => roles.find(({ column }) => column === index)?.label;
  /** @param {number} index @param {string} text */
  const cell = (index, text = "") => make(roleOf(index) ? "b" : "span", {}, text.slice(0, LONGEST_TEXT));
  const shown = [...headings.keys()].filter((index) => index < COLUMNS_SHOWN || roleOf(index));
  const head = shown.map((index) => [make("mark", {}, roleOf(index) ?? ""), cell(index, columnName(headings, index))]);
  const body = rows.map(({ line, cells }) => [String(line), ...shown.map((index) => cell(index, cells[index]))]);
  const region = { className: "scroll", tabIndex: 0, role: "region", ariaLabel: "The first rows" };
  return make("div", region, table(["Row", ...head], body));
}

/** @param {string} className @param {string[]} lines */
const block = (className, lines) => make("div", { className }, ...paragraphs(lines));

/**
 * @param {[number, string, string][]} codePages @param {Account} account
 * @param {CommonChoices} choices @param {(changes: CommonChoices) => void} choose
 */
function encodingChoice(codePages, account, { codePage }, choose) {
  const automatic = ["", codePage ? "Detect automatically" : account.encoding];
  const others = codePages.map(([number, , languages]) => [String(number), `${languages} (${number})`]);
  return choice("Encoding", [automatic, ...others], codePage ?? "", (value) =>
    choose({ codePage: Number(value) || null }),
  );
}

/**
 * The warnings, and then the bad rows or whatever else stops the reading.
 * @param {Account} account @param {CommonChoices} choices @param {(changes: CommonChoices) => void} choose
 */
function problemBlocks({ warnings, badRows, fault }, choices, choose) {
  const doubts = warnings.map(({ text }) => text);
  const lines = fault && !badRows.length ? [fault.text] : badRows;
  /** @type {HTMLElement[]} */
  const blocks = [block("doubts", doubts), block(fault ? "faults" : "notes", lines)];
  if (badRows.length) {
    const isSkipping = Boolean(choices.skipIncomplete);
    blocks.push(tickBox("Leave out these rows", isSkipping, (skipIncomplete) => choose({ skipIncomplete })));
  }
  return blocks;
}

/** The control that had the focus is replaced too, so the new one with the same label takes it. @param {HTMLElement} parent @param {Node[]} children */
function replaceKeepingFocus(parent, children) {
  const focusedLabel = document.activeElement?.ariaLabel;
  parent.replaceChildren(...children);
  for (const input of parent.querySelectorAll("select, input")) {
    if (input instanceof HTMLElement && input.ariaLabel === focusedLabel) input.focus();
  }
}

/** Opens the dialog. `closed` ends when it closes, and its `returnValue` is empty unless the user accepted. @param {string} name */
function openDialog(name) {
  const body = make("div", { className: "reading" }, "Reading…");
  const accept = make("button", { className: "primary", disabled: true }, PLAIN_ACCEPT_LABEL);
  const cancel = make("button", {}, "Cancel");
  const buttons = make("div", { className: "row" }, accept, cancel);
  const dialog = make("dialog", { className: "preview", ariaLabel: `Preview of ${name}` });
  dialog.append(make("h2", {}, name), body, buttons);
  accept.onclick = () => dialog.close("yes");
  cancel.onclick = () => dialog.close();
  document.body.append(dialog);
  dialog.showModal();
  /** @type {Promise<undefined>} */
  const closed = new Promise((resolve) => dialog.addEventListener("close", () => resolve(undefined)));
  return { dialog, body, accept, closed };
}

/**
 * Gives what was read once the user accepts it, and nothing if they cancel. Throws if the file holds no table.
 * @template {{account: Account}} Found @template {CommonChoices} Choices
 * @param {Blob} file @param {string} name @param {Reading<Found, Choices>} reading
 * @returns {Promise<Found | undefined>}
 */
export async function preview(file, name, reading) {
  const codePages = (await needFull()).codePages();
  // One byte past the limit is enough for the reader to refuse the file.
  const bytes = new Uint8Array(await file.slice(0, reading.largest + 1).arrayBuffer());
  const remote = new Remote();
  const surface = new Surface(make("canvas", { role: "img" }));
  const { dialog, body, accept, closed } = openDialog(name);
  let { choices } = reading;
  /** The reading that is on show. @type {Found | undefined} */
  let shown;

  /** @param {Found} found */
  function show(found) {
    shown = found;
    const { account } = found;
    const { notes, fault } = account;
    const chooseCommon = /** @type {(changes: CommonChoices) => void} */ (choose);
    const controls = [
      ...reading.controls(found, choose, choices),
      encodingChoice(codePages, account, choices, chooseCommon),
    ];
    const otherNotes = notes.filter((note) => note.kind !== "incompleteRows").map((note) => note.text);
    const foot = make("div", { className: "beside" }, block("notes", otherNotes));
    if (reading.picture) {
      const { scene, description } = reading.picture(found);
      foot.prepend(surface.canvas);
      surface.draw(scene, description);
    }
    replaceKeepingFocus(body, [
      firstRows(account, reading.roles(found)),
      make("div", { className: "row" }, ...controls),
      ...problemBlocks(account, choices, chooseCommon),
      foot,
    ]);
    accept.disabled = Boolean(fault);
    accept.textContent = fault ? PLAIN_ACCEPT_LABEL : reading.acceptLabel(found);
  }

  /** Reads the file again with some choices changed. @param {Partial<Choices>} changes */
  function choose(changes) {
    const wanted = { ...choices, ...changes };
    choices = wanted;
    accept.disabled = true;
    reading.read(remote, bytes, wanted).then(
      (found) => {
        const isLatest = wanted === choices;
        if (isLatest) show(found);
      },
      (fault) => body.querySelector(".doubts")?.replaceChildren(make("p", {}, messageOf(fault))),
    );
  }

  try {
    const first = await Promise.race([reading.read(remote, bytes, choices), closed]);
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
