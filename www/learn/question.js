// Shows the question that ends a lesson, and its answer once an option has been chosen.
/** @import {Question} from "./lessons/step.js" */
import { make, one, write } from "../shared/dom.js";
import { letterOf } from "./lessons/step.js";

/** @param {Question} question @param {string} chosen */
function verdict({ answer }, chosen) {
  const right = letterOf(answer);
  if (chosen === right) return "That is right.";
  return chosen === "shown" ? `The answer is ${right}.` : `You chose ${chosen}, but the answer is ${right}.`;
}

/**
 * @param {Question | undefined} question
 * @param {string | undefined} chosen an option's letter, or "shown" if the answer was only asked for
 * @param {(letter: string) => void} choose
 */
export function showQuestion(question, chosen, choose) {
  one("#question").hidden = !question;
  one("#answer").replaceChildren();
  if (!question) return;
  write(one("#ask"), question.ask);
  const options = question.options.map((option, k) => {
    const letter = letterOf(k);
    const button = make("button", { disabled: Boolean(chosen), onclick: () => choose(letter) });
    button.append(make("b", {}, letter), " ", option);
    if (chosen && k === question.answer) button.className = "right";
    else if (chosen === letter) button.className = "wrong";
    return button;
  });
  one("#options").replaceChildren(...options);
  if (chosen) one("#answer").append(make("b", {}, verdict(question, chosen)), ` ${question.because}`);
}
