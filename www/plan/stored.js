// Converts the user's work to and from the form that the browser stores and that tabs send to each other.
//
// That form has not changed since it was released, so old work opens, and a tab on an earlier release understands this one.
// It differs in two names: a project's `isEdited` is stored as `isHers`, and the choice `movement-weight` as `thrift`.
/** @import {Given, Site} from "../shared/types.js" */
/** @import {Draft, Project} from "./work.js" */
import { isInDegrees } from "../../pkg/cstlbo.js";
import { keepWork, recallWork } from "../shared/shelf.js";

/** @typedef {Omit<Project, "isEdited"> & {isHers: boolean}} StoredProject */
/** @typedef {{project: Project, shelved: Project[], choices: Record<string, string>, draft?: Draft}} KeptWork */

/**
 * The fields keep their order, because projects are compared as JSON.
 * @param {object} object @param {string} from @param {string} to
 * @returns {any}
 */
function withFieldRenamed(object, from, to) {
  const fields = Object.entries(object).map(([name, value]) => [name === from ? to : name, value]);
  return Object.fromEntries(fields);
}

/** @param {Project} project @returns {StoredProject} */
export const toStored = (project) => withFieldRenamed(project, "isEdited", "isHers");

/**
 * A release read a site in its `units`, even if its `crs` was in degrees. Now that `crs` may count instead, so it is
 * dropped. The site and its plan then stay as the user saw them.
 * @param {Site | undefined} site
 */
function dropContrarySystem(site) {
  if (site?.crs && site.units !== "degrees" && isInDegrees(site)) delete site.crs;
}

/** @param {StoredProject} stored @returns {Project} */
export function fromStored(stored) {
  const { site, result, outdated } = stored;
  const sites = [site, result?.settings.site, outdated?.site, outdated?.result.settings.site];
  for (const own of sites) dropContrarySystem(/** @type {Site | undefined} */ (own));
  return withFieldRenamed(stored, "isHers", "isEdited");
}

/** @param {KeptWork} work @param {Given | undefined} studySettings what Compare needs to run a study on the site */
export function writeWork({ project, shelved, choices, draft }, studySettings) {
  const stored = {
    project: toStored(project),
    shelved: shelved.map(toStored),
    choices: withFieldRenamed(choices, "movement-weight", "thrift"),
    draft,
  };
  return keepWork(stored, studySettings);
}

/** @returns {Promise<KeptWork | undefined>} */
export async function readWork() {
  const stored = await recallWork();
  if (!stored) return undefined;
  return {
    ...stored,
    project: fromStored(stored.project),
    shelved: stored.shelved.map(fromStored),
    choices: withFieldRenamed(stored.choices, "thrift", "movement-weight"),
  };
}

let hasAskedForLastingStorage = false;

/**
 * Asks the browser not to clear the store when space runs low. Firefox puts the question to the user, so it is asked
 * only once, and never of a visitor who has only followed a link.
 */
export function askForLastingStorage() {
  const hasUserActed = navigator.userActivation?.hasBeenActive ?? true;
  if (hasAskedForLastingStorage || !hasUserActed) return;
  hasAskedForLastingStorage = true;
  // Only secure pages have `storage`. A refusal changes nothing, since the page always advises saving the site.
  navigator.storage?.persist?.().catch(() => {});
}
