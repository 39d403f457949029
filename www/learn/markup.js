// Turns the markup of a lesson's sentences into elements.
//
// | Markup            | Meaning                                            |
// | ----------------- | -------------------------------------------------- |
// | `*name*`          | a name, where it is defined                        |
// | `` `x + r` ``     | a piece of a rule                                  |
// | `{Play}`          | a control that stands beside the sentence          |
// | `[words](term)`   | words that pick out an arrow, in its colour        |
// | `[words](colour)` | words after a patch of a colour from tokens.css    |
import { make, swatch } from "../shared/dom.js";
import { COLOURS } from "./terms.js";

/** @param {string} words @param {string} term */
function termWords(words, term) {
  // A span, unlike a button, can break across lines. The keyboard reaches a term through the equation's rows.
  const element = make("span", { role: "button" }, words);
  element.dataset.term = term;
  element.style.color = `var(--${COLOURS[term]})`;
  return element;
}

/** @param {string} piece */
function nodeOf(piece) {
  if (piece.startsWith("`")) return make("code", {}, piece.slice(1, -1));
  if (piece.startsWith("*")) return make("b", {}, piece.slice(1, -1));
  if (piece.startsWith("{")) return make("b", { className: "control" }, piece.slice(1, -1));
  const [, words, name] = /^\[(.+)\]\(([\w-]+)\)$/.exec(piece) ?? [];
  if (!name) return piece;
  if (name in COLOURS) return termWords(words, name);
  const [first, ...rest] = words.split(/(?= )/);
  return make("b", {}, make("span", { className: "unbroken" }, swatch(name), first), ...rest);
}

/** @param {string} text */
export const marked = (text) => text.split(/(`.+?`|\*.+?\*|\{.+?\}|\[.+?\]\([\w-]+\))/).map(nodeOf);
