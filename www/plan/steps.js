// Moves between the steps that apply to the site, and keeps their text and the map up to date.
/** @import {Page} from "./step-maps.js" */
/** @import {Tradeoffs} from "./tradeoffs.js" */
import { bind } from "../shared/actions.js";
import { all, onChange, one, tick, ticked, write } from "../shared/dom.js";
import { clearNews, tell } from "../shared/notices.js";
import { withRole } from "../shared/site-frame.js";
import { StepMaps } from "./step-maps.js";
import { writeSteps } from "./step-text.js";

const ZOOM_STEP = 1.5;
const NO_SCALE = "The picture has no scale yet, so the site's size is not known.";
const RADIUS_QUESTION = "What is a sensor's sensing radius?";

/** The steps in their order, each with what a Next button calls it. @type {Record<string, string>} */
const STEPS = { site: "the site", today: "today's coverage", goal: "the goal", result: "the result" };

const currentStep = () => ticked("step")[0];

/**
 * @param {Page & {tradeoffs: Tradeoffs}} page
 * @returns {(step: string) => void} a function that goes to a step
 */
export function bindSteps(page) {
  const { work, surveys, solver, map, editor, tradeoffs } = page;
  const maps = new StepMaps(page);

  /** @param {string} step */
  const applies = (step) => step !== "today" || work.hasSensors;

  /** The first step after this one that applies, or else the last. @param {string} step */
  function stepAfter(step) {
    const names = Object.keys(STEPS);
    return names.slice(names.indexOf(step) + 1).find(applies) ?? "result";
  }

  const lacksRadius = () => work.project.needsRadius && withRole(work.site, "field").length > 0;

  /** What the Next button leads to. @param {string} step */
  function nextInWords(step) {
    if (work.project.needsScale) return "the scale";
    return lacksRadius() ? "the sensing radius" : STEPS[stepAfter(step)];
  }

  function askForScale() {
    goTo("site");
    editor.use("scale");
    tell([NO_SCALE, "Tap two points whose distance you know."]);
  }

  function refresh() {
    const step = currentStep();
    if (!applies(step)) return goTo(stepAfter(step));
    one("main").classList.toggle("no-sensors", !work.hasSensors);
    for (const button of all("[data-action=next]")) write(button, `Next: ${nextInWords(step)}`);
    maps.draw(step);
    writeSteps(work, surveys);
    if (step === "result" && !solver.working) tradeoffs.sweepIfSmall();
  }

  /** @param {string} wanted */
  function goTo(wanted) {
    // A release stored "export" for what is now part of the Result step.
    const step = wanted in STEPS ? wanted : "result";
    clearNews();
    work.choices.step = step;
    tick("step", [step]);
    for (const section of all("[data-step]")) section.hidden = section.dataset.step !== step;
    if (step !== "site") editor.finishAndUse("select");
    void work.keep();
    refresh();
  }

  /** Goes where the user asks. A tracing is first asked for its scale and its radius, since no default can be right. @param {string} step */
  function goWhenReady(step) {
    const isAsking = editor.question?.words === RADIUS_QUESTION;
    if (step !== "site" && !isAsking) editor.finishAndUse("select");
    if (step !== "site" && work.project.needsScale) return askForScale();
    if (step === "site" || !lacksRadius()) return goTo(step);
    goTo("site");
    if (isAsking) return one("#answer", HTMLFormElement).requestSubmit();
    editor.ask({
      words: RADIUS_QUESTION,
      answer(radius) {
        const site = { ...work.site, defaults: { ...work.site.defaults, radius } };
        work.change({ site, needsRadius: undefined });
        goByButton(step);
      },
    });
  }

  /** The button that was pressed goes out of sight, so the focus goes to the step. @param {string} step */
  function goByButton(step) {
    goWhenReady(step);
    if (!editor.question) one("[name=step]:checked").focus();
  }

  onChange("step", ({ value }) => goWhenReady(value));
  bind({
    go: (button) => goByButton(button.dataset.to ?? ""),
    next: () => goByButton(stepAfter(currentStep())),
    // A search is watched in the Goal step, wherever it was asked for.
    solve: () => currentStep() !== "goal" && goByButton("goal"),
    "restore-site": () => work.change({ site: work.project.outdated?.site ?? work.site }),
    "zoom-in": () => map.zoom(ZOOM_STEP),
    "zoom-out": () => map.zoom(1 / ZOOM_STEP),
    fit: () => maps.fit(),
  });
  work.addEventListener("open", () => {
    maps.forgetSurvey();
    goTo("site");
    maps.fit();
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
