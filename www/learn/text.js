// Shows a step's words, and the controls and cards that belong beside its figure.
/** @import {Step} from "./lessons/step.js" */
import { all, make, one, write } from "../shared/dom.js";
import { isMap } from "./lessons.js";
import { marked } from "./markup.js";

/** @param {Step} step */
export function showText({ title, text = [], try: task }) {
  write(one("#title"), title);
  one("#text").replaceChildren(...text.map((paragraph) => make("p", {}, ...marked(paragraph))));
  one("#words").hidden = !text.length;
  one("#try").replaceChildren(...marked(task ?? ""));
  one("#task").hidden = !task;
}

/** The names by which the page's elements ask to be shown, in `data-for`. @param {Step} step @param {string} problem */
function offersOf(step, problem) {
  if (step.question) return [];
  if (step.chart === "duel")
    return [...(step.offers ?? []).filter((name) => ["sandbox", "editor"].includes(name)), "seed"];
  if (step.chart) return [step.chart, "seed"];
  const offers = step.offers ?? ["playback"];
  if (!isMap(step)) return [...offers, "stages"];
  const showsEquation = offers.includes("sandbox") || !offers.includes("program");
  return [...offers, "stages", "map", showsEquation && "equation", problem === "one-sensor" && "weights"];
}

/** @param {Step} step @param {{problem: string, algorithm: string}} settings @param {string[]} [parts] those that an iframe shows */
export function showControls(step, { problem, algorithm }, parts) {
  const offers = offersOf(step, problem);
  if (offers.includes("editor") && algorithm !== "cstlbo") offers.push("duel");
  // An iframe may ask for the sandbox's choices beside any map.
  if (parts?.includes("choices") && offers.includes("map")) offers.push("sandbox", "seed", "editor");
  for (const element of all("[data-for]")) {
    element.hidden = !offers.includes(element.dataset.for ?? "");
    // A button's key works even while it is hidden, unless it is disabled.
    for (const button of [element, ...element.querySelectorAll("button")])
      if (button instanceof HTMLButtonElement) button.disabled = element.hidden;
  }
}
