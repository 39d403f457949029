// What can be opened: a site, positions, a picture, a saved run, an example, or settings from a link or another page.
/** @import {Given, Site, Survey} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Work} from "./work.js" */
import { previewPositions } from "../import/positions.js";
import { largest } from "../shared/catalogue.js";
import { offer, onChange, show } from "../shared/dom.js";
import { counted } from "../shared/format.js";
import { clearNotices, messageOf, tell } from "../shared/notices.js";
import { receiveFiles, savedRunIn } from "../shared/receive.js";
import { handOver } from "../shared/shelf.js";
import { lengthOn, withRole } from "../shared/site-frame.js";
import { checkedBackdrop } from "./backdrop.js";
import { EXAMPLES, exampleNamed } from "./examples.js";
import { joined } from "./layers.js";
import { settingsOf } from "./work.js";

const LENGTHS = /** @type {const} */ ([
  ["radius", "radius"],
  ["reach", "longest move"],
  ["link", "radio range"],
]);

/** @param {Site} site */
const hasSensors = (site) => withRole(site, "sensor").length > 0;

/** A member of a file that may be JSON. @param {Blob} file @param {string} name */
async function memberOf(file, name) {
  const text = await file.text();
  try {
    return text.includes(`"${name}"`) ? JSON.parse(text)[name] : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Work} work @param {Remote} remote
 * @param {{picture: (file: Blob, name: string) => Promise<void>, replay: (settings: Given) => Promise<void>, fit: () => void}} others
 */
export function bindFiles(work, remote, others) {
  const undo = { label: "Undo", act: () => work.undo() };

  /**
   * Refuses a site that cannot be measured, unless only a sensor's reach is at fault, which can be mended here.
   * @param {Site} site @param {string[]} notes @returns {Promise<[Site, Survey?]>} the site, perhaps with another unit
   */
  async function checked(site, notes) {
    if (!withRole(site, "field").length && !hasSensors(site)) return [site];
    try {
      return [site, await remote.call("survey", settingsOf(site), null, false)];
    } catch (fault) {
      if (messageOf(fault).startsWith("reach")) return [site];
      if (site.units !== "degrees" || !/degrees|latitude/.test(messageOf(fault))) throw fault;
      notes.push("As degrees this site would be too large to treat as flat, so its coordinates were taken for metres.");
      return checked({ ...site, units: "m" }, notes);
    }
  }

  /** Adds a layer to her site, if it belongs there. @param {Site} layer */
  async function join(layer) {
    const [{ project }, together] = [work, joined(work.project, layer)];
    if (!together) return false;
    const notes = [`${counted(layer.features.length, "feature")} joined your site.`];
    let [site] = await checked(together, notes);
    const isBare = !withRole(site, "field").length;
    if (isBare && hasSensors(site)) site = await withRectangle(site);
    for (const [name, label] of LENGTHS)
      if (layer.defaults[name] && layer.defaults[name] !== project.site.defaults[name])
        notes.push(`The file sets the ${label} to ${lengthOn(Number(layer.defaults[name]), site, 6)}.`);
    const changes = { site, isFitted: !withRole(layer, "field").length && (isBare || project.isFitted) };
    const lost = hasSensors(layer) && hasSensors(project.site) ? "earlier sensors" : project.result && "plan";
    if (lost) work.open({ ...project, ...changes, result: undefined });
    else (work.change(changes), others.fit());
    tell([...notes, ...(lost ? [`The site with your ${lost} is in the list of examples.`] : [])], undo);
    return true;
  }

  /** @param {Site} site one with sensors and no outline */
  async function withRectangle(site) {
    const [fitted] = await remote.call("siteOf", settingsOf(site));
    return { ...site, defaults: fitted.defaults, features: [fitted.features[0], ...site.features] };
  }

  /** @param {Site} site @param {Blob} file @param {string} name */
  async function openSite(site, file, name) {
    const backdrop = checkedBackdrop(await memberOf(file, "backdrop"));
    if (!backdrop && (await join(site))) return;
    const notes = /** @type {string[]} */ ([]);
    const [opened, isFitted] = [counted(site.features.length, "feature"), !withRole(site, "field").length];
    let survey;
    [site, survey] = await checked(site, notes);
    const hasRadius = Boolean(site.defaults.radius);
    if (isFitted && hasSensors(site)) {
      site = await withRectangle(site);
      notes.push("The file has no outline, so there is a rectangle around the sensors.");
    }
    if (!hasRadius) {
      const radius = Number(
        Math.sqrt((0.4 * (survey?.area ?? 2500)) / (withRole(site, "sensor").length || 30)).toPrecision(2),
      );
      site = { ...site, defaults: { ...site.defaults, radius } };
      notes.push(`The file gives no radius, so ${lengthOn(radius, site)} is a suggestion.`);
    }
    work.open({ name, site, backdrop, isEdited: true, isFitted });
    const coordinates = site.units === "degrees" ? "longitude and latitude" : `flat, in ${site.units}`;
    tell([`Opened ${opened}. The coordinates are ${coordinates}.`, ...notes], undo);
  }

  /** Positions that lie on her own site join it. Any others get a rectangle. @param {Blob} file @param {string} name */
  async function openPositions(file, name) {
    const found = await previewPositions(file, name);
    if (!found) return;
    const { points: start, ids, traits, unit, columns } = found;
    const [made, notes] = await remote.call("siteOf", { start, ids, traits, unit, degrees: columns?.degrees });
    const crs = await memberOf(file, "crs");
    const site = { ...made, ...(crs && { crs }) };
    // The preview has settled whether these are degrees.
    const isAlike = (work.site.units === "degrees") === columns?.degrees;
    if (isAlike && (await join({ ...site, defaults: {}, features: withRole(site, "sensor") }))) return;
    work.open({ name, site, isEdited: true, isFitted: true });
    tell(notes, undo);
  }

  /** @param {Given} settings @param {string} name */
  async function openSettings(settings, name) {
    const [site] = await remote.call("siteOf", settings);
    if (JSON.stringify(site) !== JSON.stringify(work.site))
      work.open({ name, site, isEdited: true, isFitted: !settings.site });
  }

  const receive = receiveFiles("site", async (file, name) => {
    clearNotices();
    work.dispatchEvent(new Event("leave"));
    if (file.type.startsWith("image/")) return others.picture(file, name);
    const saved = await savedRunIn(file);
    if (saved && saved.settings.model !== "area") return handOver("./", { file, name });
    if (saved) return (await openSettings(saved.settings, name), others.replay(saved.settings));
    const site = await remote.call("readSite", new Uint8Array(await file.slice(0, largest.site + 1).arrayBuffer()));
    return site ? openSite(site, file, name) : openPositions(file, name);
  });

  function list() {
    const mine = work.shelved.map(({ name, site, result }, k) => {
      const sensors = counted(withRole(site, "sensor").length, "sensor");
      return [String(k), `Back to ${name.slice(0, 40)} (${sensors}${result ? ", planned" : ""})`];
    });
    offer("example", [["", "Choose an example…"], ...Object.keys(EXAMPLES).map((name) => [name, name]), ...mine]);
    show("example", "");
  }

  for (const type of ["change", "shelve"]) work.addEventListener(type, list);
  onChange("example", ({ value }) => {
    clearNotices();
    if (value) work.open(value in EXAMPLES ? exampleNamed(value) : work.shelved[Number(value)]);
  });
  return { receive, openSettings };
}
