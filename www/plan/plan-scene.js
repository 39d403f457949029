// Draws what a plan adds to its map: the sensors' names, the marks of weak points, and the view of a chosen sensor.
/** @import {Shape, Sheet, Survey} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
import { MARKS, nameShapes, stylesOf, viewOf } from "../shared/site-scene.js";
import { costliestFailure, weakPoints } from "./findings.js";

const MOST_NAMED = 400;
/** A disk has room for a name if its radius is at least this many ems for each letter. */
const RADIUS_PER_LETTER = 0.45;
/** A name gets the room of at least this many letters, and at most this many. */
const FEWEST_LETTERS = 3;
const MOST_LETTERS = 8;
/** In pixels. */
const WEAK_MARK_RADIUS = 5;

/** Every sensor if there is room, and otherwise those that the plan's sentences name. @param {Sheet} sheet @param {Placing} place @param {Survey} survey */
function namedSensors({ em }, { scale }, survey) {
  const { ids, radii, failures } = survey;
  const letters = Math.min(MOST_LETTERS, Math.max(FEWEST_LETTERS, ...ids.map((id) => id.length)));
  const hasRoom = ids.length <= MOST_NAMED && scale * Math.min(...radii) > RADIUS_PER_LETTER * letters * em;
  if (hasRoom) return [...ids.keys()];
  return failures.length ? [...new Set([costliestFailure(survey), ...weakPoints(survey).slice(0, 1)])] : [];
}

/** @param {Sheet} sheet @param {Placing} place @param {Survey} survey @returns {Shape[]} */
export function planScene(sheet, place, survey) {
  const weak = weakPoints(survey).map((i) => MARKS.weak(place.onSheet(survey.plan.positions[i]), WEAK_MARK_RADIUS));
  const clip = { x: 0, y: 0, width: sheet.width, height: sheet.height };
  return [
    { d: weak.join(""), ...stylesOf(sheet).weak, clip },
    ...nameShapes(sheet, place, survey, namedSensors(sheet, place, survey)),
  ];
}

/** Makes what one sensor covers stand out. @param {Sheet} sheet @param {Placing} place @param {Survey} survey @param {number} [sensor] @returns {Shape[]} */
export function chosenViewScene({ colour }, place, survey, sensor) {
  if (sensor === undefined) return [];
  const { d } = viewOf(place, survey, sensor);
  return [
    { d, fill: colour("accent"), alpha: 0.2 },
    { d, stroke: colour("accent"), width: 2 },
  ];
}
