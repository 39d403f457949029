// Puts a survey into tables, for the page and for print.
/** @import {Site, Survey} from "../shared/types.js" */
/** @import {MeasuredPlan} from "./surveys.js" */
import { table } from "../shared/dom.js";
import { brief, count, covered, percent, slight } from "../shared/format.js";
import { lengthOn, unitOfSite, withRole } from "../shared/site-frame.js";

/** An uncovered share of the site that is smaller than this gets no figure. */
const SLIVER = 1e-6;
const SQUARE_METRES_PER_KM2 = 1e6;
/** A degree is about 100,000 m, so it takes five more decimals than a metre. */
const EXTRA_DECIMALS_FOR_DEGREES = 5;
const MOST_DECIMALS = 12;

/** @param {Survey} survey */
function sensorsText({ plan }) {
  const total = count(plan.positions.length);
  const added = plan.positions.length - plan.start.length;
  return added > 0 && plan.start.length ? `${total} (${count(added)} new)` : total;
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

/** The plan's figures, beside today's if there are sensors today. @param {MeasuredPlan} plan */
export function planTable({ site, today, planned, isOutdated }) {
  const before = { heading: isOutdated ? "Before" : "Today", survey: today };
  const after = { heading: isOutdated ? "Earlier plan" : "Planned", survey: planned };
  return figuresTable(site, today.ids.length ? [before, after] : [after]);
}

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

/** Where each sensor goes. It has only the columns that apply. @param {MeasuredPlan} plan */
export function positionsTable({ site, planned: { plan, ids, area, failures } }) {
  const decimals = coordinateDecimals(site, area);
  const unit = unitOfSite(site);
  const axes = site.units === "degrees" ? ["longitude (°)", "latitude (°)"] : [`x (${unit})`, `y (${unit})`];
  /** @type {{heading: string, textOf: (sensor: number) => string}[]} */
  const columns = [];
  /** @param {string} heading @param {(sensor: number) => string} textOf */
  const addColumn = (heading, textOf) => columns.push({ heading, textOf });
  /** @param {string} when @param {number[][]} points */
  function addCoordinates(when, points) {
    for (const [axis, name] of axes.entries())
      addColumn(`${when} ${name}`, (i) => points[i]?.[axis].toFixed(decimals) ?? "");
  }

  addColumn("Sensor", (i) => ids[i]);
  addCoordinates("Planned", plan.positions);
  if (plan.start.length) {
    addColumn(`Move (${unit})`, (i) => moveText(plan.distances[i]));
    addCoordinates("Today's", plan.start);
  }
  addColumn("Ground lost if it fails", (i) => slight(failures[i].loss));
  if (site.defaults.link) addColumn("Sensors cut off if it fails", (i) => count(failures[i].cutOff));
  const rows = ids.map((_, i) => columns.map(({ textOf }) => textOf(i)));
  return table(
    columns.map(({ heading }) => heading),
    rows,
  );
}
