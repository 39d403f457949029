// Shows the text of the rule that is running, in the editor, and highlights the line of the move on show.
/** @import {Setup} from "../shared/types.js" */
import { ruleExamples } from "../../pkg/cstlbo.js";
import { algorithms } from "../shared/catalogue.js";
import { all, control, one } from "../shared/dom.js";
import { mountRuleEditor } from "../shared/rule-editor.js";

/** @param {string} name */
export const exampleText = (name) => ruleExamples().find((example) => example.name === name)?.text;

/** The rule that was typed, or the one that defines a classic method. Other algorithms have none. @param {Setup} setup */
export function ruleOf({ given, settings: { algorithm } }) {
  const isClassic = algorithms.some(({ name, group }) => name === algorithm && group === "classic");
  if (isClassic) return exampleText(algorithm);
  return given.rule ? String(given.rule) : undefined;
}

/** The line that is highlighted, counted from 1. @type {number | undefined} */
let currentLine;

/** @param {number} [line] without one, none is highlighted */
export function highlightLine(line) {
  currentLine = line;
  const lines = all("#rule .rule-copy > div");
  if (!lines.length) return;
  const input = control("rule");
  // While the text has a mistake, its lines are not those of the run.
  const current = line && input.ariaInvalid !== "true" ? lines[line - 1] : undefined;
  if (current?.ariaCurrent) return;
  for (const element of lines) element.ariaCurrent = element === current ? "step" : null;
  if (!current || input === document.activeElement) return;
  const box = one("#rule .rule-box");
  box.scrollTop = current.offsetTop - (box.clientHeight - current.offsetHeight) / 2;
}

export class RuleText {
  /** @type {ReturnType<typeof mountRuleEditor> | undefined} */
  #editor;
  #isMounted = false;
  #onRule;

  /** @param {(text: string) => void} use throws, and changes nothing, if the rule is refused */
  constructor(use) {
    this.#onRule = (/** @type {string} */ text) => {
      use(text);
      // The editor draws its lines anew once this returns.
      queueMicrotask(() => highlightLine(currentLine));
    };
  }

  /** @param {Setup} setup @param {string} [refused] a link's rule that cannot run, which is shown with its mistake */
  show(setup, refused) {
    const text = ruleOf(setup);
    one("#rule").hidden = !text;
    if (!text || one("[data-for=editor]").hidden) return;
    if (!this.#isMounted) {
      // Mounting may run a draft, which comes back here before there is an editor.
      this.#isMounted = true;
      this.#editor = mountRuleEditor(one("#rule"), { text, onRule: this.#onRule });
    } else this.#editor?.show(text);
    if (refused) this.#editor?.run(refused);
    highlightLine(currentLine);
  }
}
