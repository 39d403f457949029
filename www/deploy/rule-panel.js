// Shows the editor while a lane runs the user's rule, and fetches what an algorithm needs before it is first run.
/** @import {Player} from "./player.js" */
/** @import {State} from "./state.js" */
import { isLarge } from "../shared/catalogue.js";
import { one, reducedMotion } from "../shared/dom.js";
import { attempt } from "../shared/notices.js";
import { needFull } from "../shared/rust.js";

const loadEditor = () =>
  import("../shared/rule-editor.js").catch((cause) => {
    throw new Error("The editor for rules could not load. Check the connection, and reload the page.", { cause });
  });

export class RulePanel {
  #element = one("#rule");
  /** @type {ReturnType<typeof import("../shared/rule-editor.js").mountRuleEditor> | undefined} */
  #editor;
  #state;
  #player;

  /** @param {State} state @param {Player} player */
  constructor(state, player) {
    this.#state = state;
    this.#player = player;
    state.addEventListener("change", () => void attempt(() => this.#show()));
  }

  /** Fetches what these algorithms need, and gives the settings that they need too. @param {string[]} names */
  async prepare(names) {
    const [editor] = await Promise.all([names.includes("rule") && loadEditor(), names.some(isLarge) && needFull()]);
    return editor ? { rule: this.#state.rule ?? editor.openingRule() } : {};
  }

  /** Brings the editor onto the screen, if it is in use. */
  async reveal() {
    await this.#show();
    this.#element.scrollIntoView({ block: "nearest" });
  }

  async #show() {
    const state = this.#state;
    this.#element.hidden = !state.runsRule;
    if (!state.runsRule || this.#element.matches(".left-out")) return;
    const [{ mountRuleEditor }] = await Promise.all([loadEditor(), needFull()]);
    this.#editor ??= mountRuleEditor(this.#element, { text: state.rule, onRule: (rule) => this.#run(rule) });
    this.#editor.show(state.rule ?? "");
  }

  /** A new rule plays at once, since a paused start looks the same for every rule. @param {string} rule */
  #run(rule) {
    if (rule === this.#state.rule) return;
    this.#state.change({ rule });
    this.#player.goTo(reducedMotion.matches ? Infinity : 0, true);
  }
}
