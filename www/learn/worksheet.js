// Prints every lesson's question as a sheet, with a link to its figure. The answers get a page of their own.
/** @import {Question} from "./lessons/step.js" */
import { make, one } from "../shared/dom.js";
import { COURSE } from "./lessons.js";
import { letterOf } from "./lessons/step.js";
import { writeLink } from "./link.js";

/** @typedef {{name: string, question: Question, address: string}} Item */

/** @returns {Item[]} */
const items = () =>
  Object.entries(COURSE).flatMap(([lesson, { name, steps }]) =>
    steps.flatMap(({ id, question, settings }) => {
      const fragment = writeLink({ seed: settings?.seed }, { lesson, step: id });
      return question ? { name, question, address: new URL(`#${fragment}`, location.href).href } : [];
    }),
  );

/** @param {Item} item */
function asked({ name, question, address }) {
  const options = question.options.map((option) => make("li", {}, option));
  return make(
    "li",
    {},
    make("p", {}, make("b", {}, `${name}. `), question.ask),
    make("a", { href: address }, address),
    make("ol", { type: "A" }, ...options),
    make("p", { className: "reason" }, "Why?"),
  );
}

/** @param {Item} item */
function answered({ question: { answer, options, because } }) {
  return make("li", {}, make("b", {}, `${letterOf(answer)}: ${options[answer]}. `), because);
}

export function printWorksheet() {
  const all = items();
  one("#sheet-questions").replaceChildren(...all.map(asked));
  one("#sheet-answers").replaceChildren(...all.map(answered));
  const { href } = new URL(`#${writeLink({}, { lesson: "rule", step: "challenge" })}`, location.href);
  Object.assign(one("#homework a"), { href, textContent: href });
  // The browser's own Print still prints the lesson.
  document.body.classList.add("printing-questions");
  addEventListener("afterprint", () => document.body.classList.remove("printing-questions"), { once: true });
  print();
}
