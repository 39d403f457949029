// Lays out a finished plan as a picture, and as a page to print.
/** @import {Panel, Shape, Site, Survey} from "../shared/types.js" */
/** @import {Placing} from "../shared/site-frame.js" */
/** @import {Result} from "./work.js" */
import { make, paragraphs } from "../shared/dom.js";
import { svgOf, tiled } from "../shared/picture.js";
import { framing, placing } from "../shared/site-frame.js";
import { nameShapes, siteScene } from "../shared/site-scene.js";
import { inLight } from "../shared/theme.js";
import { beforeAndAfter, costliestFailure, headline, movesTable } from "./figures.js";
import { legendScene } from "./legend.js";

/** A plan with its surveys, and the sentences that go with every export of it. @typedef {{site: Site, result: Result, today: Survey, planned: Survey, notes: string[]}} FinishedPlan */

/** More names than this would hide the picture. */
const MOST_NAMED = 100;
// These four are in pixels.
const PANEL_WIDTH = 630;
const MAP_WIDTH = 600;
const PANEL_MARGINS = 90;
const LEGEND_HEIGHT = 34;
// A map's height is kept between these multiples of its width.
const FLATTEST = 0.3;
const TALLEST = 1.3;
const BYTE_ORDER_MARK = "\ufeff";
const PRINT_STYLE = `body{max-width:50rem;margin:1rem auto;font:11pt system-ui,sans-serif}img{width:100%}
table{width:100%;margin:1em 0;border-collapse:collapse}th,td{padding:2px 8px;border-bottom:1px solid #ccc;text-align:right}
tr{break-inside:avoid}tr>:first-child{text-align:left}`;

/**
 * The site today and as planned, side by side, above their legend.
 * @param {FinishedPlan} plan @param {(place: Placing) => Shape | undefined} backdropOn
 * @returns {Panel[]}
 */
export function planPanels({ site, today, planned }, backdropOn) {
  const view = framing(site, planned.plan.positions);
  const aspect = Math.max(FLATTEST, Math.min(TALLEST, view.size[1] / view.size[0]));
  const height = Math.round(PANEL_MARGINS + MAP_WIDTH * aspect);

  /** @param {string} when @param {Survey} survey @returns {Panel} */
  function mapPanel(when, survey) {
    const caption = `${when}: ${headline(survey)}`;
    const named = survey.ids.length <= MOST_NAMED ? [...survey.ids.keys()] : [];
    return {
      scene(sheet) {
        const place = placing(sheet, view);
        return [
          ...siteScene(sheet, place, site, survey, backdropOn(place)),
          ...nameShapes(sheet, place, survey, named),
        ];
      },
      box: { x: 0, y: 0, width: PANEL_WIDTH, height },
      caption,
      description: `${caption}.`,
    };
  }

  const maps = [mapPanel("Today", today), mapPanel("Planned", planned)];
  /** @type {Panel} */
  const legend = {
    scene: (sheet) => legendScene(sheet, site, planned, today),
    box: { x: 0, y: height, width: maps.length * PANEL_WIDTH, height: LEGEND_HEIGHT },
    description: "",
  };
  return [...tiled(maps, maps.length), legend];
}

/** A whole HTML document. @param {string} name @param {FinishedPlan} plan @param {Panel[]} panels */
export function printablePage(name, { site, today, planned, notes }, panels) {
  const svg = inLight(() => svgOf(panels, []));
  const page = document.implementation.createHTMLDocument(`Sensor plan: ${name}`);
  page.documentElement.lang = "en";
  page.head.append(make("style", {}, PRINT_STYLE));
  page.body.append(
    make("h1", {}, page.title),
    make("img", { alt: "The site today and as planned", src: `data:image/svg+xml,${encodeURIComponent(svg)}` }),
    ...paragraphs([...notes, costliestFailure(planned).sentence]),
    beforeAndAfter(site, today, planned),
    movesTable(site, planned),
  );
  return `${BYTE_ORDER_MARK}<!doctype html>${page.documentElement.outerHTML}`;
}
