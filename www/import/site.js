// Previews a site's file: a small map, its size and unit, what is in doubt, and the role of each feature.
/** @import {FeatureRow, SiteChoices, SitePreview} from "../../pkg/cstlbo.js" */
/** @import {Shape, Sheet, Site} from "../shared/types.js" */
/** @import {Uses} from "./controls.js" */
/** @import {Stage} from "./dialog.js" */
import { largest } from "../shared/catalogue.js";
import { make } from "../shared/dom.js";
import { circle, line } from "../shared/shapes.js";
import { framing, placing } from "../shared/site-frame.js";
import { siteScene } from "../shared/site-scene.js";
import { UseQuestion, choice } from "./controls.js";
import { block, replaceKeepingFocus, showInDialog } from "./dialog.js";
import { FeatureList } from "./feature-list.js";

/** @typedef {Partial<SiteChoices>} Choices */

const UNITS = [
  ["degrees", "Degrees"],
  ["m", "Metres"],
  ["km", "Kilometres"],
  ["cm", "Centimetres"],
  ["mm", "Millimetres"],
  ["ft", "Feet"],
  ["yd", "Yards"],
  ["in", "Inches"],
];
/** The buttons that put a fault right, by its kind. @type {Record<string, {label: string, changes: Choices}>} */
const REMEDIES = {
  crossing: { label: "Mend it", changes: { mend: true } },
  tooDetailed: { label: "Simplify it", changes: { mend: true } },
  notFlat: { label: "Read the numbers as metres", changes: { unit: "m" } },
};
/** In pixels. */
const POINT_RADIUS = 5;

/** @param {string} reason */
const asSentence = (reason) => `${reason.charAt(0).toUpperCase()}${reason.slice(1).replace(/\.$/, "")}.`;

/**
 * The site as it will open. What is left out is dotted, and the marked rows stand out.
 * @param {Sheet} sheet @param {SitePreview} found @param {FeatureRow[]} marked @returns {Shape[]}
 */
function mapScene(sheet, { site, rows }, marked) {
  const unused = rows.filter((row) => !row.used);
  const unusedPoints = unused.flatMap((row) => row.paths.flat());
  const place = placing(sheet, framing(site, unusedPoints));
  /** @param {number[][]} path */
  function sketchOf(path) {
    const places = path.map(place.onSheet);
    return places.length === 1 ? circle(places[0][0], places[0][1], POINT_RADIUS) : line(places);
  }
  /** @param {FeatureRow[]} some */
  const sketch = (some) => some.flatMap((row) => row.paths.map(sketchOf)).join("");
  return [
    ...siteScene(sheet, place, site),
    { d: sketch(unused), stroke: sheet.colour("muted"), width: 1.5, dash: [2, 3] },
    { d: sketch(marked), stroke: sheet.colour("accent"), width: 3 },
  ];
}

/** The size, and the unit with its reason. @param {SitePreview} found @param {Stage<Choices>} stage */
function facts({ site, size, why, notes }, { choose }) {
  const units = UNITS.some(([unit]) => unit === site.units) ? UNITS : [...UNITS, [site.units, site.units]];
  return [
    make("p", { className: "size" }, size ?? ""),
    choice("The coordinates are in", units, site.units, (unit) => choose({ unit })),
    block("notes", [...(why ? [why] : []), ...notes.map(({ text }) => text)]),
  ];
}

/** The fault with its remedy, and the warnings. @param {SitePreview} found @param {Stage<Choices>} stage */
function problems({ fault, warnings }, { choices, choose, body }) {
  const faults = block("faults", fault ? [asSentence(fault.text)] : []);
  const remedy = fault && REMEDIES[fault.kind];
  const isTried = remedy?.changes.mend && choices.mend;
  if (remedy && !isTried) {
    const onclick = () => {
      choose(remedy.changes);
      // This button is about to go, and the focus must not go with it.
      body.querySelector("select")?.focus({ preventScroll: true });
    };
    faults.append(make("button", { onclick }, remedy.label));
  }
  const doubts = warnings.map(({ text }) => text);
  return [faults, block("doubts", doubts)];
}

/**
 * Gives the site as it was read, and its use; or nothing, if the user cancels.
 * @param {Blob} file @param {string} name
 * @param {{choices: Choices, first?: SitePreview}} start
 * @param {(site: Site) => Uses} usesOf
 */
export async function previewSite(file, name, start, usesOf) {
  const question = new UseQuestion();
  const factsBox = make("div", { className: "facts" });
  const problemsBox = make("div", { className: "problems", ariaLive: "polite" });
  const list = new FeatureList();

  /** The list stays in place from one reading to the next, so that an open menu is not closed. @param {SitePreview} found @param {Stage<Choices>} stage */
  function show(found, stage) {
    const { body, surface, choose } = stage;
    if (!body.contains(factsBox)) {
      body.classList.add("of-site");
      body.replaceChildren(surface.canvas, factsBox, problemsBox, list.element);
    }
    replaceKeepingFocus(factsBox, facts(found, stage));
    problemsBox.replaceChildren(...problems(found, stage));
    list.onRoles = (roles) => choose({ roles });
    list.onMark = (marked) =>
      surface.draw((sheet) => mapScene(sheet, found, marked), `A map of the site. ${found.size ?? ""}`);
    list.show(found);
    stage.question.replaceChildren(...question.ask(usesOf(found.site)));
    return found.fault ? undefined : "Use this site";
  }

  const found = await showInDialog(file, name, {
    ...start,
    largest: largest.site,
    // The first reading has shown that the file is a site.
    read: async (remote, bytes, choices) => /** @type {SitePreview} */ (await remote.call("readSite", bytes, choices)),
    show,
  });
  return found && { found, use: question.use };
}
