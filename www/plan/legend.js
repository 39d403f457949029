// Draws the legend of a site's picture, with only the things that the picture has.
/** @import {Shape, Sheet, Site, Survey} from "../shared/types.js" */
import { rectangle, segment } from "../shared/shapes.js";
import { withRole } from "../shared/site-frame.js";
import { MARKS, stylesOf } from "../shared/site-scene.js";
import { weakPoints } from "./findings.js";

/** @typedef {{label: string, mark: (place: number[], radius: number) => string, style: Shape}} Entry */

/** In pixels. */
const MARK_RADIUS = 4;
// These five are in ems.
const LETTER_WIDTH = 0.54;
const ENTRY_PADDING = 2.6;
const LABEL_INDENT = 0.85;
const FIRST_LINE = 0.85;
const LINE_HEIGHT = 1.4;

/** @param {number[]} place */
const square = ([x, y]) => rectangle({ x: x - 6, y: y - 6, width: 12, height: 12 });

/** @param {number[]} place */
const dash = ([x, y]) => segment(x - 7, y, x + 7, y);

/** @param {Sheet} sheet @param {Site} site @param {Survey} [survey] @param {Survey} [beside] */
function entriesFor(sheet, site, survey, beside) {
  const { colour } = sheet;
  const styles = stylesOf(sheet);
  const plan = survey?.plan;
  /** @param {string} role */
  const has = (role) => withRole(site, role).length > 0;
  /** @type {Entry[]} */
  const entries = [];
  /** @param {string} label @param {Entry["mark"]} mark @param {Shape} style */
  const add = (label, mark, style) => entries.push({ label, mark, style });

  if (plan) {
    add("Uncovered", square, { fill: colour("hole"), stroke: colour("rim") });
    add("Covered", square, { fill: colour("once"), stroke: colour("rim") });
    add("Covered twice", square, { fill: colour("twice"), stroke: colour("rim") });
  }
  const wallKinds = withRole(site, "wall").map(({ geometry }) => geometry.type);
  if (site.defaults.enclosed || wallKinds.includes("LineString")) add("Wall", dash, styles.wall);
  if (wallKinds.includes("Polygon")) add("Obstacle", square, styles.obstacle);
  if (has("keepout")) add("Keep out", square, { ...styles.keepout, fill: colour("edge") });
  if (has("allowed")) add("Allowed", square, styles.allowed);
  if (has("priority")) add("Priority", square, styles.priority);
  if (has("sensor")) add("Sensor", MARKS.sensor, styles.sensor);
  if (site.features.some(({ properties }) => properties.fixed)) add("Fixed", MARKS.fixed, styles.fixed);
  if (plan && plan.positions.length > plan.start.length)
    add(has("sensor") ? "New" : "Sensor", MARKS.added, styles.added);
  if (plan?.movement) add("Start", MARKS.start, styles.start);
  if (has("gateway")) add("Gateway", MARKS.gateway, styles.gateway);
  if (survey?.links.length || beside?.links.length) add("Shortest links", dash, styles.link);
  if (plan?.cutOff?.length || beside?.plan.cutOff?.length) add("Cut off", MARKS.cutOff, styles.cutOff);
  if (survey && weakPoints(survey).length) add("Weak point", MARKS.weak, styles.weak);
  return entries;
}

/**
 * Sets the entries in lines, like words.
 * @param {Sheet} sheet @param {Site} site @param {Survey} [survey] @param {Survey} [beside] another survey that is shown with it
 * @returns {Shape[]}
 */
export function legendScene(sheet, site, survey, beside) {
  const { colour, em, width } = sheet;
  /** @type {Shape[]} */
  const shapes = [];
  let x = em;
  let y = FIRST_LINE * em;
  for (const { label, mark, style } of entriesFor(sheet, site, survey, beside)) {
    const entryWidth = (LETTER_WIDTH * label.length + ENTRY_PADDING) * em;
    if (x + entryWidth > width + em) {
      x = em;
      y += LINE_HEIGHT * em;
    }
    shapes.push({ d: mark([x, y], MARK_RADIUS), ...style });
    shapes.push({ text: label, x: x + LABEL_INDENT * em, y, fill: colour("muted") });
    x += entryWidth;
  }
  return shapes;
}
