// Saves many small figures on one sheet, as the paper has them: every problem's curves, or every algorithm's layout.
/** @import {Panel, Scene} from "../shared/types.js" */
/** @import {Finished} from "./experiment.js" */
/** @import {Group} from "./cases.js" */
import { resolve, siteOf, survey } from "../../pkg/cstlbo.js";
import { labelOf } from "../shared/catalogue.js";
import { LAYERS, fieldScene } from "../shared/field.js";
import { fieldPanel, legendPanel } from "../shared/field-picture.js";
import { percent } from "../shared/format.js";
import { savePicture, tiled } from "../shared/picture.js";
import { framing, placing } from "../shared/site-frame.js";
import { siteScene } from "../shared/site-scene.js";
import { hasOwnRuns, isCoverageAlone } from "./cases.js";
import { curvesScene } from "./plots.js";
import { measuresCoverage, resultOf } from "./readings.js";

const CURVES_PER_ROW = 3;
const LAYOUTS_PER_ROW = 4;
// These four are in pixels.
const CURVE_WIDTH = 560;
const CURVE_HEIGHT = 400;
const LAYOUT_SIDE = 380;
const LONE_LAYOUT_SIDE = 780;

/** @param {number} width @param {number} height */
const box = (width, height) => ({ x: 0, y: 0, width, height });

/** Where only coverage counts, the starts and the moves are left out. @param {Finished} run */
const layersOf = (run) =>
  isCoverageAlone(run) ? LAYERS.filter((layer) => !["starts", "lines"].includes(layer)) : LAYERS;

/** A layout of the area model. @param {Finished} run @param {number[]} positions @returns {Scene} */
function areaScene({ settings }, positions) {
  const { site } = siteOf(settings);
  const measured = survey(settings, positions, false);
  return (sheet) => siteScene(sheet, placing(sheet, framing(site)), site, measured);
}

/** A layout of the grid model. @param {Finished} run @param {number[]} positions @returns {Scene} */
function gridScene(run, positions) {
  const { settings, start } = resolve(run.settings);
  return (sheet) => fieldScene(sheet, { settings, positions, starts: start ?? [], layers: layersOf(run) });
}

/** @typedef {{run: Finished, scene: Scene, description: string, caption: string}} MedianLayout */

/** The final layout of the median run, if these runs have layouts. @param {Group} group @returns {MedianLayout | undefined} */
export function medianLayout({ cell, runs }) {
  /** @param {Finished} run */
  const shortfall = ({ solved }) =>
    measuresCoverage(cell) ? 1 - Number(solved.layout?.score.coverage) : solved.fitness;
  const bestFirst = runs.toSorted((a, b) => shortfall(a) - shortfall(b));
  const run = bestFirst[Math.floor((runs.length - 1) / 2)];
  const layout = run?.solved.layout;
  if (!layout) return undefined;
  const sceneOf = run.settings.model === "area" ? areaScene : gridScene;
  return {
    run,
    scene: sceneOf(run, layout.positions),
    description: `A layout that covers ${percent(layout.score.coverage)} of the field.`,
    caption: `${labelOf(run.algorithm)}'s median run: ${resultOf(cell, run)}`,
  };
}

/** @param {MedianLayout} median @param {number} side @returns {Panel} */
function layoutPanel({ run, scene, description, caption }, side) {
  const panel = { scene, description, caption, box: box(side, side) };
  if (run.settings.model === "area") return panel;
  return fieldPanel(panel, resolve(run.settings).settings, side);
}

/** @param {Group[][]} cases @param {boolean} byEvaluations @param {string[]} notes */
export function saveCurves(cases, byEvaluations, notes) {
  /** @type {Panel[]} */
  const panels = cases.filter(hasOwnRuns).map((groups) => ({
    scene: (sheet) => curvesScene(sheet, groups, byEvaluations),
    box: box(CURVE_WIDTH, CURVE_HEIGHT),
    description: "",
  }));
  panels[0].description = "Median curves, one chart for each problem.";
  return savePicture("curves.svg", tiled(panels, CURVES_PER_ROW), notes);
}

/** @param {Group[]} groups @param {string[]} notes */
export function saveLayouts(groups, notes) {
  const medians = groups.flatMap((group) => medianLayout(group) ?? []);
  const side = medians.length > 1 ? LAYOUT_SIDE : LONE_LAYOUT_SIDE;
  const layouts = medians.map((median) => layoutPanel(median, side));
  const panels = tiled(layouts, LAYOUTS_PER_ROW);
  return savePicture("layouts.svg", [...panels, legendPanel(panels, layersOf(medians[0].run))], notes);
}
