// Describes settings in a sentence, for pictures that leave the page.
/** @import {Resolved, Setup, Site} from "./types.js" */
import { unitOf } from "./field.js";
import { problemLabel } from "./catalogue.js";
import { brief, count, counted } from "./format.js";

/** @param {Resolved} settings */
function describeStarts({ site, start, scatter }) {
  if (site) return "own site";
  return start ? "own starts" : `${scatter} starts`;
}

/** What blocks sensing, if anything does. @param {Resolved} settings */
function describeWalls({ site, enclosed, clearance }) {
  const { features = [] } = /** @type {Partial<Site>} */ (site ?? {});
  const parts = [];
  if (features.some((feature) => feature?.properties?.role === "wall")) parts.push("walls that block sensing");
  if (enclosed) parts.push("enclosed");
  if (clearance) parts.push(`clearance ${brief(clearance, 6)}`);
  return parts;
}

/** @param {Resolved} settings */
function describeField(settings) {
  const { sensors, radius, side, height, spacing, weights } = settings;
  const size = `${brief(side, 6)} × ${brief(height, 6)} ${unitOf(settings)}`;
  const parts = [`${counted(sensors, "sensor")} of radius ${brief(radius, 6)} on ${size}`];
  if (settings.add) parts.push(`${settings.add} new`);
  parts.push(
    settings.model === "area" ? "true area" : `grid spacing ${brief(spacing)}`,
    `weights ${weights.map((weight) => brief(weight, 3)).join(", ")}`,
    describeStarts(settings),
    ...describeWalls(settings),
  );
  if (settings.rematch) parts.push("re-matched");
  return parts.join("; ");
}

/** @param {Resolved} settings @param {string} label */
function describeFunction({ formula, bounds, dimension }, label) {
  const name = formula ? `${formula} within ${bounds?.join("; ")},` : label;
  return `${name} in ${dimension} dimensions`;
}

/** The problem with its own settings. @param {Resolved} settings @param {string} [label] what a function is called */
export function describeProblem(settings, label = problemLabel(settings.problem)) {
  const isField = ["wsn", "one-sensor"].includes(settings.problem);
  return isField ? describeField(settings) : describeFunction(settings, label);
}

/** The problem, the population and the budget. @param {Resolved} settings @param {string} [label] what a function is called */
export function describeSettings(settings, label) {
  const { population, lambda, evaluations, iterations } = settings;
  const parts = [describeProblem(settings, label), `population ${population}`];
  if (lambda !== 1) parts.push(`λ ${lambda}`);
  const budget = evaluations ? `${count(evaluations)} evaluations` : counted(iterations, "iteration");
  parts.push(`budget ${budget}`);
  return parts.join("; ");
}

/** @param {Setup} setup */
export const describeRun = ({ settings }) => `Settings: ${describeSettings(settings)}; seed ${settings.seed}.`;

/** A rule's lines, without comments and empty lines. @param {string} rule */
export const statementsOf = (rule) =>
  rule
    .split(/[\r\n]/)
    .map((line) => line.split("#")[0].trim())
    .filter(Boolean);

/** The lines that state the user's rule, if the settings have one. @param {Resolved} settings */
export const describeRule = ({ rule }) => (rule ? ["Your rule:", ...statementsOf(rule)] : []);
