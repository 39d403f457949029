// Moves between the five steps, and keeps their text and their maps up to date.
/** @import {Site, Survey} from "../shared/types.js" */
/** @import {Page} from "./step-maps.js" */
/** @import {Tradeoffs} from "./tradeoffs.js" */
/** @import {Result} from "./work.js" */
import { bind } from "../shared/actions.js";
import { all, onChange, one, paragraphs, tick, ticked } from "../shared/dom.js";
import { clearNews } from "../shared/notices.js";
import { beforeAndAfter, costliestFailure, figuresTable, linkWarnings, movesTable, planWarnings } from "./figures.js";
import { StepMaps } from "./step-maps.js";

const ZOOM_STEP = 1.5;

const currentStep = () => ticked("step")[0];

/** @param {string} selector @param {string[]} sentences */
const say = (selector, sentences) => one(selector).replaceChildren(...paragraphs(sentences));

/** @param {Site} site @param {Survey | undefined} today */
function writeToday(site, today) {
  one("#today").replaceChildren(today ? figuresTable(site, [{ heading: "Today", survey: today }]) : "");
  say("#today-doubts", today ? [...linkWarnings(today), ...today.notes.map((note) => note.text)] : []);
}

/** @param {Site} site @param {Survey} today @param {Survey} planned @param {Result} result */
function writePlan(site, today, planned, result) {
  one("#compared").replaceChildren(beforeAndAfter(site, today, planned));
  const warnings = planWarnings(today, planned, result);
  say("#plan-doubts", warnings);
  say("#export-doubts", warnings);
  const findings = [costliestFailure(planned).sentence, result.how];
  if (result.answer) findings.unshift(result.answer);
  say("#findings", findings);
  one("#moves").replaceChildren(movesTable(site, planned));
}

/**
 * @param {Page & {tradeoffs: Tradeoffs}} page
 * @returns {(step: string) => void} a function that goes to a step
 */
export function bindSteps(page) {
  const { work, surveys, solver, map, editor, backdrops, tradeoffs } = page;
  const maps = new StepMaps(page);

  function writeText() {
    const { site, result } = work.project;
    const { today, planned, fault } = surveys;
    const hasMeasuredPlan = today && planned && result;
    say("#unfit", fault ? [fault] : []);
    for (const element of all("[data-needs=plan]")) element.hidden = !hasMeasuredPlan;
    for (const element of all("[data-needs=no-plan]")) element.hidden = Boolean(result);
    writeToday(site, today);
    if (!hasMeasuredPlan) return;
    writePlan(site, today, planned, result);
    if (currentStep() === "result") tradeoffs.sweepIfSmall();
  }

  function refresh() {
    maps.draw(currentStep());
    writeText();
  }

  /** @param {string} step */
  function goTo(step) {
    clearNews();
    work.choices.step = step;
    tick("step", [step]);
    for (const section of all("[data-step]")) section.hidden = section.dataset.step !== step;
    if (step !== "site") editor.finishAndUse("select");
    void work.keep();
    refresh();
  }

  onChange("step", ({ value }) => goTo(value));
  bind({
    go: (button) => {
      const step = button.dataset.to ?? "";
      goTo(step);
      one(`[name=step][value=${step}]`).focus();
    },
    "zoom-in": () => map.zoom(ZOOM_STEP),
    "zoom-out": () => map.zoom(1 / ZOOM_STEP),
    fit: () => map.show(backdrops.framing),
  });
  work.addEventListener("open", () => {
    maps.forgetSurvey();
    map.show(backdrops.framing);
    goTo("site");
  });
  // News is about the last change. If it stayed, its Undo button would take back the next one.
  work.addEventListener("change", clearNews);
  surveys.addEventListener("change", refresh);
  solver.addEventListener("change", () => maps.draw(currentStep()));
  solver.addEventListener("done", () => {
    // A user who has gone on to another step during the search is left there.
    if (currentStep() === "goal") goTo("result");
  });
  return goTo;
}
