// Makes the labelled controls with which the user corrects how a file is read.
/** @import {Account} from "../../pkg/cstlbo.js" */
import { make } from "../shared/dom.js";

/** The value of a column choice that has no column. */
export const NO_COLUMN = "none";
/** A heading or a cell is cut to this many characters. */
export const LONGEST_TEXT = 40;
const MOST_COLUMNS_OFFERED = 500;

/** A column as the readers name it, by its number from 1. @param {number} index */
export const columnValue = (index) => String(index + 1);

/** @param {string[]} headings @param {number} index */
export const columnName = (headings, index) => headings[index].slice(0, LONGEST_TEXT) || `Column ${index + 1}`;

/** @param {string} label @param {string[][]} options values and labels @param {unknown} chosen @param {(value: string) => void} change */
export function choice(label, options, chosen, change) {
  const items = options.map(([value, text]) => make("option", { value, selected: value === String(chosen) }, text));
  const select = make("select", { ariaLabel: label, onchange: () => change(select.value) }, ...items);
  return make("label", { className: "entry" }, label, select);
}

/** @param {string} label @param {unknown} value @param {(value: string) => void} change */
export function textBox(label, value, change) {
  const input = make("input", { type: "text", ariaLabel: label, value: String(value ?? "") });
  input.onchange = () => change(input.value.trim());
  return make("label", { className: "entry" }, label, input);
}

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => void} change */
export function tickBox(label, checked, change) {
  const input = make("input", { type: "checkbox", ariaLabel: label, checked });
  input.onchange = () => change(input.checked);
  return make("label", { className: "check" }, input, label);
}

/**
 * A choice among the file's columns.
 * @param {string} label @param {Account} account
 * @param {number | null | undefined} column the index of the one that is chosen
 * @param {(value: string) => void} change
 * @param {string} [noneLabel] what choosing no column is called, if that is allowed
 */
export function columnChoice(label, { headings }, column, change, noneLabel) {
  const offered = headings.slice(0, MOST_COLUMNS_OFFERED);
  const options = offered.map((_, index) => [columnValue(index), columnName(headings, index)]);
  const isChosen = typeof column === "number";
  if (noneLabel || !isChosen) options.unshift([NO_COLUMN, noneLabel ?? "Choose…"]);
  return choice(label, options, isChosen ? columnValue(column) : NO_COLUMN, change);
}

/** The ways in which a file can be used, as values and labels. The first is the guess. @typedef {string[][]} Uses */

/** Asks how a file is to be used, if there is more than one way. The user's answer lasts for as long as it is on offer. */
export class UseQuestion {
  /** @type {string | undefined} */
  #answer;
  /** @type {Uses} */
  #uses = [];

  /** The user's answer, or else the guess. */
  get use() {
    const [value] = this.#uses.find(([value]) => value === this.#answer) ?? this.#uses[0];
    return value;
  }

  /** @param {Uses} uses @returns {Node[]} */
  ask(uses) {
    this.#uses = uses;
    if (uses.length < 2) return [];
    const options = uses.map(([value, label]) => {
      const input = make("input", { type: "radio", name: "use", value, checked: value === this.use });
      input.onchange = () => (this.#answer = value);
      return make("label", { className: "check" }, input, label);
    });
    return [make("div", { className: "row", role: "radiogroup", ariaLabel: "How to use the file" }, ...options)];
  }
}
