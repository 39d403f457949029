// Saves the site, saves or prints a finished plan, or makes the plan today's layout.
/** @import {Site} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Backdrops} from "./backdrop.js" */
/** @import {BackdropOn} from "./printout.js" */
/** @import {Solver} from "./solver.js" */
/** @import {MeasuredPlan, Surveys} from "./surveys.js" */
/** @import {Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { download } from "../shared/download.js";
import { one } from "../shared/dom.js";
import { tell } from "../shared/notices.js";
import { savePicture } from "../shared/picture.js";
import { withRole } from "../shared/site-frame.js";
import { mapPoints, point } from "./features.js";
import { answers, cautions, plannedRadius, smallPrint } from "./findings.js";
import { planPanels, printablePage, printout } from "./printout.js";

/** The start of an exported file's name. @param {string} projectName */
function fileStem(projectName) {
  const withoutExtension = projectName.replace(/\.\w+$/, "");
  return withoutExtension.replace(/[^\p{L}\p{N}]+/gu, "-").toLowerCase();
}

/** The site with its sensors where the plan puts them. New sensors come last. @param {MeasuredPlan} plan @returns {Site} */
function siteAsPlanned({ site, result, planned }) {
  const { positions } = planned.plan;
  const sensors = withRole(site, "sensor");
  const features = site.features.map((feature) => {
    const index = sensors.indexOf(feature);
    return index < 0 ? feature : mapPoints(feature, () => positions[index]);
  });
  for (let i = sensors.length; i < positions.length; i++)
    features.push(point("sensor", positions[i], { id: planned.ids[i] }));
  return { ...site, defaults: { ...site.defaults, radius: plannedRadius(site, result) }, features };
}

/** @param {Work} work @param {Surveys} surveys @param {Solver} solver @param {Backdrops} backdrops @param {Remote} remote */
export function bindExports(work, surveys, solver, backdrops, remote) {
  /** @type {BackdropOn} */
  const backdropOn = (place) => backdrops.shape(place);

  /** Throws if there is none. */
  function finishedPlan() {
    const { plan } = surveys;
    if (solver.working) throw new Error("The plan is not finished yet. Wait for it, or cancel it.");
    if (!plan || plan.isOutdated) throw new Error("There is no finished plan of this site to export yet.");
    return plan;
  }

  function adoptPlan() {
    work.open({ ...work.project, site: siteAsPlanned(finishedPlan()), result: undefined });
    tell(["The sensors now stand where the plan put them."], { label: "Undo", act: () => work.undo() });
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
    if (format === "html") return download(fileName, printablePage(work.project.name, plan, backdropOn));
    if (format === "png" || format === "svg") {
      const notes = [...answers(plan), ...cautions(plan), ...smallPrint(plan)];
      return savePicture(fileName, planPanels(plan, backdropOn), notes);
    }
    download(fileName, await remote.call("planFile", plan.result.settings, plan.result.layout, format));
  }

  // While this element has something in it, the style sheet prints nothing else.
  const paper = one("#paper");
  const fillPaper = () => paper.replaceChildren(printout(work.project.name, finishedPlan(), backdropOn));

  async function printPlan() {
    await surveys.settled;
    fillPaper();
    print();
  }

  // The browser's own Print command prints the plan too.
  addEventListener("beforeprint", () => {
    const hasFinishedPlan = surveys.plan && !surveys.plan.isOutdated && !solver.working;
    if (hasFinishedPlan && !paper.hasChildNodes()) fillPaper();
  });
  surveys.addEventListener("change", () => paper.replaceChildren());

  bind({
    adopt: adoptPlan,
    print: printPlan,
    "save-site": saveSite,
    export: (button) => savePlan(button.dataset.format ?? ""),
  });
}
