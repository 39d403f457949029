// The site as it stands and as planned, measured in a worker whenever either changes.
/** @import {Site, Survey} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Result, Work} from "./work.js" */
import { partsOf } from "../shared/faults.js";
import { withRole } from "../shared/site-frame.js";
import { settingsOf } from "./work.js";

/** @param {Site} site @returns {Site} */
const withoutReach = (site) => ({
  ...site,
  defaults: { ...site.defaults, reach: null },
  features: site.features.map((own) => ({ ...own, properties: { ...own.properties, reach: undefined } })),
});

/** Sends "change" when a survey has come, or has gone out of date. */
export class Surveys extends EventTarget {
  /** @type {Survey | undefined} */
  today;
  /** @type {Survey | undefined} */
  planned;
  /** Why the site cannot be measured, or planned. */
  fault = "";
  /** @type {{site?: Site, result?: Result}} */
  #measured = {};
  /** Ends when the surveys are those of the work as it is. */
  settled = Promise.resolve();

  /** @param {Work} work @param {Remote} remote */
  constructor(work, remote) {
    super();
    this.work = work;
    this.remote = remote;
    work.addEventListener("change", () => {
      const { site, result } = work.project;
      if (site !== this.#measured.site || this.fault) this.today = undefined;
      if (result !== this.#measured.result) this.planned = undefined;
      this.#measured = { site, result };
      this.dispatchEvent(new Event("change"));
      this.settled = this.settled.then(() => this.#measure());
    });
  }

  async #measure() {
    const measured = this.#measured;
    const { site, result } = this.work.project;
    let { today, planned } = this;
    let fault = "";
    try {
      if (!withRole(site, "field").length) throw new Error("The site needs an outline: draw one, or open a file.");
      today ??= await this.remote.call("survey", settingsOf(site), null, false);
      planned ??= result && (await this.remote.call("survey", result.settings, result.layout, true));
    } catch (thrown) {
      const { kind, reason } = partsOf(thrown);
      fault = reason.charAt(0).toUpperCase() + reason.slice(1);
      // A sensor that cannot reach allowed ground stops a plan, but not the measuring of today.
      if (kind === "unreachable")
        today = await this.remote.call("survey", settingsOf(withoutReach(site)), null, false).catch(() => undefined);
    }
    if (measured !== this.#measured) return;
    Object.assign(this, { today, planned, fault });
    this.dispatchEvent(new Event("change"));
  }
}
