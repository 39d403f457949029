// Draws the map and its legend as the step on show needs them.
/** @import {Scene, Site, Survey} from "../shared/types.js" */
/** @import {Adjuster} from "./adjuster.js" */
/** @import {Backdrops} from "./backdrop.js" */
/** @import {Editor} from "./editor.js" */
/** @import {SiteMap} from "./map.js" */
/** @import {Solver} from "./solver.js" */
/** @import {MeasuredPlan, Surveys} from "./surveys.js" */
/** @import {Work} from "./work.js" */
import { one, write } from "../shared/dom.js";
import { framing, placing } from "../shared/site-frame.js";
import { siteScene, siteShapes } from "../shared/site-scene.js";
import { Surface } from "../shared/surface.js";
import { lightColour } from "../shared/theme.js";
import { headline } from "./findings.js";
import { legendScene } from "./legend.js";
import { chosenViewScene, planScene } from "./plan-scene.js";

/** @typedef {{work: Work, surveys: Surveys, solver: Solver, map: SiteMap, editor: Editor, adjuster: Adjuster, backdrops: Backdrops}} Page */

export class StepMaps {
  #page;
  #legend = new Surface(one("#legend", HTMLCanvasElement));
  /** The last survey stays on the map while the next is made, so that an edit does not flash. @type {Survey | undefined} */
  #lastToday;
  /** The site of an out-of-date plan, while it is on the map. @type {Site | undefined} */
  #earlierSite;

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
  }

  /** For when another site is opened, which the last survey says nothing about. */
  forgetSurvey() {
    this.#lastToday = undefined;
  }

  /** Brings all of the site that is on the map into view. */
  fit() {
    const { map, backdrops } = this.#page;
    map.show(this.#earlierSite ? framing(this.#earlierSite) : backdrops.framing);
  }

  /** @param {string} step */
  draw(step) {
    const { surveys, solver } = this.#page;
    if (surveys.today || surveys.fault) this.#lastToday = surveys.today;
    const plan = step === "result" && !solver.working ? surveys.plan : undefined;

    const earlierSite = plan?.isOutdated ? plan.site : undefined;
    const isAnotherSite = earlierSite !== this.#earlierSite;
    this.#earlierSite = earlierSite;
    if (isAnotherSite) this.fit();

    if (step === "site") this.#drawEditor();
    else if (plan) this.#drawPlan(plan);
    else this.#drawSiteSoFar();
  }

  #drawEditor() {
    const { work, map, editor, backdrops } = this.#page;
    const { name, needsScale } = work.project;
    const sceneOf = needsScale ? siteShapes : siteScene;
    map.editor = editor;
    /** @type {Scene} */
    const scene = (sheet) => {
      const place = placing(sheet, map.view);
      const site = sceneOf(sheet, place, editor.site, undefined, backdrops.shape(place));
      return [...site, ...editor.scene(sheet), ...map.cursorScene(sheet)];
    };
    const description = `A map of ${name}. The arrow keys move a cross-hair. Press Enter to tap there, or hold Shift with an arrow key to drag.`;
    this.#show(scene, { caption: name, description, site: work.site });
  }

  /** The layout of a search that is running, or else today's, or else the bare site. */
  #drawSiteSoFar() {
    const { work, solver, map, backdrops } = this.#page;
    const survey = solver.live ?? (work.hasSensors ? this.#lastToday : undefined);
    const caption = survey ? `${solver.live ? "Best so far" : "Today"}: ${headline(survey)}` : work.project.name;
    map.editor = undefined;
    /** @type {Scene} */
    const scene = (sheet) => {
      const place = placing(sheet, map.view);
      return siteScene(sheet, place, work.site, survey, backdrops.shape(place));
    };
    this.#show(scene, { caption, description: `${caption}.`, site: work.site, survey });
  }

  /** @param {MeasuredPlan} plan */
  #drawPlan({ site, planned, isOutdated, hasBackdrop }) {
    const { map, adjuster, backdrops } = this.#page;
    const caption = isOutdated ? "Out of date: the plan on the site as it was" : `Planned: ${headline(planned)}`;
    const keys = " The arrow keys move a cross-hair. Hold Shift with an arrow key to drag the sensor under it.";
    map.editor = isOutdated ? undefined : adjuster;
    /** @type {Scene} */
    const scene = (sheet) => {
      const place = placing(sheet, map.view);
      const ground = siteScene(sheet, place, site, planned, hasBackdrop ? backdrops.shape(place) : undefined);
      const chosen = chosenViewScene(sheet, place, planned, adjuster.chosen);
      return [...ground, ...chosen, ...planScene(sheet, place, planned), ...map.cursorScene(sheet)];
    };
    this.#show(scene, { caption, description: `${caption}.${isOutdated ? "" : keys}`, site, survey: planned });
  }

  /**
   * Without coverage, the user's picture is shown as it is. It is most often white, and would hide the light lines of
   * the dark theme, so that map is light in either theme.
   * @param {Scene} scene @param {{caption: string, description: string, site: Site, survey?: Survey}} about
   */
  #show(scene, { caption, description, site, survey }) {
    const { work, map } = this.#page;
    const isLight = Boolean(work.project.backdrop) && !survey;
    /** @param {Scene} plain @returns {Scene} */
    const themed = (plain) => (isLight ? (sheet) => plain({ ...sheet, colour: lightColour }) : plain);
    /** @type {Scene} */
    const legend = (sheet) => {
      const shapes = legendScene(sheet, site, survey);
      const lastLine = shapes.at(-1)?.y ?? 0;
      this.#legend.canvas.style.minHeight = `${lastLine + sheet.em}px`;
      return shapes;
    };
    for (const part of [one("#maps figure"), this.#legend.canvas]) part.classList.toggle("always-light", isLight);
    write(one("#maps figcaption"), caption);
    map.surface.draw(themed(scene), description);
    this.#legend.draw(themed(legend), "The legend");
  }
}
