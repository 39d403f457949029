// The site as it stands and as planned, measured in a worker whenever either changes.
/** @import {Site, Survey} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Result, Work} from "./work.js" */
import { partsOf } from "../shared/faults.js";
import { withRole } from "../shared/site-frame.js";
import { settingsOf } from "./work.js";

/**
 * @typedef {object} MeasuredPlan A plan with the site that it was made for, and the surveys of both.
 * @property {Site} site
 * @property {Result} result
 * @property {Survey} today
 * @property {Survey} planned
 * @property {boolean} isOutdated whether the user's site is no longer this one
 * @property {boolean} hasBackdrop whether the user's picture belongs behind this site
 */

/** @typedef {{survey?: Survey, fault?: string}} Measurement */

/** @param {Site} site @returns {Site} */
const withoutReach = (site) => ({
  ...site,
  defaults: { ...site.defaults, reach: null },
  features: site.features.map((own) => ({ ...own, properties: { ...own.properties, reach: undefined } })),
});

/** Calls the new sensors N1, N2, …, which fit on a map. A name that a sensor of today has is skipped. @param {Survey} survey @returns {Survey} */
function withShortNames(survey) {
  const ids = survey.ids.slice(0, survey.plan.start.length);
  const taken = new Set(ids);
  for (let number = 1; ids.length < survey.ids.length; number++) if (!taken.has(`N${number}`)) ids.push(`N${number}`);
  return { ...survey, ids };
}

/** @param {unknown} thrown */
function faultText(thrown) {
  const { reason } = partsOf(thrown);
  return reason.charAt(0).toUpperCase() + reason.slice(1);
}

/** Sends "change" when a survey has come, or has gone out of date. */
export class Surveys extends EventTarget {
  /** Sites and plans are never changed in place, so each is measured once. @type {WeakMap<Site | Result, Measurement>} */
  #measurements = new WeakMap();
  /** The plan with a sensor that is being dragged. It is shown in the place of the work's plan. @type {Result | undefined} */
  #tried;
  /** Ends when the surveys are those of the work as it is. */
  settled = Promise.resolve();

  /** @param {Work} work @param {Remote} remote */
  constructor(work, remote) {
    super();
    this.work = work;
    this.remote = remote;
    work.addEventListener("change", () => {
      this.stopTrying();
      this.settled = this.settled.then(() => this.#measure());
    });
  }

  /** @param {Site | Result | undefined} subject @returns {Measurement} */
  #measurementOf(subject) {
    return (subject && this.#measurements.get(subject)) ?? {};
  }

  get today() {
    return this.#measurementOf(this.work.site).survey;
  }

  /** Why the site cannot be measured, or planned. */
  get fault() {
    return this.#measurementOf(this.work.site).fault ?? this.#measurementOf(this.work.project.result).fault;
  }

  /** The latest plan, once it is measured. @returns {MeasuredPlan | undefined} */
  get plan() {
    const { outdated, backdrop } = this.work.project;
    const site = outdated?.site ?? this.work.site;
    const result = this.#tried ?? this.work.lastResult;
    const today = this.#measurementOf(site).survey;
    const planned = this.#measurementOf(result).survey;
    if (!result || !today || !planned) return undefined;
    const hasBackdrop = Boolean(backdrop) && (outdated?.fitsBackdrop ?? true);
    return { site, result, today, planned, isOutdated: Boolean(outdated), hasBackdrop };
  }

  /** Shows a plan that is not yet the work's, until the work changes. @param {Result} result @param {Survey} survey */
  tryOut(result, survey) {
    this.#measurements.set(result, { survey: withShortNames(survey) });
    this.#tried = result;
    this.dispatchEvent(new Event("change"));
  }

  stopTrying() {
    this.#tried = undefined;
    this.dispatchEvent(new Event("change"));
  }

  async #measure() {
    const { project, lastResult } = this.work;
    for (const subject of [project.site, project.outdated?.site, lastResult]) {
      if (!subject || this.#measurements.has(subject)) continue;
      const measuring = "layout" in subject ? this.#measurePlan(subject) : this.#measureSite(subject);
      this.#measurements.set(subject, await measuring);
    }
    this.dispatchEvent(new Event("change"));
  }

  /** @param {Site} site @returns {Promise<Measurement>} */
  async #measureSite(site) {
    if (!withRole(site, "field").length) return { fault: "The site needs an outline: draw one, or open a file." };
    /** @param {Site} version */
    const surveyOf = (version) => this.remote.call("survey", settingsOf(version), null, false);
    try {
      return { survey: await surveyOf(site) };
    } catch (thrown) {
      // A sensor that cannot reach allowed ground stops a plan, but not the measuring of today.
      const isUnreachable = partsOf(thrown).kind === "unreachable";
      const survey = isUnreachable ? await surveyOf(withoutReach(site)).catch(() => undefined) : undefined;
      return { survey, fault: faultText(thrown) };
    }
  }

  /** @param {Result} result @returns {Promise<Measurement>} */
  async #measurePlan({ settings, layout }) {
    try {
      return { survey: withShortNames(await this.remote.call("survey", settings, layout, true)) };
    } catch (thrown) {
      return { fault: faultText(thrown) };
    }
  }
}
