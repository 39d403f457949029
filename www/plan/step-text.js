// Writes the sentences and tables of the Today and Result steps.
/** @import {MeasuredPlan, Surveys} from "./surveys.js" */
/** @import {Work} from "./work.js" */
import { all, one, paragraphs } from "../shared/dom.js";
import { figuresTable, planTable, positionsTable } from "./figures.js";
import { answers, assumptions, cautions, findings, linkWarnings, positionNotes } from "./findings.js";

/** Leaves the same words alone, so that a screen reader does not read them again. @param {string} selector @param {string[]} sentences */
function say(selector, sentences) {
  const element = one(selector);
  if (element.textContent !== sentences.join("")) element.replaceChildren(...paragraphs(sentences));
}

/** @param {Work} work @param {Surveys} surveys */
function writeToday({ site }, { today }) {
  one("#today").replaceChildren(today ? figuresTable(site, [{ heading: "Today", survey: today }]) : "");
  const notes = today?.notes.map((note) => note.text) ?? [];
  say("#today-doubts", today ? [...linkWarnings(today), ...assumptions(site, today), ...notes] : []);
}

/** @param {MeasuredPlan} plan */
function writePlan(plan) {
  say("#plan-answer", [answers(plan).join(" ")]);
  say("#cautions", cautions(plan));
  say("#findings", [findings(plan).join(" ")]);
  say("#how", [plan.result.how]);
  say("#moves-notes", [positionNotes(plan).join(" ")]);
  one("#compared").replaceChildren(planTable(plan));
  one("#moves").replaceChildren(positionsTable(plan));
}

/** The word by which `data-plan` names the state of the plan. @param {Work} work @param {MeasuredPlan} [plan] */
function stateOf(work, plan) {
  if (plan) return plan.isOutdated ? "outdated" : "current";
  return work.lastResult ? "unmeasured" : "none";
}

/** @param {Work} work @param {Surveys} surveys */
export function writeSteps(work, surveys) {
  const { plan, fault } = surveys;
  say("#unfit", fault ? [fault] : []);
  for (const element of all("[data-plan]")) element.hidden = !element.dataset.plan?.includes(stateOf(work, plan));
  one("[data-format=kml]").hidden = work.site.units !== "degrees";
  one("[data-action=undo-adjustment]").hidden = !work.project.result?.isAdjusted || !work.canUndo;
  writeToday(work, surveys);
  if (plan) writePlan(plan);
}
