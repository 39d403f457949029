// Previews a file that holds a table: its first rows, what each column is used for, and what could not be read.
/** @import {Account} from "../../pkg/cstlbo.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Scene} from "../shared/types.js" */
/** @import {Stage} from "./dialog.js" */
import { make, table } from "../shared/dom.js";
import { needFull } from "../shared/rust.js";
import { LONGEST_TEXT, choice, columnName, tickBox } from "./controls.js";
import { block, replaceKeepingFocus, showInDialog } from "./dialog.js";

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
 * @property {(found: Found, choices: Choices) => Node[]} [question] asks what to do with what was read
 */

/** A column past these is shown only if it has a role. */
const COLUMNS_SHOWN = 40;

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

/**
 * Gives what was read once the user accepts it, and nothing if they cancel. Throws if the file holds no table.
 * @template {{account: Account}} Found @template {CommonChoices} Choices
 * @param {Blob} file @param {string} name @param {Reading<Found, Choices>} reading
 * @returns {Promise<Found | undefined>}
 */
export async function preview(file, name, reading) {
  const codePages = (await needFull()).codePages();

  /** @param {Found} found @param {Stage<Choices>} stage */
  function show(found, { body, question, surface, choices, choose }) {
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
    question.replaceChildren(...(fault ? [] : (reading.question?.(found, choices) ?? [])));
    return fault ? undefined : reading.acceptLabel(found);
  }

  return showInDialog(file, name, { ...reading, show });
}
