// Lays out a finished plan as a picture, and as a page to print.
/** @import {Panel, Shape, Survey} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
/** @import {MeasuredPlan} from "./surveys.js" */
import { make, paragraphs } from "../shared/dom.js";
import { svgOf, tiled } from "../shared/picture.js";
import { framing, placing } from "../shared/site-frame.js";
import { siteScene } from "../shared/site-scene.js";
import { inLight } from "../shared/theme.js";
import { planTable, positionsTable } from "./figures.js";
import { answers, cautions, headline, positionNotes, smallPrint } from "./findings.js";
import { legendScene } from "./legend.js";
import { planScene } from "./plan-scene.js";

/** @typedef {(place: Placing) => Shape | undefined} BackdropOn */

// These four are in pixels.
const LONE_MAP_WIDTH = 960;
const PAIRED_MAP_WIDTH = 630;
const MAP_MARGINS = 70;
const LEGEND_HEIGHT = 50;
// A map's height is kept between these multiples of its width.
const FLATTEST = 0.3;
const TALLEST = 0.9;
const BYTE_ORDER_MARK = "\ufeff";
/** It goes with the printout, which is also saved as a page of its own. */
const PRINT_STYLE = `
@page { margin: 14mm }
#printout { max-width: 50rem; margin: auto; color: #000; font: 10pt/1.35 system-ui, sans-serif }
#printout h1 { margin: 0 0 0.4em; font-size: 15pt }
#printout h2 { margin: 1em 0 0.3em; font-size: 12pt; break-after: avoid }
#printout p { margin: 0.3em 0 }
#printout .answer p { font-size: 11pt; font-weight: 600 }
#printout .cautions p { padding-left: 0.6em; border-left: 3px solid #c0262d }
#printout svg { display: block; width: 100%; height: auto }
#printout table { width: 100%; margin: 0.6em 0; border-collapse: collapse; font-size: inherit }
#printout :is(th, td) { padding: 1px 6px; border-bottom: 1px solid #ccc; color: inherit; text-align: right; white-space: normal }
#printout tr { break-inside: avoid }
#printout tr > :first-child { text-align: left }`;

/**
 * Maps side by side, above their legend.
 * @param {MeasuredPlan} plan @param {BackdropOn} backdropOn @param {{withToday: boolean}} options
 * @returns {Panel[]}
 */
function mapPanels({ site, today, planned }, backdropOn, { withToday }) {
  const view = framing(site, planned.plan.positions);
  const aspect = Math.max(FLATTEST, Math.min(TALLEST, view.size[1] / view.size[0]));
  const width = withToday ? PAIRED_MAP_WIDTH : LONE_MAP_WIDTH;
  const height = Math.round(MAP_MARGINS + width * aspect);

  /** @param {string} when @param {Survey} survey @returns {Panel} */
  function mapPanel(when, survey) {
    const caption = `${when}: ${headline(survey)}`;
    return {
      scene(sheet) {
        const place = placing(sheet, view);
        return [...siteScene(sheet, place, site, survey, backdropOn(place)), ...planScene(sheet, place, survey)];
      },
      box: { x: 0, y: 0, width, height },
      caption,
      description: `${caption}.`,
    };
  }

  const maps = [mapPanel("Planned", planned)];
  if (withToday) maps.unshift(mapPanel("Today", today));
  /** @type {Panel} */
  const legend = {
    scene: (sheet) => legendScene(sheet, site, planned, withToday ? today : undefined),
    box: { x: 0, y: height, width: maps.length * width, height: LEGEND_HEIGHT },
    description: "",
  };
  return [...tiled(maps, maps.length), legend];
}

/** The plan's map, beside today's if there are sensors today. @param {MeasuredPlan} plan @param {BackdropOn} backdropOn */
export const planPanels = (plan, backdropOn) => mapPanels(plan, backdropOn, { withToday: plan.today.ids.length > 0 });

/** @param {string} name */
const titleFor = (name) => `Sensor plan: ${name}`;

/** All that goes on paper. @param {string} name @param {MeasuredPlan} plan @param {BackdropOn} backdropOn */
export function printout(name, plan, backdropOn) {
  const svg = inLight(() => svgOf(mapPanels(plan, backdropOn, { withToday: false }), []));
  return make(
    "div",
    { id: "printout" },
    make("style", {}, PRINT_STYLE),
    make("h1", {}, titleFor(name)),
    make("div", { className: "answer" }, ...paragraphs([answers(plan).join(" ")])),
    make("div", { className: "answer cautions" }, ...paragraphs(cautions(plan))),
    new DOMParser().parseFromString(svg, "image/svg+xml").documentElement,
    planTable(plan),
    make("p", {}, smallPrint(plan).join(" ")),
    make("h2", {}, "Where each sensor goes"),
    make("p", {}, positionNotes(plan).join(" ")),
    positionsTable(plan),
  );
}

/** The printout as a whole HTML document. @param {string} name @param {MeasuredPlan} plan @param {BackdropOn} backdropOn */
export function printablePage(name, plan, backdropOn) {
  const page = document.implementation.createHTMLDocument(titleFor(name));
  page.documentElement.lang = "en";
  page.body.append(printout(name, plan, backdropOn));
  return `${BYTE_ORDER_MARK}<!doctype html>${page.documentElement.outerHTML}`;
}
