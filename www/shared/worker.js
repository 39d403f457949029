// Runs the optimiser off the page's thread, so that no setting can freeze the controls.
/** @import {Frame, Given, Site, Solved} from "./types.js" */
/** @import * as Full from "../../pkg/cstlbo.js" */
/** @import * as Slim from "../../pkg/slim/cstlbo.js" */
import { bindingsOf } from "./bindings.js";
import { needConstants } from "./constants.js";
import { packed } from "./faults.js";
import { column } from "./history.js";

/** How many points of a finished run's curve are kept. */
const CURVE_POINTS = 101;
/** The address of the pages, beside which the CEC constants lie. */
let baseUrl = "";
/** @type {typeof Slim | typeof Full} */
let rust;
/** @type {Slim.Timeline | undefined} */
let openTimeline;
/** @type {Full.Cover | undefined} */
let covering;

/** @param {Given} settings */
async function newTimeline(settings) {
  if ("missingConstants" in rust) await needConstants(rust, settings, baseUrl);
  return new rust.Timeline(settings);
}

function current() {
  if (!openTimeline) throw new Error("No run is open.");
  return openTimeline;
}

function full() {
  if (!("readPositions" in rust)) throw new Error("This needs the full build.");
  return rust;
}

export const calls = {
  /** @param {{name: "slim" | "full", module: WebAssembly.Module}} build @param {string} address */
  async load({ name, module }, address) {
    baseUrl = address;
    rust = await bindingsOf(name);
    await rust.default({ module_or_path: module });
  },

  /** @param {Given} settings */
  async open(settings) {
    openTimeline?.free();
    openTimeline = undefined;
    openTimeline = await newTimeline(settings);
  },

  /** @param {number} iteration @param {number} seconds @param {boolean} rematch @returns {Frame} */
  seek(iteration, seconds, rematch) {
    const timeline = current();
    timeline.rematch(rematch);
    const arrived = timeline.seek(iteration, seconds);
    return { ...timeline.snapshot(), arrived, history: timeline.history() };
  },

  /**
   * As `seek`, with the population and one of its members.
   * @param {number} iteration @param {number} seconds @param {boolean} rematch @param {number} [watched] @returns {Frame}
   */
  seekClass(iteration, seconds, rematch, watched) {
    const frame = calls.seek(iteration, seconds, rematch);
    const classView = current().classView();
    if (!classView) return frame;
    const [view, coordinates] = classView;
    const { length } = frame.best;
    const layouts = view.members.map((_, place) => coordinates.subarray(place * length, (place + 1) * length));
    const member = watched === undefined ? null : current().member(watched);
    return { ...frame, population: { ...view, layouts }, member };
  },

  /** @param {string} format @returns {string} */
  file(format) {
    const content = current().file(format);
    return typeof content === "string" ? content : `${JSON.stringify(content)}\n`;
  },

  /** @param {Uint8Array} bytes @param {Full.PositionChoices} choices */
  readPositions: (bytes, choices) => full().readPositions(bytes, choices),

  /** @param {Uint8Array} bytes @param {string} name @param {Full.ResultChoices} choices */
  readResults: (bytes, name, choices) => full().readResults(bytes, name, choices),

  /** @param {Uint8Array} bytes @param {Partial<Full.SiteChoices>} choices */
  readSite: (bytes, choices) => full().readSite(bytes, choices),

  /** @param {Given} settings */
  siteOf: (settings) => full().siteOf(settings),

  /** @param {Site} site */
  completeSite: (site) => full().completeSite(site),

  /** @param {Given} settings @param {number[] | null} layout @param {boolean} withFailures */
  survey: (settings, layout, withFailures) => full().survey(settings, layout, withFailures),

  /** @param {Given} settings @param {number[]} layout @param {number} sensor @param {number[]} point in the site's coordinates */
  moveSensor: (settings, layout, sensor, [x, y]) => full().moveSensor(settings, layout, sensor, x, y),

  /** @param {Given} settings @param {number[]} layout @param {string} format */
  planFile: (settings, layout, format) => full().planFile(settings, layout, format),

  /** Works on a question of covering for about this long; the first call poses it. @param {Given} settings @param {number} seconds */
  cover(settings, seconds) {
    const { Cover } = full();
    covering ??= new Cover(settings);
    return covering.work(seconds);
  },

  /** @param {Given} settings @returns {Promise<Solved>} */
  async solve(settings) {
    const timeline = await newTimeline(settings);
    const began = performance.now();
    timeline.seek(Infinity, Infinity);
    const seconds = (performance.now() - began) / 1000;
    const { fitness, evaluations, layout } = timeline.snapshot();
    const history = timeline.history();
    timeline.free();
    const curve = {
      iteration: column(history, "iteration", CURVE_POINTS),
      evaluations: column(history, "evaluations", CURVE_POINTS),
      best: column(history, "best", CURVE_POINTS),
    };
    return { fitness, evaluations, seconds, layout, curve };
  },
};

// Calls are answered strictly in the order that they came.
let queue = Promise.resolve();
addEventListener("message", ({ data: [name, ...args] }) => {
  queue = queue
    .then(() => Reflect.get(calls, name)(...args))
    .then(
      (value) => postMessage({ value }),
      (fault) => postMessage({ fault: packed(fault) }),
    );
});
