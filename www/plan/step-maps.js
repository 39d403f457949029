// Draws the maps and their legend as the step on show needs them.
/** @import {Scene, Sheet, Survey} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
/** @import {Backdrops} from "./backdrop.js" */
/** @import {Editor} from "./editor.js" */
/** @import {SiteMap} from "./map.js" */
/** @import {Solver} from "./solver.js" */
/** @import {Surveys} from "./surveys.js" */
/** @import {Work} from "./work.js" */
import { all, one, write } from "../shared/dom.js";
import { placing } from "../shared/site-frame.js";
import { nameShapes, siteScene } from "../shared/site-scene.js";
import { Surface } from "../shared/surface.js";
import { costliestFailure, headline } from "./figures.js";
import { legendScene } from "./legend.js";

/** @typedef {{work: Work, surveys: Surveys, solver: Solver, map: SiteMap, editor: Editor, backdrops: Backdrops}} Page */

const FIRST_MAP = 0;
const PLANNED_MAP = 1;
const MOST_NAMED = 400;
/** A disk has room for a name once its radius is this many ems. */
const RADIUS_FOR_A_NAME = 3.5;
/** The pixels of a figure's height that its caption and margins take. */
const CAPTION_HEIGHT = 60;

/** Names every sensor if there is room, and otherwise the one whose failure costs most. @param {Sheet} sheet @param {Placing} place @param {Survey} survey */
function sensorNames(sheet, place, survey) {
  const hasRoom =
    survey.ids.length <= MOST_NAMED && place.scale * Math.min(...survey.radii) > RADIUS_FOR_A_NAME * sheet.em;
  const named = hasRoom ? [...survey.ids.keys()] : [costliestFailure(survey).index];
  return nameShapes(sheet, place, survey, named);
}

/** Puts one map above the other if that shows the site larger than side by side. @param {number[]} siteSize */
function arrangeMaps([siteWidth, siteHeight]) {
  const maps = one("#maps");
  const { clientWidth: width, clientHeight: height } = maps;
  const scaleStacked = Math.min(width / siteWidth, (height / 2 - CAPTION_HEIGHT) / siteHeight);
  const scaleSideBySide = Math.min(width / 2 / siteWidth, (height - CAPTION_HEIGHT) / siteHeight);
  maps.classList.toggle("stacked", scaleStacked > scaleSideBySide);
}

export class StepMaps {
  #page;
  #legend = new Surface(one("#legend", HTMLCanvasElement));
  /** The last survey stays on the map while the next is made, so that an edit does not flash. @type {Survey | undefined} */
  #lastToday;

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
  }

  /** For when another site is opened, which the last survey says nothing about. */
  forgetSurvey() {
    this.#lastToday = undefined;
  }

  /** @param {string} step */
  draw(step) {
    const { surveys, solver, map, editor } = this.#page;
    if (surveys.today || surveys.fault) this.#lastToday = surveys.today;
    const isEditing = step === "site";
    const showsPlan = !solver.working && (step === "result" || step === "export");
    const first = isEditing ? undefined : (solver.live ?? this.#lastToday);
    const planned = showsPlan ? surveys.planned : undefined;

    map.editor = isEditing ? editor : undefined;
    all("#maps figure")[PLANNED_MAP].hidden = !planned;
    arrangeMaps(map.wholeView.size);
    if (isEditing) this.#drawEditor();
    else this.#drawSurvey(FIRST_MAP, solver.live ? "Best so far" : "Today", first);
    if (planned) this.#drawSurvey(PLANNED_MAP, "Planned", planned);
    this.#drawLegend(planned ?? first, first);
  }

  #drawEditor() {
    const { work, map, editor, backdrops } = this.#page;
    const { name } = work.project;
    /** @type {Scene} */
    const scene = (sheet) => {
      const place = placing(sheet, map.view);
      const site = siteScene(sheet, place, editor.site, undefined, backdrops.shape(place));
      return [...site, ...editor.scene(sheet), ...map.cursorScene(sheet)];
    };
    write(all("#maps figcaption")[FIRST_MAP], name);
    map.surfaces[FIRST_MAP].draw(
      scene,
      `A map of ${name}. The arrow keys move a cross-hair. Press Enter to tap there, or hold Shift with an arrow key to drag.`,
    );
  }

  /** @param {number} index which map @param {string} when @param {Survey} [survey] */
  #drawSurvey(index, when, survey) {
    const { work, map, backdrops } = this.#page;
    const caption = survey ? `${when}: ${headline(survey)}` : when;
    /** @type {Scene} */
    const scene = (sheet) => {
      const place = placing(sheet, map.view);
      const shapes = siteScene(sheet, place, work.site, survey, backdrops.shape(place));
      if (index === PLANNED_MAP && survey) shapes.push(...sensorNames(sheet, place, survey));
      return shapes;
    };
    write(all("#maps figcaption")[index], caption);
    map.surfaces[index].draw(scene, `${caption}.`);
  }

  /** @param {Survey} [survey] @param {Survey} [beside] */
  #drawLegend(survey, beside) {
    /** @type {Scene} */
    const scene = (sheet) => {
      const shapes = legendScene(sheet, this.#page.work.site, survey, beside);
      const lastLine = shapes.at(-1)?.y ?? 0;
      this.#legend.canvas.style.minHeight = `${lastLine + sheet.em}px`;
      return shapes;
    };
    this.#legend.draw(scene, "The legend");
  }
}
