// Puts a plan into sentences, for the page and for its exports. Each is made from the plan's survey, so it stays true when a sensor is moved.
/** @import {Site, Survey} from "../shared/types.js" */
/** @import {MeasuredPlan} from "./surveys.js" */
/** @import {Result} from "./work.js" */
import { brief, count, counted, covered, listed, slight } from "../shared/format.js";
import { lengthOn, withRole } from "../shared/site-frame.js";
import { hasOriginCorner } from "../shared/site-origin.js";
import { canMoveOrigin } from "./origin.js";
import { meetsTarget } from "./outcomes.js";

const MOST_LISTED = 8;
/** Coverages that differ by less than this count as equal. */
const COVERAGE_TOLERANCE = 1e-9;
// A sensor is a weak point if its failure cuts off this share of the others, and at least this many.
const WEAK_SHARE = 0.1;
const FEWEST_CUT_OFF = 2;
/** The kinds of a survey's notes that cast doubt on the answer. */
const DOUBTING_NOTES = ["distortion", "assumedUnit", "oversizedRadius", "onWall"];

/** Lists the first few, and counts the rest. @param {string[]} ids */
function firstFew(ids) {
  if (ids.length <= MOST_LISTED) return listed(ids);
  return listed([...ids.slice(0, MOST_LISTED), `${ids.length - MOST_LISTED} more`]);
}

/** Without quotation marks, an id such as "north gate" would read as part of a sentence. @param {string} id */
const quoted = (id) => (id.includes(" ") ? `"${id}"` : id);

/** @param {number} target */
export const targetText = (target) => `${brief(100 * target, 10)} %`;

/** @param {Site} site @param {Result} result */
export const plannedRadius = (site, result) => Number(result.settings.radius ?? site.defaults.radius);

/** @param {Survey} survey */
export function headline({ plan }) {
  const sensors = plan.positions.length;
  return `${counted(sensors, "sensor")} ${sensors === 1 ? "covers" : "cover"} ${covered(plan.coverage)}`;
}

/** The sensors whose failure would cut off much of the network, the worst first. @param {Survey} survey */
export function weakPoints({ failures }) {
  const others = failures.length - 1;
  const much = Math.max(WEAK_SHARE * others, others > 1 ? FEWEST_CUT_OFF : 1);
  const weak = [...failures.keys()].filter((i) => failures[i].cutOff >= much);
  return weak.sort((a, b) => failures[b].cutOff - failures[a].cutOff || failures[b].loss - failures[a].loss);
}

/** The sensor whose failure uncovers most ground. @param {Survey} survey */
export function costliestFailure({ failures }) {
  let index = 0;
  for (const [i, { loss }] of failures.entries()) if (loss > failures[index].loss) index = i;
  return index;
}

/** What meets the goal's target, if there is one and it is met. @param {MeasuredPlan} plan */
function targetAnswer({ site, result, planned }) {
  const { goal } = result;
  if (!goal?.target) return result.answer;
  if (!meetsTarget(planned.plan.coverage, goal)) return undefined;
  const met = `The target of ${targetText(goal.target)} is met with`;
  if (goal.kind === "radius") return `${met} a radius of ${lengthOn(plannedRadius(site, result), site, 6)}.`;
  const added = Number(result.settings.add);
  if (!added) return `${met} no new sensor.`;
  return `${met} ${counted(added, planned.plan.start.length ? "new sensor" : "sensor")}.`;
}

/** The answer to the user's question. @param {MeasuredPlan} plan @returns {string[]} */
export function answers(plan) {
  const { site, result, today, planned } = plan;
  const measure = withRole(site, "priority").length ? "the site, counted by priority" : "the site";
  const before = today.ids.length ? ` Today ${covered(today.plan.coverage)} is covered.` : "";
  const target = targetAnswer(plan);
  const coverage = target ? `The plan covers ${covered(planned.plan.coverage)}` : headline(planned);
  const sentences = [target, `${coverage} of ${measure}.${before}`];
  if (result.isAdjusted) sentences.push("This plan was adjusted by hand.");
  return sentences.filter((sentence) => sentence !== undefined);
}

/** @param {Survey} survey @returns {string[]} */
export function linkWarnings({ plan, ids }) {
  if (!plan.cutOff?.length) return [];
  const names = plan.cutOff.map((i) => ids[i]);
  return [`The network is not connected: ${firstFew(names)} ${names.length > 1 ? "are" : "is"} cut off.`];
}

/** @param {MeasuredPlan} plan */
function targetWarnings({ result: { goal }, planned }) {
  if (!goal?.target || meetsTarget(planned.plan.coverage, goal)) return [];
  const shortfall = slight(goal.target - planned.plan.coverage);
  return [`This plan misses the target of ${targetText(goal.target)}, by ${shortfall} of the site.`];
}

/** @param {Survey} survey */
function weakPointWarnings(survey) {
  const { ids, failures } = survey;
  const [worst, ...others] = weakPoints(survey);
  if (worst === undefined) return [];
  const { cutOff, loss } = failures[worst];
  const lost = `${count(cutOff)} of the ${count(ids.length)} sensors ${cutOff > 1 ? "are" : "is"} cut off from the network`;
  const warning = `If sensor ${quoted(ids[worst])} fails, ${lost}, and ${slight(loss)} of the site becomes uncovered.`;
  if (!others.length) return [`${warning} The map marks this weak point.`];
  return [`${warning} The map marks it and ${counted(others.length, "other weak point")}.`];
}

/** @param {MeasuredPlan} plan */
function lossWarnings({ today, planned, result }) {
  const coversLess = planned.plan.coverage < today.plan.coverage - COVERAGE_TOLERANCE;
  const keepsRadii = planned.radii.every((radius, i) => radius >= (today.radii[i] ?? 0));
  if (!coversLess || !keepsRadii) return [];
  const { algorithm = "basin" } = result.settings;
  const isSolversFault = algorithm !== "basin" && !result.isAdjusted;
  const advice = isSolversFault ? " The solver Basin starts from today's layout, and does better." : "";
  return [`This plan covers less than today's layout.${advice}`];
}

/** What the figures assume about walls. It could change them, so it stands beside them. @param {Site} site @param {Survey} survey @returns {string[]} */
export function assumptions(site, { views, plan }) {
  if (!views) return ["This site has no walls, so sensors see through everything."];
  if (!withRole(site, "wall").length)
    return ["This site has no inner walls, so sensors see through everything inside its outline."];
  const hasRadio = Boolean(plan.cutOff);
  if (hasRadio && plan.movement) return ["Walls block sensing, but radio and moves pass through them."];
  if (hasRadio) return ["Walls block sensing, but radio passes through them."];
  return plan.movement ? ["Walls block sensing, but moves pass through them."] : [];
}

/** The warnings and assumptions that stand beside the answer, wherever it is shown. @param {MeasuredPlan} plan @returns {string[]} */
export function cautions(plan) {
  const { site, planned, isOutdated } = plan;
  if (isOutdated)
    return ["This plan is out of date, because the site has changed. The map and the figures show the site as it was."];
  return [
    ...targetWarnings(plan),
    ...linkWarnings(planned),
    ...weakPointWarnings(planned),
    ...lossWarnings(plan),
    ...assumptions(site, planned),
    ...planned.notes.filter(({ kind }) => DOUBTING_NOTES.includes(kind)).map(({ text }) => text),
  ];
}

/** @param {Survey} survey */
function failureText(survey) {
  const index = costliestFailure(survey);
  const { loss, cutOff } = survey.failures[index];
  const links = cutOff ? ` This includes the ground of ${counted(cutOff, "sensor")} that would be cut off.` : "";
  return `If sensor ${quoted(survey.ids[index])} fails, ${slight(loss)} of the site becomes uncovered.${links} No other sensor matters more.`;
}

/** What one failure costs, and what a better plan might save. @param {MeasuredPlan} plan @returns {string[]} */
export function findings({ result, planned }) {
  const sentences = [];
  const isAmongCautions = weakPoints(planned)[0] === costliestFailure(planned);
  if (planned.ids.length > 1 && !isAmongCautions) sentences.push(failureText(planned));
  if (result.isAdjusted) return sentences;
  const canDropOne = Number(result.settings.add) > 0 && planned.ids.length > 1;
  if (result.goal?.kind === "fewest" && canDropOne) sentences.push("A plan with fewer sensors may exist.");
  if (result.goal?.kind === "radius") sentences.push("A plan with a smaller radius may exist.");
  return sentences;
}

/** What an export must say, since it is read without the page. @param {MeasuredPlan} plan */
export function smallPrint(plan) {
  const { site, result } = plan;
  return [
    ...findings(plan),
    ...(result.how ? [result.how] : []),
    `The sensing radius is ${lengthOn(plannedRadius(site, result), site, 6)}, unless a sensor has its own.`,
    "The areas are computed exactly.",
  ];
}

/** How to read the table of positions. @param {MeasuredPlan} plan @returns {string[]} */
export function positionNotes({ site, planned: { ids, plan, views }, hasBackdrop }) {
  const notes = [];
  if (hasOriginCorner(site))
    notes.push("Positions are measured from the corner marked 0, 0 on the map: x to the right, and y upwards.");
  else if (hasBackdrop && canMoveOrigin(site))
    notes.push("Positions are not measured from a corner of the outline. You can choose one in the Site step.");
  if (views) notes.push("If a sensor's position is at a wall, the map shows on which side it stands.");
  if (plan.start.length) notes.push("Each move is a straight line, even if a wall or anything else is in the way.");
  const firstNew = ids[plan.start.length];
  if (firstNew) notes.push(`In a saved file, such as the CSV, sensor ${firstNew} is called "new 1", and so on.`);
  return notes;
}
