// The box in which a rule is typed. A copy of the text lies under it, to number the lines and to mark a mistake.
import { make } from "./dom.js";

/** Both are counted from 1, and the column is counted in characters. @typedef {{line: number, column: number}} Place */

/** A phone's keyboard hides these on its second and third pages. */
const SIGNS = [..."()+-*/=<,."];
/** With less than this height in view, in pixels, a keyboard is taken to be open. */
const HEIGHT_WITH_KEYBOARD = 560;

/** A line's text before the marked word, that word, and the rest. @param {string} line @param {number} column */
function splitAt(line, column) {
  const letters = [...line];
  const rest = letters.slice(column - 1).join("");
  const [word = ""] = rest.match(/^\w+|^./u) ?? [];
  return [letters.slice(0, column - 1).join(""), word, rest.slice(word.length)];
}

/**
 * Tells the style sheets where the part of the page is that a keyboard leaves in view, and brings the box there.
 * @param {HTMLElement} input @param {HTMLElement} box
 */
function followKeyboard(input, box) {
  const root = document.documentElement;
  function follow() {
    const { height = Infinity, offsetTop = 0 } = visualViewport ?? {};
    const isTouch = matchMedia("(pointer: coarse)").matches;
    const isTyping = isTouch && input === document.activeElement && height < HEIGHT_WITH_KEYBOARD;
    const wasTyping = root.classList.contains("typing-rule");
    root.classList.toggle("typing-rule", isTyping);
    if (isTyping && !wasTyping) box.scrollIntoView({ block: "start" });
    if (isTyping) root.style.setProperty("--visible-top", `${offsetTop}px`);
  }
  for (const type of ["resize", "scroll"]) visualViewport?.addEventListener(type, follow);
  for (const type of ["focus", "blur"]) input.addEventListener(type, follow);
}

export class RuleBox {
  input = make("textarea", { id: "rule-text", name: "rule", rows: 1, spellcheck: false, autocomplete: "off" });
  #copy = make("div", { className: "rule-copy", ariaHidden: "true" });
  element = make("div", { className: "rule-box" }, make("div", {}, this.#copy, this.input));
  signs = make("div", { className: "rule-signs", role: "group", ariaLabel: "Signs" });
  /** @type {Place | undefined} */
  #place;

  /** @param {() => void} onTyped */
  constructor(onTyped) {
    for (const name of ["autocapitalize", "autocorrect"]) this.input.setAttribute(name, "off");
    this.input.addEventListener("input", () => {
      this.mark(undefined);
      onTyped();
    });
    this.signs.append(...SIGNS.map((sign) => make("button", { onclick: () => this.#insert(sign) }, sign)));
    // The box keeps the focus, and so the keyboard stays open.
    this.signs.addEventListener("mousedown", (event) => event.preventDefault());
    followKeyboard(this.input, this.element);
  }

  get text() {
    return this.input.value;
  }

  set text(text) {
    this.input.value = text;
    this.mark(undefined);
  }

  /** @param {{place?: Place} | undefined} mistake none clears the mark */
  mark(mistake) {
    const place = mistake?.place;
    this.#place = place;
    this.input.ariaInvalid = String(mistake !== undefined);
    const lines = this.text.split("\n").map((line, index) => {
      if (index + 1 === place?.line) {
        const [before, word, after] = splitAt(line, place.column);
        return make("div", { className: "rule-faulty" }, before, make("mark", {}, word || " "), after);
      }
      const [code] = line.split("#");
      return make("div", {}, code, make("span", {}, line.slice(code.length)));
    });
    this.#copy.replaceChildren(...lines);
  }

  /** Puts the caret at the mistake. */
  goToMark() {
    if (!this.#place) return;
    const { line, column } = this.#place;
    const lines = this.text.split("\n");
    const [before] = splitAt(lines[line - 1] ?? "", column);
    const offset = [...lines.slice(0, line - 1), before].join("\n").length;
    this.input.setSelectionRange(offset, offset);
    this.input.focus();
    this.#copy.querySelector("mark")?.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} sign */
  #insert(sign) {
    this.input.focus({ preventScroll: true });
    // This is the only way to insert text that the browser's own undo can take back.
    document.execCommand("insertText", false, sign);
  }
}
