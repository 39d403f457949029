// Lets the user drag a plan's sensors. Rust says where a sensor may stand, and the map shows only what Rust has surveyed.
/** @import {Given} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {SiteMap} from "./map.js" */
/** @import {Surveys} from "./surveys.js" */
/** @import {Result, Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { attempt, tell } from "../shared/notices.js";
import { distance } from "../shared/points.js";
import { withRole } from "../shared/site-frame.js";
import { HIT_RADIUS } from "./selection.js";

/**
 * @typedef {object} Drag
 * @property {Result} before the plan when the drag began
 * @property {number} sensor
 * @property {number[]} offset from the pointer to the sensor, in pixels
 * @property {number[]} pointer where it was last seen
 * @property {number[]} [wanted] the latest point of the site that the worker has not been asked about
 * @property {Result} [after] the plan as it was last surveyed
 * @property {boolean} [isAsking] whether the worker is at it
 * @property {boolean} [isDropped]
 */

/** What was said of how a plan was found is not true of another layout. @param {Result} result @param {number[]} layout @returns {Result} */
const adjusted = ({ settings, goal }, layout) => ({ settings, layout, how: "", goal, isAdjusted: true });

/** The map's editor in the Result step. A `place` is in pixels on the sheet. */
export class Adjuster {
  /** It lasts until the last survey has come. @type {Drag | undefined} */
  #drag;
  /** The sensor that was last tapped or dragged, and the settings of its plan. @type {{sensor: number, settings: Given} | undefined} */
  #choice;

  /** @param {Work} work @param {Surveys} surveys @param {SiteMap} map @param {Remote} remote */
  constructor(work, surveys, map, remote) {
    this.work = work;
    this.surveys = surveys;
    this.map = map;
    this.remote = remote;
    work.addEventListener("change", () => (this.#drag = undefined));
    bind({ "undo-adjustment": () => work.undo() });
  }

  /** The sensor whose view stands out. A plan keeps its settings when it is adjusted. */
  get chosen() {
    return this.#choice?.settings === this.surveys.plan?.result.settings ? this.#choice?.sensor : undefined;
  }

  /** Chooses the sensor that is here, or else none. @param {number[]} place */
  tap(place) {
    const { plan } = this.surveys;
    if (!plan) return;
    const distances = plan.planned.plan.positions.map((other) => distance(this.map.place.onSheet(other), place));
    const sensor = distances.indexOf(Math.min(...distances));
    this.#choice = distances[sensor] <= HIT_RADIUS ? { sensor, settings: plan.result.settings } : undefined;
    this.map.redraw();
  }

  /** Begins a drag, and says whether there is a sensor here. @param {number[]} place */
  grab(place) {
    // Each press of a key is a drag of its own, and may come before the last one has been surveyed.
    if (this.#drag && distance(this.#drag.pointer, place) < HIT_RADIUS) {
      this.#drag.isDropped = false;
      return true;
    }
    const { plan } = this.surveys;
    if (!plan || this.#drag) return false;
    this.tap(place);
    const sensor = this.chosen;
    if (sensor === undefined) return false;
    if (withRole(plan.site, "sensor")[sensor]?.properties.fixed) {
      tell([`Sensor ${plan.planned.ids[sensor]} is fixed, so it cannot be moved.`]);
      return false;
    }
    const [x, y] = this.map.place.onSheet(plan.planned.plan.positions[sensor]);
    const offset = [x - place[0], y - place[1]];
    this.#drag = { before: plan.result, sensor, offset, pointer: place };
    return true;
  }

  /** @param {number[]} place */
  drag(place) {
    const drag = this.#drag;
    if (!drag) return;
    drag.pointer = place;
    drag.wanted = this.map.place.onSite([place[0] + drag.offset[0], place[1] + drag.offset[1]]);
    if (!drag.isAsking) void attempt(() => this.#follow(drag));
  }

  /** @param {boolean} keep */
  drop(keep) {
    const drag = this.#drag;
    if (!drag) return;
    drag.isDropped = true;
    if (!keep) this.#abandon();
    else if (!drag.isAsking) this.#finish(drag);
  }

  /** Asks for one survey at a time, always of the latest point, so that a slow survey leaves no queue behind it. @param {Drag} drag */
  async #follow(drag) {
    const { before, sensor } = drag;
    drag.isAsking = true;
    try {
      while (drag.wanted) {
        const point = drag.wanted;
        drag.wanted = undefined;
        const { layout, survey } = await this.remote.call("moveSensor", before.settings, before.layout, sensor, point);
        if (this.#drag !== drag) return;
        const hasMoved = layout.some((coordinate, i) => coordinate !== before.layout[i]);
        drag.after = hasMoved ? adjusted(before, layout) : before;
        this.surveys.tryOut(drag.after, survey);
      }
    } finally {
      drag.isAsking = false;
      if (this.#drag === drag && drag.isDropped) this.#finish(drag);
    }
  }

  /** A whole drag is one change of the work, which Undo takes back. @param {Drag} drag */
  #finish({ before, after = before }) {
    if (after === before) this.#abandon();
    else this.work.change({ result: after });
  }

  #abandon() {
    this.#drag = undefined;
    this.surveys.stopTrying();
  }
}
