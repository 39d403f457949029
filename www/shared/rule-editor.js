// The editor for rules, on every page. It brings its own markup and style, and needs the full build to be loaded.
import "../styles/rule-editor.css";
import { resolve, ruleExamples } from "../../pkg/cstlbo.js";
import { statementsOf } from "./describe.js";
import { make, paragraphs } from "./dom.js";
import { messageOf, partsOf } from "./faults.js";
import { RuleBox } from "./rule-box.js";
import { keepDraft, readDrafts } from "./rule-drafts.js";
import { namesAndMeanings } from "./rule-names.js";

const FIRST_EXAMPLE = "tlbo";
/** A rule is tried once typing has paused for this long. */
const TYPING_PAUSE_MS = 350;
/** How many characters of a draft name it in the list. */
const DRAFT_LABEL_LENGTH = 32;

/** The rule to run when none is given: the last one that the user typed and that ran, or else an example. */
export const openingRule = () =>
  readDrafts()[0]?.lastGood || (ruleExamples().find(({ name }) => name === FIRST_EXAMPLE)?.text ?? "");

/** A draft's last line without its comment, which tells drafts apart better than a first line does. @param {string} text */
function draftLabel(text) {
  const line = statementsOf(text).at(-1) ?? text.trim();
  return line.length > DRAFT_LABEL_LENGTH ? `${line.slice(0, DRAFT_LABEL_LENGTH)}…` : line;
}

class RuleEditor {
  #box = new RuleBox(() => this.#typed());
  #list = make("select", { name: "rule-example", ariaLabel: "Examples and drafts" });
  #undo = make("button", { type: "button", hidden: true, title: "Bring back the rule that was here before" }, "Undo");
  #mistake = make("p", { className: "rule-mistake", id: "rule-mistake", role: "status" });
  #notes = make("div", { className: "doubts rule-notes", role: "status" });
  #examples = ruleExamples();
  /** The texts that a choice from the list has replaced. @type {string[]} */
  #replaced = [];
  /** The text before the latest keystroke. */
  #before = "";
  /** The rule that the page is running. */
  #lastGood = "";
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #onRule;

  /** @param {HTMLElement} element @param {(text: string) => void} onRule */
  constructor(element, onRule) {
    this.#onRule = onRule;
    const title = make("label", { htmlFor: this.#box.input.id }, "Your rule");
    const bar = make("div", { className: "rule-bar" }, title, this.#undo, this.#list);
    const parts = [bar, this.#box.element, this.#box.signs, this.#mistake, this.#notes, namesAndMeanings()];
    element.append(make("div", { className: "rule-editor" }, ...parts));
    this.#box.input.setAttribute("aria-describedby", this.#mistake.id);
    // A button that is pressed straight after typing must act on what was typed.
    this.#box.input.addEventListener("blur", () => {
      if (this.#timer !== undefined) this.#run();
    });
    this.#list.addEventListener("change", () => {
      this.#replaced.push(this.#box.text);
      this.#put(this.#list.value);
      this.#run();
    });
    this.#undo.addEventListener("click", () => {
      this.#put(this.#replaced.pop() ?? this.#box.text);
      this.#run();
      if (this.#undo.hidden) this.#list.focus();
    });
  }

  /** Shows the rule that the page is running. If it is already that rule, what is being typed stays. @param {string} text */
  show(text) {
    if (text === this.#lastGood) return;
    this.#lastGood = text;
    this.#put(text);
    this.#showNotes(text);
  }

  /** As `show`, but a draft that was left with a mistake in this rule comes back. @param {string} text */
  resume(text) {
    this.show(text);
    const [draft] = readDrafts();
    if (draft?.lastGood !== text || draft.text === text) return;
    this.#put(draft.text);
    this.#run();
  }

  /** Shows a rule, and asks the page to run it. @param {string} text */
  run(text) {
    this.#put(text);
    this.#run();
  }

  focus() {
    this.#box.input.focus();
  }

  /** @param {string} text */
  #put(text) {
    this.#stopWaiting();
    this.#box.text = text;
    this.#before = this.#box.text;
    this.#mistake.replaceChildren();
    this.#undo.hidden = !this.#replaced.length;
    this.#offer();
  }

  #stopWaiting() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #typed() {
    const { text } = this.#box;
    // An empty box is no draft, so what is typed into it next begins a new one.
    if (text.trim()) keepDraft({ text, lastGood: this.#lastGood }, this.#before);
    this.#before = text;
    this.#stopWaiting();
    this.#timer = setTimeout(() => this.#run(), TYPING_PAUSE_MS);
  }

  #run() {
    this.#stopWaiting();
    const { text } = this.#box;
    const running = this.#lastGood;
    try {
      if (!text.trim()) throw new Error("Type a rule, such as try x + r*(best - x)");
      // The page may call `show` with this text before it returns.
      this.#lastGood = text;
      this.#onRule(text);
      this.#box.mark(undefined);
      this.#showNotes(text);
      this.#mistake.replaceChildren();
      if (readDrafts().some((draft) => draft.text === text)) keepDraft({ text, lastGood: text }, text);
    } catch (fault) {
      this.#lastGood = running;
      this.#explain(fault);
    }
    this.#offer();
  }

  /** Says how the parts that could be read in two ways were read. @param {string} rule one that runs */
  #showNotes(rule) {
    const { notes } = resolve({ rule, problem: "bowl", seed: 1, evaluations: 1 });
    this.#notes.replaceChildren(...paragraphs(notes.map((note) => note.text)));
  }

  /** @param {unknown} fault */
  #explain(fault) {
    const { setting, line, character, reason } = partsOf(fault);
    const place = setting === "rule" && line ? { line, column: character ?? 1 } : undefined;
    this.#box.mark({ place });
    const why = (setting === "rule" ? reason : messageOf(fault)).replace(/\.$/, "");
    const lead = setting === "rule" ? "This rule cannot run: " : "";
    const goThere = () => this.#box.goToMark();
    const where = place
      ? [make("button", { className: "link", onclick: goThere }, `Line ${place.line}, column ${place.column}`), ": "]
      : [lead];
    const comfort = this.#lastGood ? [make("span", {}, " The last rule that worked is still in use.")] : [];
    this.#mistake.replaceChildren(...where, `${why}.`, ...comfort);
  }

  /** Lists the examples and the drafts, and selects the example that is in the box, if one is. */
  #offer() {
    /** @param {string} label @param {{label: string, text: string}[]} entries */
    const group = (label, entries) =>
      make("optgroup", { label }, ...entries.map(({ label, text }) => make("option", { value: text }, label)));
    const drafts = readDrafts().map(({ text }) => ({ label: draftLabel(text), text }));
    const prompt = make("option", { value: "", disabled: true }, "Examples…");
    this.#list.replaceChildren(prompt, group("Examples", this.#examples));
    if (drafts.length) this.#list.append(group("Your drafts, newest first", drafts));
    const { text } = this.#box;
    const isTyped = this.#list !== document.activeElement && !this.#examples.some((example) => example.text === text);
    this.#list.value = isTyped ? "" : text;
  }
}

/**
 * Puts the editor at the end of `element`. A page has at most one.
 *
 * `onRule` gets each rule that is typed or chosen. If the rule is refused, it must throw at once and change nothing.
 * `text` is the rule that the page is already running. Without it, `onRule` is called at once with `openingRule()`.
 *
 * The result has `show(text)` for a rule that the page got elsewhere, as from a link; `run(text)`, which also calls
 * `onRule`; and `focus()`. None of them loses a draft.
 * While a phone's keyboard is open for the editor, the root has the class `typing-rule`, so that a figure can shrink.
 *
 * @param {HTMLElement} element @param {{text?: string | null, onRule: (text: string) => void}} options
 * @returns {Pick<RuleEditor, "show" | "run" | "focus">}
 */
export function mountRuleEditor(element, { text, onRule }) {
  const editor = new RuleEditor(element, onRule);
  const opening = text || openingRule();
  if (!text) editor.run(opening);
  editor.resume(opening);
  return editor;
}
