// Runs the Export step, which saves the site or a finished plan, or makes the plan today's layout.
/** @import {Site} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Backdrops} from "./backdrop.js" */
/** @import {FinishedPlan} from "./printout.js" */
/** @import {Solver} from "./solver.js" */
/** @import {Surveys} from "./surveys.js" */
/** @import {Result, Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { download } from "../shared/download.js";
import { tell } from "../shared/notices.js";
import { savePicture } from "../shared/picture.js";
import { lengthOn, withRole } from "../shared/site-frame.js";
import { freshId, mapPoints, point } from "./features.js";
import { firstFew, planWarnings } from "./figures.js";
import { planPanels, printablePage } from "./printout.js";

const ASSUMPTIONS =
  "The areas are computed exactly. Shapes do not block sensing or radio, and moves are straight lines.";

/** The start of an exported file's name. @param {string} projectName */
function fileStem(projectName) {
  const withoutExtension = projectName.replace(/\.\w+$/, "");
  return withoutExtension.replace(/[^\p{L}\p{N}]+/gu, "-").toLowerCase();
}

/** @param {Site} site @param {Result} result */
const plannedRadius = (site, result) => Number(result.settings.radius ?? site.defaults.radius);

/** The site with its sensors where the plan puts them. New sensors come last. @param {FinishedPlan} plan @returns {Site} */
function siteAsPlanned({ site, result, planned }) {
  const { positions } = planned.plan;
  const sensors = withRole(site, "sensor");
  const features = site.features.map((feature) => {
    const index = sensors.indexOf(feature);
    return index < 0 ? feature : mapPoints(feature, () => positions[index]);
  });
  for (const position of positions.slice(sensors.length))
    features.push(point("sensor", position, { id: freshId(features) }));
  return { ...site, defaults: { ...site.defaults, radius: plannedRadius(site, result) }, features };
}

/** @param {Work} work @param {Surveys} surveys @param {Solver} solver @param {Backdrops} backdrops @param {Remote} remote */
export function bindExports(work, surveys, solver, backdrops, remote) {
  /** Throws if there is none. @returns {FinishedPlan} */
  function finishedPlan() {
    const { site, result } = work.project;
    const { today, planned } = surveys;
    if (solver.working) throw new Error("The plan is not finished yet. Wait for it, or cancel it.");
    if (!result || !today || !planned) throw new Error("There is no finished plan to export yet.");
    const radius = lengthOn(plannedRadius(site, result), site, 6);
    const notes = [
      ...planWarnings(today, planned, result),
      `The sensing radius is ${radius}, unless a sensor has its own.`,
      result.how,
      ASSUMPTIONS,
    ];
    return { site, result, today, planned, notes };
  }

  function adoptPlan() {
    const plan = finishedPlan();
    const site = siteAsPlanned(plan);
    work.open({ ...work.project, site, result: undefined });
    const newIds = site.features.slice(plan.site.features.length).map(({ properties }) => String(properties.id));
    const news = ["The sensors now stand where the plan put them."];
    if (newIds.length) news.push(`The new sensors are now called ${firstFew(newIds)}.`);
    tell(news, { label: "Undo", act: () => work.undo() });
  }

  function saveSite() {
    const { name, site, backdrop } = work.project;
    download(`${fileStem(name)}-site.geojson`, `${JSON.stringify({ ...site, backdrop })}\n`);
  }

  /** @param {string} format */
  async function savePlan(format) {
    await surveys.settled;
    const plan = finishedPlan();
    const fileName = `${fileStem(work.project.name)}-plan.${format}`;
    const panels = () => planPanels(plan, (place) => backdrops.shape(place));
    if (format === "html") return download(fileName, printablePage(work.project.name, plan, panels()));
    if (format === "png" || format === "svg") return savePicture(fileName, panels(), plan.notes);
    download(fileName, await remote.call("planFile", plan.result.settings, plan.result.layout, format));
  }

  bind({ adopt: adoptPlan, "save-site": saveSite, export: (button) => savePlan(button.dataset.format ?? "") });
}
