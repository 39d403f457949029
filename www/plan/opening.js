// Makes the work out of what was read: a site, a layer that joins the present site, positions, or settings.
/** @import {Given, Site} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Work} from "./work.js" */
import { previewPositions } from "../import/positions.js";
import { partsOf } from "../shared/faults.js";
import { counted } from "../shared/format.js";
import { tell, warn } from "../shared/notices.js";
import { lengthOn, withRole } from "../shared/site-frame.js";
import { checkedBackdrop } from "./backdrop.js";
import { joined } from "./layers.js";

const LENGTHS = /** @type {const} */ ([
  { name: "radius", label: "radius" },
  { name: "reach", label: "longest move" },
  { name: "link", label: "radio range" },
]);

/** @param {Site} site */
const hasSensors = (site) => withRole(site, "sensor").length > 0;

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

  /**
   * A site that is too large to be in degrees is refused, as the program refuses it. One click reads it as metres.
   * @param {Site} site @param {Blob} file @param {string} name
   */
  async openSite(site, file, name) {
    try {
      await this.#openOrJoin(site, file, name);
    } catch (fault) {
      if (partsOf(fault).kind !== "notFlat") throw fault;
      warn(fault, { label: "Read it as metres", act: () => this.openSite({ ...site, units: "m" }, file, name) });
    }
  }

  /** Positions that lie on the user's own site join it. Any others get a rectangle. @param {Blob} file @param {string} name */
  async openPositions(file, name) {
    const found = await previewPositions(file, name);
    if (!found) return;
    const { points: start, ids, traits, unit } = found;
    const degrees = found.columns?.degrees;
    const { site, notes } = await this.#remote.call("siteOf", { start, ids, traits, unit, degrees });
    const crs = await memberOf(file, "crs");
    if (crs) site.crs = crs;
    // The preview has settled whether these are degrees.
    const isAlike = (this.#work.site.units === "degrees") === degrees;
    if (isAlike && (await this.#join({ ...site, defaults: {}, features: withRole(site, "sensor") }))) return;
    this.#work.open({ name, site, isEdited: true, isFitted: true });
    tell(notes, this.#undo);
  }

  /** @param {Given} settings @param {string} name */
  async openSettings(settings, name) {
    const { site } = await this.#remote.call("siteOf", settings);
    if (JSON.stringify(site) === JSON.stringify(this.#work.site)) return;
    this.#work.open({ name, site, isEdited: true, isFitted: !settings.site });
  }

  /** @param {Site} asRead @param {Blob} file @param {string} name */
  async #openOrJoin(asRead, file, name) {
    const backdrop = checkedBackdrop(await memberOf(file, "backdrop"));
    if (!backdrop && (await this.#join(asRead))) return;
    const { site, notes } = await this.#remote.call("completeSite", asRead);
    this.#work.open({ name, site, backdrop, isEdited: true, isFitted: !hasOutline(asRead) });
    const features = counted(asRead.features.length, "feature");
    const coordinates = site.units === "degrees" ? "longitude and latitude" : `flat, in ${site.units}`;
    tell([`The file has ${features}. The coordinates are ${coordinates}.`, ...notes], this.#undo);
  }

  /** Adds a layer to the present site, if it belongs there, and says whether it did. @param {Site} layer */
  async #join(layer) {
    const { project } = this.#work;
    const together = joined(project, layer);
    if (!together) return false;
    const { site } = await this.#remote.call("completeSite", together);
    const news = [`The file added ${counted(layer.features.length, "feature")} to your site.`];
    for (const { name, label } of LENGTHS) {
      const length = layer.defaults[name];
      if (length && length !== project.site.defaults[name])
        news.push(`The file sets the ${label} to ${lengthOn(Number(length), site, 6)}.`);
    }
    const isFitted = !hasOutline(layer) && (!hasOutline(together) || project.isFitted);
    const replacesSensors = hasSensors(layer) && hasSensors(project.site);
    if (replacesSensors || project.result) {
      this.#work.open({ ...project, site, isFitted, result: undefined });
      news.push(`The site with your ${replacesSensors ? "earlier sensors" : "plan"} is kept under Your sites.`);
    } else {
      this.#work.change({ site, isFitted });
      this.#fitMap();
    }
    tell(news, this.#undo);
    return true;
  }
}
