// Shows a step's words, and the links to the other steps and lessons.
/** @import {Given} from "../shared/types.js" */
import { all, make, one, write } from "../shared/dom.js";
import { LESSONS } from "./lessons.js";
import { writeLink } from "./link.js";
import { COLOURS } from "./terms.js";

const NAMES = Object.keys(LESSONS);

/** A lesson's markup: `*a name*` where it is defined, and `[words](term)` in the colour of their arrow. @param {string} text */
const marked = (text) =>
  text.split(/(\*.+?\*|\[.+?\]\(\w+\))/).map((piece) => {
    const [, words, term] = /^\[(.+)\]\((\w+)\)$/.exec(piece) ?? [];
    if (!term) return piece.startsWith("*") ? make("b", {}, piece.slice(1, -1)) : piece;
    // A span, unlike a button, can break across lines. The keyboard reaches a term through the equation's rows.
    const element = make("span", { role: "button" }, words);
    element.dataset.term = term;
    element.style.color = `var(--${COLOURS[term]})`;
    return element;
  });

/** @typedef {(lesson: string, step?: number) => string} LinkTo gives the address of a step */

/** @param {string} lesson @param {LinkTo} linkTo */
function showLessonTabs(lesson, linkTo) {
  const tabs = NAMES.map((name, k) =>
    make("a", { href: linkTo(name), ariaCurrent: name === lesson ? "step" : null }, `${k + 1}. ${LESSONS[name].name}`),
  );
  const list = one("#lessons");
  list.replaceChildren(...tabs);
  // On a narrow screen the list scrolls, and this lesson's tab goes to the middle.
  const tab = tabs[NAMES.indexOf(lesson)];
  list.scrollLeft = tab.offsetLeft - list.offsetLeft - (list.clientWidth - tab.clientWidth) / 2;
}

/** @param {string} lesson @param {number} step @param {LinkTo} linkTo */
function showStepLinks(lesson, step, linkTo) {
  const links = LESSONS[lesson].steps.map(({ title }, k) => {
    const ariaLabel = `Step ${k + 1}: ${title}`;
    const ariaCurrent = k === step ? "step" : null;
    return make("a", { href: linkTo(lesson, k), title, ariaLabel, ariaCurrent }, String(k + 1));
  });
  one("#steps").replaceChildren(...(links.length > 1 ? links : []));
}

/** The link to what comes after a step. @param {string} lesson @param {number} step @param {LinkTo} linkTo */
function onwardLink(lesson, step, linkTo) {
  if (step + 1 < LESSONS[lesson].steps.length) return { href: linkTo(lesson, step + 1), textContent: "Continue" };
  const index = NAMES.indexOf(lesson) + 1;
  const next = NAMES[index];
  if (next) return { href: linkTo(next), textContent: `Lesson ${index + 1}: ${LESSONS[next].name}` };
  return { href: "compare.html", textContent: "Now rerun the paper's study" };
}

/** @param {string} lesson @param {number} step counted from 0 @param {string[]} [parts] those that an iframe shows @param {Given} [carried] the settings that go along to every other step */
export function showText(lesson, step, parts, carried = {}) {
  const { title, text, try: task, chart } = LESSONS[lesson].steps[step];
  /** @type {LinkTo} */
  const linkTo = (name, k = 0) => `#${writeLink(carried, { lesson: name, step: k + 1, embed: parts })}`;
  one("main").dataset.lesson = lesson;
  write(one("#title"), title);
  one("#try").replaceChildren(...marked(task));
  one("#text").replaceChildren(...text.map((paragraph) => make("p", {}, ...marked(paragraph))));
  showLessonTabs(lesson, linkTo);
  showStepLinks(lesson, step, linkTo);
  Object.assign(one("#onward"), onwardLink(lesson, step, linkTo));
  const besideMap = lesson === "whole" ? "whole" : "equation";
  const kinds = chart ? [chart, "chart"] : ["map", besideMap];
  for (const element of all("[data-for]")) element.hidden = !kinds.includes(element.dataset.for ?? "");
}
