// Holds the user's work: a site, the goal, and the finished plan. It has undo, and is kept in the browser.
/** @import {Feature, Given, Site} from "../shared/types.js" */
/** @import {StoredProject} from "./stored.js" */
import { tell } from "../shared/notices.js";
import { withRole } from "../shared/site-frame.js";
import { exampleNamed, EXAMPLES } from "./examples.js";
import { fromStored, readWork, toStored, writeWork } from "./stored.js";

// The fields of the next seven types are stored in the browser. To rename one, translate it in stored.js.

/**
 * @typedef {object} Backdrop A picture behind the site.
 * @property {string} href
 * @property {number[]} corner the upper left corner, in the site's coordinates
 * @property {number[]} size the width and height, in the site's unit
 */

/**
 * @typedef {object} Goal What the user asked for.
 * @property {"best" | "fewest" | "radius"} kind
 * @property {number} [target] the share of the ground to cover
 */

/**
 * @typedef {object} Result A finished plan.
 * @property {Given} settings
 * @property {number[]} layout every sensor's x and then every sensor's y, in the field's coordinates
 * @property {string} how a sentence on how the plan was found
 * @property {Goal} [goal] absent unless the page's own search recommended the plan
 * @property {string} [answer] what a release stored in the place of a goal: a sentence that gives the number of sensors or the radius
 * @property {boolean} [isAdjusted] whether the user has moved one of its sensors
 * @property {boolean} [isReplay] whether it comes from a link or a saved run, and was not made here
 */

/**
 * @typedef {object} Outdated A plan whose site has changed since.
 * @property {Result} result
 * @property {Site} site as it was when the plan was made
 * @property {boolean} fitsBackdrop whether the project's picture is still the one that lay behind that site
 */

/**
 * @typedef {object} Project
 * @property {string} name
 * @property {Site} site
 * @property {Backdrop} [backdrop]
 * @property {Result} [result] always a plan of this very site
 * @property {Outdated} [outdated] absent if there is a result
 * @property {boolean} isEdited false only for an example that the user has not changed
 * @property {boolean} [isFitted] true while the outline is only a rectangle around the sensors
 * @property {boolean} [needsScale] true while a tracing's picture has not been scaled, so that its lengths mean nothing
 * @property {boolean} [needsRadius] true while a tracing has only the default radius, which means nothing at its scale
 */

/** A shape that is being drawn. @typedef {{tool: string, corners: number[][]}} Draft */

/**
 * @typedef {object} TabMessage What a tab tells the others about its project.
 * @property {number} line the project's id, which lasts through all its changes
 * @property {StoredProject} project
 * @property {boolean} isReply whether it answers a tab that has begun another project, and is about to store that over this one
 */

const MOST_UNDO_STEPS = 100;
const MOST_SHELVED = 8;

/** The settings that measure a site as it stands. @param {Site} site @returns {Given} */
export const settingsOf = (site) => ({ site, sensors: withRole(site, "sensor").length });

/**
 * A plan belongs to one site. It goes out of date when the site changes, and holds again if the site is changed back.
 * @param {Project} project @param {Partial<Project>} changes
 * @returns {Project}
 */
function withChanges(project, changes) {
  const { outdated: earlier, ...changed } = { ...project, ...changes };
  if (changes.result) return changed;
  const { site, result } = project;
  const last = result && changes.site ? { result, site, fitsBackdrop: true } : earlier;
  if (!last) return changed;
  const isSameSite = JSON.stringify(last.site) === JSON.stringify(changed.site);
  if (isSameSite) return { ...changed, result: last.result };
  const fitsBackdrop = last.fitsBackdrop && changed.backdrop === project.backdrop;
  return { ...changed, result: undefined, outdated: { ...last, fitsBackdrop } };
}

/**
 * Sends these events:
 * - "leave" before another project is opened, which is the last chance to change the old one;
 * - "open" when another project has taken the place of the old one;
 * - "change" after every change, and after "open";
 * - "shelve" when another tab's project has been put on the shelf.
 *
 * Tabs share one store, and the last to write wins. So each tab shelves what the others are working on.
 */
export class Work extends EventTarget {
  /** @type {Project} */
  project = exampleNamed(Object.keys(EXAMPLES)[0]);
  /** The user's projects that were replaced by others, the latest first. @type {Project[]} */
  shelved = [];
  /** The values of the controls under Goal, by their names, and the step on show. @type {Record<string, string>} */
  choices = {};
  /** @type {Draft | undefined} */
  draft;
  /** Gives the settings that Compare adds to the site's own. @type {() => Given} */
  goalSettings = () => ({});
  /** What undo goes back to, the latest last. @type {{project: Project, wasReplaced: boolean}[]} */
  #undoSteps = [];
  #hasWarnedOfStorage = false;
  #tabs = new BroadcastChannel("cstlbo-plan");
  #projectId = Math.random();
  /** The latest version of each project of another tab, by its id. @type {Map<number, Project>} */
  #inOtherTabs = new Map();

  constructor() {
    super();
    this.#tabs.onmessage = ({ data }) => this.#shelveFromTab(data);
  }

  get site() {
    return this.project.site;
  }

  /** The latest plan, even if it is out of date. */
  get lastResult() {
    return this.project.result ?? this.project.outdated?.result;
  }

  get hasSensors() {
    return withRole(this.site, "sensor").length > 0;
  }

  get canUndo() {
    return this.#undoSteps.length > 0;
  }

  /** Takes up the work that the browser has stored, if there is any. */
  async recall() {
    Object.assign(this, await readWork());
  }

  /** Stores the work in the browser. If that is refused, the user is told once. */
  async keep() {
    const settings = { ...settingsOf(this.site), ...this.goalSettings() };
    const hasSensors = Boolean(settings.sensors || settings.add);
    try {
      await writeWork(this, hasSensors ? settings : undefined);
    } catch {
      if (this.#hasWarnedOfStorage) return;
      this.#hasWarnedOfStorage = true;
      tell(["This browser will not store your work, so a reload will lose it.", "Save the site to keep it."]);
    }
  }

  /** Puts another project in the place of this one. @param {Project} project */
  open(project) {
    this.dispatchEvent(new Event("leave"));
    this.#addUndoStep({ wasReplaced: true });
    this.#replaceProject(project);
  }

  /** @param {Partial<Project>} changes */
  change(changes) {
    this.#addUndoStep({ wasReplaced: false });
    this.#setProject({ ...withChanges(this.project, changes), isEdited: true }, { isAnother: false });
  }

  /** @param {Feature[]} features */
  setFeatures(features) {
    const site = { ...this.site, features };
    const before = withRole(this.site, "field");
    const after = withRole(site, "field");
    const hasSameOutline = after.length === before.length && after[0] === before[0];
    this.change({ site, isFitted: this.project.isFitted && hasSameOutline });
  }

  undo() {
    const step = this.#undoSteps.pop();
    if (!step) return;
    if (step.wasReplaced) this.#replaceProject(step.project);
    else this.#setProject(step.project, { isAnother: step.project.site.units !== this.site.units });
  }

  /** @param {{wasReplaced: boolean}} how */
  #addUndoStep({ wasReplaced }) {
    this.#undoSteps.push({ project: this.project, wasReplaced });
    if (this.#undoSteps.length > MOST_UNDO_STEPS) this.#undoSteps.shift();
  }

  /** Shelves the present project, unless it is an unchanged example, and takes up another. @param {Project} project */
  #replaceProject(project) {
    const shelved = this.shelved.filter((other) => other !== project && other !== this.project);
    if (this.project.isEdited) shelved.unshift(this.project);
    this.shelved = shelved.slice(0, MOST_SHELVED);
    this.#setProject(project, { isAnother: true });
  }

  /** @param {Project} project @param {{isAnother: boolean}} how whether it is more than a new version of the present one */
  #setProject(project, { isAnother }) {
    this.project = project;
    if (isAnother) this.#projectId = Math.random();
    this.#tellOtherTabs({ isReply: false });
    if (isAnother) this.dispatchEvent(new Event("open"));
    this.dispatchEvent(new Event("change"));
    void this.keep();
  }

  /** @param {{isReply: boolean}} how */
  #tellOtherTabs({ isReply }) {
    if (!this.project.isEdited) return;
    /** @type {TabMessage} */
    const message = { line: this.#projectId, project: toStored(this.project), isReply };
    this.#tabs.postMessage(message);
  }

  /** Shelves another tab's project, in the place of its earlier version. @param {TabMessage} message */
  #shelveFromTab({ line: id, project: stored, isReply }) {
    const project = fromStored(stored);
    const earlier = this.#inOtherTabs.get(id);
    if (!isReply && !earlier) this.#tellOtherTabs({ isReply: true });

    let others = this.shelved.filter((other) => other !== earlier);
    if (isReply) {
      // Both tabs may have read this project from the store, so it may be on the shelf already.
      const text = JSON.stringify(project);
      others = others.filter((other) => JSON.stringify(other) !== text);
    }
    this.shelved = [project, ...others].slice(0, MOST_SHELVED);
    this.#inOtherTabs.set(id, project);
    this.dispatchEvent(new Event("shelve"));
    if (isReply) void this.keep();
  }
}
