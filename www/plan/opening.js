// Makes the work out of a file or of settings. The user says in a preview whether a file is a new site or joins the present one.
/** @import {Positions, SiteChoices, SitePreview} from "../../pkg/cstlbo.js" */
/** @import {Given, Site} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Work} from "./work.js" */
import { bytesOf } from "../import/dialog.js";
import { previewPositions } from "../import/positions.js";
import { previewSite } from "../import/site.js";
import { largest } from "../shared/catalogue.js";
import { counted } from "../shared/format.js";
import { tell } from "../shared/notices.js";
import { lengthOn, withRole } from "../shared/site-frame.js";
import { checkedBackdrop } from "./backdrop.js";
import { point, polygon } from "./features.js";
import { joined, likelierUnit, usesOf } from "./layers.js";

const AS_CORNERS = ["corners", "Join as the corners of an outline"];
const FEWEST_CORNERS = 3;
const LENGTHS = /** @type {const} */ ([
  { name: "radius", label: "radius" },
  { name: "reach", label: "longest move" },
  { name: "link", label: "radio range" },
  { name: "clearance", label: "clearance from walls" },
]);

/** @param {Site} site */
const hasOutline = (site) => withRole(site, "field").length > 0;

/** A member of a file that may be JSON. @param {Blob} file @param {string} name */
async function memberOf(file, name) {
  const text = await file.text();
  try {
    return text.includes(`"${name}"`) ? JSON.parse(text)[name] : undefined;
  } catch {
    return undefined;
  }
}

/** @param {Positions} found @param {Site["features"]} features @returns {Site} */
function layerOf({ columns, unit }, features) {
  return { type: "FeatureCollection", units: columns?.degrees ? "degrees" : (unit ?? "units"), defaults: {}, features };
}

export class Opener {
  #work;
  #remote;
  #fitMap;
  #undo = { label: "Undo", act: () => this.#work.undo() };

  /** @param {Work} work @param {Remote} remote @param {() => void} fitMap brings the whole site into view */
  constructor(work, remote, fitMap) {
    this.#work = work;
    this.#remote = remote;
    this.#fitMap = fitMap;
  }

  /** @param {Blob} file @param {string} name */
  async openFile(file, name) {
    const isSite = await this.#openSite(file, name, {});
    if (!isSite) await this.#openPositions(file, name);
  }

  /** Says whether the file is a site. @param {Blob} file @param {string} name @param {Partial<SiteChoices>} choices */
  async #openSite(file, name, choices) {
    const first = await this.#remote.call("readSite", await bytesOf(file, largest.site), choices);
    if (!first) return false;
    const { project } = this.#work;
    const unit = likelierUnit(project, first.site);
    const start = unit ? { choices: { ...choices, unit } } : { choices, first };
    const accepted = await previewSite(file, name, start, (site) => usesOf(project, site));
    if (accepted) await this.#useSite(accepted.found, accepted.use, name);
    return true;
  }

  /** @param {SitePreview} found @param {string} use @param {string} name */
  async #useSite(found, use, name) {
    const { backdrop, ...asRead } = found.site;
    if (use !== "new") return this.#join(asRead, use);
    const { site, notes } = await this.#remote.call("completeSite", asRead);
    const isFitted = !hasOutline(asRead);
    this.#work.open({ name, site, backdrop: checkedBackdrop(backdrop), isEdited: true, isFitted });
    tell([found.size ? `The site is ${found.size}.` : "The site has no outline yet.", ...notes], this.#undo);
  }

  /** @param {Blob} file @param {string} name */
  async #openPositions(file, name) {
    const accepted = await previewPositions(file, name, (found) => this.#usesOfPositions(found));
    if (!accepted) return;
    const { found, use, isCorrected } = accepted;
    if (use === "corners") return this.#openCorners(file, name, found, isCorrected);
    const { points: start, ids, traits, unit } = found;
    const degrees = found.columns?.degrees;
    const { site, notes } = await this.#remote.call("siteOf", { start, ids, traits, unit, degrees });
    const crs = await memberOf(file, "crs");
    if (crs) site.crs = crs;
    if (use !== "new") return this.#join({ ...site, defaults: {}, features: withRole(site, "sensor") }, use);
    this.#work.open({ name, site, isEdited: true, isFitted: true });
    tell(notes, this.#undo);
  }

  /** @param {Positions} found */
  #usesOfPositions(found) {
    const { points } = found;
    const sensors = points.map((place) => point("sensor", place));
    const uses = usesOf(this.#work.project, layerOf(found, sensors));
    if (points.length < FEWEST_CORNERS) return uses;
    const endsAtStart = String(points[0]) === String(points.at(-1));
    return endsAtStart ? [AS_CORNERS, ...uses] : [...uses, AS_CORNERS];
  }

  /**
   * The reader of sites finds several outlines in a plain table, but takes no corrections. Any other positions make one outline.
   * @param {Blob} file @param {string} name @param {Positions} found @param {boolean} isCorrected
   */
  async #openCorners(file, name, found, isCorrected) {
    if (!isCorrected && (await this.#openSite(file, name, { corners: true }))) return;
    const outline = layerOf(found, [polygon("field", [found.points])]);
    await this.#openSite(new Blob([JSON.stringify(outline)]), name, {});
  }

  /** @param {Given} settings @param {string} name */
  async openSettings(settings, name) {
    const { site } = await this.#remote.call("siteOf", settings);
    if (JSON.stringify(site) === JSON.stringify(this.#work.site)) return;
    this.#work.open({ name, site, isEdited: true, isFitted: !settings.site });
  }

  /** Adds a layer to the present site. @param {Site} layer @param {string} use "add", or "replace" for the site's sensors */
  async #join(layer, use) {
    const { project } = this.#work;
    const replacesSensors = use === "replace";
    const together = joined(project, layer, { replacesSensors });
    const { site } = await this.#remote.call("completeSite", together);
    const news = [`The file added ${counted(layer.features.length, "feature")} to your site.`];
    for (const { name, label } of LENGTHS) {
      const length = layer.defaults[name];
      if (length && length !== project.site.defaults[name])
        news.push(`The file sets the ${label} to ${lengthOn(Number(length), site, 6)}.`);
    }
    if (Boolean(site.defaults.enclosed) !== Boolean(project.site.defaults.enclosed))
      news.push(`The file says that the outline is ${site.defaults.enclosed ? "a wall" : "no wall"}.`);
    const isFitted = !hasOutline(layer) && (!hasOutline(together) || project.isFitted);
    if (replacesSensors || project.result) {
      this.#work.open({ ...project, site, isFitted, result: undefined });
      news.push(`The site with your ${replacesSensors ? "earlier sensors" : "plan"} is kept under Your sites.`);
    } else {
      this.#work.change({ site, isFitted });
      this.#fitMap();
    }
    tell(news, this.#undo);
  }
}
