// Shows the editor while the user's rule is among a study's algorithms.
import { one } from "../shared/dom.js";
import { mountRuleEditor, openingRule } from "../shared/rule-editor.js";

export class StudyRule {
  #element = one("#rule");
  /** @type {ReturnType<typeof mountRuleEditor> | undefined} */
  #editor;
  /** @type {string | undefined} */
  #latest;

  /** @param {(text: string) => void} onRule throws, and changes nothing, if the rule is refused */
  constructor(onRule) {
    this.onRule = onRule;
  }

  /** The rule that a study gets when the user adds it. One that was removed comes back as it was. */
  get text() {
    return this.#latest ?? openingRule();
  }

  /** @param {string | undefined} text the study's rule, if it has one */
  show(text) {
    this.#element.hidden = !text;
    if (!text) return;
    this.#latest = text;
    // While it is mounted, the editor may run a draft, which leads back here.
    if (this.#element.hasChildNodes()) this.#editor?.show(text);
    else this.#editor = mountRuleEditor(this.#element, { text, onRule: this.onRule });
  }
}
