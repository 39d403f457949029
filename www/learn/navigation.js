// Shows the links to the other steps and lessons, and turns the pages for PageUp and PageDown.
/** @import {Step} from "./lessons/step.js" */
import { make, one } from "../shared/dom.js";
import { COURSE, LESSONS, headingOf } from "./lessons.js";

/** @typedef {(lesson: string, step: Step, answer?: string) => string} LinkTo gives the address of a step */

/** Every step, in the order of reading. */
const PAGES = Object.entries(LESSONS).flatMap(([lesson, { steps }]) => steps.map((step) => ({ lesson, step })));

/** @type {Record<string, string>} */
const PAGE_KEYS = { PageUp: "#backward", PageDown: "#onward" };

/** @param {string} lesson @param {LinkTo} linkTo */
function showLessonTabs(lesson, linkTo) {
  /** @param {string} name */
  function tab(name) {
    const href = linkTo(name, LESSONS[name].steps[0]);
    return make("a", { href, ariaCurrent: name === lesson ? "step" : null }, headingOf(name));
  }
  const list = one("#course");
  list.replaceChildren(...Object.keys(COURSE).map(tab));
  one("#extras").replaceChildren(...Object.keys(LESSONS).flatMap((name) => (name in COURSE ? [] : tab(name))));
  // On a narrow screen the list scrolls, and this lesson's tab goes to the middle.
  const current = list.querySelector("a[aria-current]");
  if (current instanceof HTMLElement)
    list.scrollLeft = current.offsetLeft - list.offsetLeft - (list.clientWidth - current.clientWidth) / 2;
}

/** @param {string} lesson @param {string} id @param {LinkTo} linkTo */
function showStepLinks(lesson, id, linkTo) {
  const links = LESSONS[lesson].steps.map((step, k) => {
    const ariaLabel = `Page ${k + 1}: ${step.title}`;
    const ariaCurrent = step.id === id ? "step" : null;
    const href = linkTo(lesson, step);
    return make("a", { href, title: step.title, ariaLabel, ariaCurrent }, step.question ? "?" : String(k + 1));
  });
  one("#steps").replaceChildren(...(links.length > 1 ? links : []));
}

/** @param {{lesson: string, step: Step, isAsking: boolean}} page @param {LinkTo} linkTo */
export function showNavigation({ lesson, step, isAsking }, linkTo) {
  showLessonTabs(lesson, linkTo);
  showStepLinks(lesson, step.id, linkTo);
  const index = PAGES.findIndex((page) => page.lesson === lesson && page.step.id === step.id);
  const previous = PAGES[index - 1];
  const next = PAGES[index + 1];

  const backward = one("#backward", HTMLAnchorElement);
  backward.hidden = !previous;
  if (previous) backward.href = linkTo(previous.lesson, previous.step);

  let onward = { href: "compare.html", textContent: "Go to Compare" };
  if (isAsking) onward = { href: linkTo(lesson, step, "shown"), textContent: "Show answer" };
  else if (next) onward = { href: linkTo(next.lesson, next.step), textContent: "Continue" };
  Object.assign(one("#onward"), onward);
}

/** A clicker sends these keys wherever the focus is, so they come before a slider's or a list's own use of them. */
export function listenForPageKeys() {
  /** @param {KeyboardEvent} event */
  function turnPage(event) {
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.shiftKey);
    const isTyping = event.target instanceof HTMLTextAreaElement;
    if (!PAGE_KEYS[event.key] || !isPlain || isTyping || one("#ways").matches(".left-out")) return;
    event.preventDefault();
    const link = one(PAGE_KEYS[event.key], HTMLAnchorElement);
    // One press too many must not take a lecture off this page.
    if (!link.hidden && link.hash) link.click();
  }
  document.addEventListener("keydown", turnPage, { capture: true });
}
