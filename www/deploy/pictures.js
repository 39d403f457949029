// Saves the fields and the curve as pictures that stand alone, with a legend, a scale and the settings.
/** @import {Curve} from "./curve.js" */
/** @import {Lane} from "./player.js" */
/** @import {FieldView} from "./view.js" */
import { labelOf } from "../shared/catalogue.js";
import { describeRule, describeRun } from "../shared/describe.js";
import { ticked } from "../shared/dom.js";
import { fieldPanel, legendPanel } from "../shared/field-picture.js";
import { counted, percent } from "../shared/format.js";
import { savePicture, tiled } from "../shared/picture.js";
import { watchedName } from "./class.js";
import { fitnessOf } from "./readouts.js";

/** Sizes in pixels: of a chart, and of the longer side of a field, alone and in a race. */
const CHART = { width: 800, height: 450 };
const FIELD = { alone: 780, inRace: 480 };

/** @param {Lane} lane */
function result({ setup, frame }) {
  const coverage = frame.layout ? `, coverage ${percent(frame.layout.score.coverage)}` : "";
  const spent = `${counted(frame.iteration, "iteration")} and ${counted(frame.evaluations, "evaluation")}`;
  return `${labelOf(setup.settings.algorithm)}: fitness ${fitnessOf(frame)}${coverage}, after ${spent}.`;
}

/** @param {Lane[]} lanes */
const notes = (lanes) => [
  ...lanes.map(result),
  describeRun(lanes[0].setup),
  ...lanes.flatMap(({ setup }) => describeRule(setup.settings)),
];

/** Two fields to a row. @param {string} name @param {FieldView[]} views */
export function saveFields(name, views) {
  const lanes = views.flatMap((view) => view.lane ?? []);
  if (!lanes.length) throw new Error("There is no run to save yet.");
  const { settings } = lanes[0].setup;
  const race = lanes.length > 1;
  const fields = views.map(({ surface }, k) => {
    const caption = race ? labelOf(lanes[k].setup.settings.algorithm) : watchedName(lanes[k]);
    const whole = { ...surface.panel(CHART.width, CHART.height), caption };
    if (settings.problem !== "wsn") return whole;
    return fieldPanel(whole, settings, race ? FIELD.inRace : FIELD.alone);
  });
  const panels = tiled(fields, 2);
  const legend = settings.problem === "wsn" ? [legendPanel(panels, ticked("layer"))] : [];
  return savePicture(name, [...panels, ...legend], notes(lanes));
}

/** @param {string} name @param {Curve} curve @param {Lane[]} lanes */
export function saveChart(name, curve, lanes) {
  if (!lanes.length) throw new Error("There is no run to save yet.");
  const panel = curve.surface.panel(CHART.width, CHART.height);
  panel.scene = (sheet) => curve.plot(sheet, false).shapes;
  return savePicture(name, [panel], notes(lanes));
}
