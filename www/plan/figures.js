// Puts a survey into sentences and tables, for the page and for print.
/** @import {Site, Survey} from "../shared/types.js" */
/** @import {Result} from "./work.js" */
import { table } from "../shared/dom.js";
import { brief, count, counted, covered, listed, percent, slight } from "../shared/format.js";
import { lengthOn, unitOfSite, withRole } from "../shared/site-frame.js";

const MOST_LISTED = 8;
/** An uncovered share of the site that is smaller than this gets no figure. */
const SLIVER = 1e-6;
/** Coverages that differ by less than this count as equal. */
const COVERAGE_TOLERANCE = 1e-9;
const SQUARE_METRES_PER_KM2 = 1e6;
/** A degree is about 100,000 m, so it takes five more decimals than a metre. */
const EXTRA_DECIMALS_FOR_DEGREES = 5;
const MOST_DECIMALS = 12;

/** Lists the first few, and counts the rest. @param {string[]} ids */
export function firstFew(ids) {
  if (ids.length <= MOST_LISTED) return listed(ids);
  return listed([...ids.slice(0, MOST_LISTED), `${ids.length - MOST_LISTED} more`]);
}

/** @param {Survey} survey */
export function headline({ plan }) {
  const sensors = plan.positions.length;
  return `${counted(sensors, "sensor")} ${sensors === 1 ? "covers" : "cover"} ${covered(plan.coverage)}`;
}

/** @param {Survey} survey @returns {string[]} */
export function linkWarnings({ plan, ids }) {
  if (!plan.cutOff?.length) return [];
  const names = plan.cutOff.map((i) => ids[i]);
  return [`The network is not connected: ${firstFew(names)} ${names.length > 1 ? "are" : "is"} cut off.`];
}

/** @param {Survey} today @param {Survey} planned @param {Result} result */
export function planWarnings(today, planned, { settings }) {
  const warnings = linkWarnings(planned);
  const coversLess = planned.plan.coverage < today.plan.coverage - COVERAGE_TOLERANCE;
  const keepsRadii = planned.radii.every((radius, i) => radius >= (today.radii[i] ?? 0));
  if (coversLess && keepsRadii) {
    const usedOtherSolver = settings.algorithm && settings.algorithm !== "basin";
    const advice = usedOtherSolver ? " The solver Basin starts from today's layout, and does better." : "";
    warnings.push(`This plan covers less than today's layout.${advice}`);
  }
  for (const note of planned.notes) if (note.kind === "distortion") warnings.push(note.text);
  return warnings;
}

/** The sensor whose failure costs most. @param {Survey} survey */
export function costliestFailure({ failures, ids }) {
  let index = 0;
  for (const [i, { loss }] of failures.entries()) if (loss > failures[index].loss) index = i;
  const { loss, cutOff } = failures[index];
  // Without quotation marks, an id such as "new 1" would read as part of the sentence.
  const name = ids[index].includes(" ") ? `"${ids[index]}"` : ids[index];
  const links = cutOff ? ` This includes the ground of ${counted(cutOff, "sensor")} that would be cut off.` : "";
  return {
    index,
    sentence: `If sensor ${name} fails, ${slight(loss)} of the site becomes uncovered.${links} No other sensor matters more.`,
  };
}

/** @param {Survey} survey */
function sensorsText({ plan }) {
  const total = count(plan.positions.length);
  const added = plan.positions.length - plan.start.length;
  return added > 0 ? `${total} (${count(added)} new)` : total;
}

/** @param {Site} site @param {Survey} survey */
function radiusText(site, survey) {
  const radii = survey.radii.length ? survey.radii : [Number(site.defaults.radius)];
  const least = Math.min(...radii);
  const most = Math.max(...radii);
  return least < most ? `${brief(least)} to ${lengthOn(most, site, 4)}` : lengthOn(most, site, 6);
}

/** @param {Site} site @param {Survey} survey */
function uncoveredText(site, survey) {
  const share = 1 - survey.plan.areaCoverage;
  if (share === 0) return "none";
  if (share < SLIVER) return "almost none";
  const area = survey.area * share;
  const unit = unitOfSite(site);
  if (unit === "m" && area >= SQUARE_METRES_PER_KM2) return `${brief(area / SQUARE_METRES_PER_KM2, 3)} km²`;
  const amount = area >= 1000 ? count(Math.round(area)) : brief(area, 3);
  return `${amount} ${unit}²`;
}

/** @param {Survey} survey */
function connectedText({ plan }) {
  if (plan.cutOff?.length) return `${count(plan.cutOff.length)} cut off`;
  return plan.positions.length ? "yes" : "–";
}

/** Has only the rows that apply to this site. @param {Site} site @param {{heading: string, survey: Survey}[]} columns */
export function figuresTable(site, columns) {
  const hasPriorities = withRole(site, "priority").length > 0;
  const hasMoves = columns.some(({ survey }) => survey.plan.movement);
  /** @type {string[][]} */
  const rows = [];
  /** @param {string} name @param {(survey: Survey) => string} textOf */
  const addRow = (name, textOf) => rows.push([name, ...columns.map(({ survey }) => textOf(survey))]);

  addRow("Sensors", sensorsText);
  addRow("Radius", (survey) => radiusText(site, survey));
  addRow(hasPriorities ? "Covered, by priority" : "Covered", ({ plan }) => covered(plan.coverage));
  if (hasPriorities) addRow("Covered, by area", ({ plan }) => covered(plan.areaCoverage));
  addRow("Uncovered", (survey) => uncoveredText(site, survey));
  addRow("Covered twice", ({ plan }) => percent(plan.redundancy));
  if (site.defaults.link) addRow("Connected", connectedText);
  if (hasMoves) {
    addRow("Sensors that move", ({ plan }) => count(plan.distances.filter(Boolean).length));
    addRow("Mean move", ({ plan }) => lengthOn(plan.movement, site));
    addRow("Longest move", ({ plan }) => lengthOn(Math.max(0, ...plan.distances), site));
  }
  return table(["Figure", ...columns.map(({ heading }) => heading)], rows);
}

/** @param {Site} site @param {Survey} today @param {Survey} planned */
export const beforeAndAfter = (site, today, planned) =>
  figuresTable(site, [
    { heading: "Today", survey: today },
    { heading: "Planned", survey: planned },
  ]);

/** Enough decimals for a thousandth of the field's side. @param {Site} site @param {number} area */
function coordinateDecimals(site, area) {
  const forLengths = 3 - Math.floor(Math.log10(Math.sqrt(area)));
  const decimals = site.units === "degrees" ? forLengths + EXTRA_DECIMALS_FOR_DEGREES : forLengths;
  return Math.max(0, Math.min(MOST_DECIMALS, decimals));
}

/** @param {number | undefined} distance a new sensor has none */
function moveText(distance) {
  if (distance === undefined) return "new";
  return distance ? brief(distance, 3) : "stays";
}

/** @param {Site} site @param {Survey} survey */
export function movesTable(site, { plan, ids, area, failures }) {
  const decimals = coordinateDecimals(site, area);
  /** @param {number[] | undefined} point */
  const pointText = (point) => point?.map((coordinate) => coordinate.toFixed(decimals)).join(", ") ?? "";
  const rows = plan.positions.map((position, i) => [
    ids[i],
    moveText(plan.distances[i]),
    slight(failures[i].loss),
    pointText(position),
    pointText(plan.start[i]),
  ]);
  return table(["Sensor", `Move (${unitOfSite(site)})`, "Lost if it fails", "To", "From"], rows);
}
