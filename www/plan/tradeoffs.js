// Has quick plans solved beside the user's plan, shows them, and lets the user open one.
/** @import {Sheet, Site} from "../shared/types.js" */
/** @import {Axis, Outcome} from "./outcomes.js" */
/** @import {Comparison, Solve} from "./quick-plans.js" */
/** @import {Surveys} from "./surveys.js" */
/** @import {Goal, Result, Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { nearest } from "../shared/chart.js";
import { control, offer, one, write } from "../shared/dom.js";
import { counted, covered } from "../shared/format.js";
import { attempt, tell } from "../shared/notices.js";
import { solveAll } from "../shared/remote.js";
import { lengthOn, unitOfSite, withRole } from "../shared/site-frame.js";
import { Surface } from "../shared/surface.js";
import { meetsTarget, outcomeOf } from "./outcomes.js";
import { compareWithQuickPlans, isRecommended } from "./quick-plans.js";
import { plotTradeoff } from "./tradeoff-plot.js";

/** A plan with more sensors than this is swept only when the user asks. */
const MOST_SWEPT_UNASKED = 150;

/** @param {Outcome} outcome @param {Site} site @param {Goal} [goal] */
function describe({ number, coverage, movement, connected }, site, goal) {
  const parts = [counted(number, "sensor"), `${covered(coverage)} covered`];
  if (withRole(site, "sensor").length) parts.push(`mean move ${lengthOn(movement, site)}`);
  if (!meetsTarget(coverage, goal)) parts.push("below the target");
  if (!connected) parts.push("not connected");
  return parts.join(", ");
}

/** @param {AbortSignal} signal @returns {Solve} */
const inWorkers = (signal) => async (searches, report) => {
  if (!signal.aborted) await solveAll(searches, report, signal);
};

export class Tradeoffs {
  /** @type {{axis: Axis, subject: string, surface: Surface}[]} */
  #charts = [
    { axis: "number", subject: "the number of sensors", surface: new Surface(one("#by-number", HTMLCanvasElement)) },
    { axis: "movement", subject: "movement", surface: new Surface(one("#by-movement", HTMLCanvasElement)) },
  ];
  /** Absent until a sweep begins. @type {Comparison | undefined} */
  #comparison;
  /** Stops the sweep that is running. @type {AbortController | undefined} */
  #sweeper;

  /** @param {Work} work @param {Surveys} surveys */
  constructor(work, surveys) {
    this.work = work;
    this.surveys = surveys;
    for (const { axis, surface } of this.#charts) {
      surface.canvas.addEventListener("click", (event) => {
        const { points } = this.#plot(surface.sheet, axis);
        this.#open(nearest(points, surface.locate(event))?.result);
      });
    }
    surveys.addEventListener("change", () => {
      if (!this.#fitsWork()) this.#replaceComparison(undefined);
      this.#show();
    });
    bind({
      sweep: () => this.#sweep(),
      "stop-sweep": () => this.#sweeper?.abort(),
      "open-swept": () => this.#open(this.#plans[Number(control("swept").value)]?.result),
    });
  }

  /**
   * The last stage of a search: the plan that it found, or a quick plan that is better. The quick plans are kept for the charts.
   * @param {Outcome} found @param {AbortSignal} signal @param {(progress: number) => void} onProgress
   */
  async bestOf(found, signal, onProgress) {
    if (!isRecommended(found.result) || found.number > MOST_SWEPT_UNASKED) return found.result;
    const comparison = await compareWithQuickPlans(this.work.site, found, inWorkers(signal), ({ others, total }) => {
      if (!signal.aborted) onProgress(others.length / total);
    });
    if (!signal.aborted) this.#replaceComparison(comparison);
    return comparison.basis.result;
  }

  /** Begins the sweep, unless it has begun or would take long. */
  sweepIfSmall() {
    const sensors = this.surveys.plan?.planned.ids.length ?? Infinity;
    if (!this.#comparison && sensors <= MOST_SWEPT_UNASKED) void attempt(() => this.#sweep());
  }

  /** The basis and the quick plans, from the fewest sensors up. */
  get #plans() {
    if (!this.#comparison) return [];
    const { basis, others } = this.#comparison;
    // The basis may be one of the quick plans.
    const distinct = others.filter(({ result }) => String(result.layout) !== String(basis.result.layout));
    return [basis, ...distinct].sort((a, b) => a.number - b.number || a.movement - b.movement);
  }

  /** Whether the work's plan is one of those that are compared. A plan keeps its settings when it is adjusted. */
  #fitsWork() {
    return this.#plans.some(({ result }) => result.settings === this.work.project.result?.settings);
  }

  /** @param {Comparison | undefined} comparison */
  #replaceComparison(comparison) {
    this.#sweeper?.abort();
    this.#sweeper = undefined;
    this.#comparison = comparison;
  }

  /** Solves the quick plans of a plan that is already on show. */
  async #sweep() {
    const { plan } = this.surveys;
    if (!plan || plan.isOutdated) return;
    const own = outcomeOf(plan.result, plan.planned);
    const sweeper = new AbortController();
    this.#sweeper = sweeper;
    try {
      await compareWithQuickPlans(plan.site, own, inWorkers(sweeper.signal), (soFar) => {
        if (this.#sweeper !== sweeper) return;
        const beaten = this.#comparison?.basis.result;
        this.#comparison = soFar;
        if (soFar.basis !== own && soFar.basis.result !== beaten) this.#adopt(soFar.basis.result, beaten);
        this.#show();
      });
    } finally {
      if (this.#sweeper === sweeper) this.#sweeper = undefined;
      this.#show();
    }
  }

  /** Puts a better plan in the place of a beaten one, unless the user has gone on to another. @param {Result} better @param {Result} [beaten] */
  #adopt(better, beaten) {
    if (this.work.project.result !== beaten) return;
    this.work.change({ result: better });
    tell(["A quick search found a better plan, which is now shown."]);
  }

  /** @param {Result} [result] */
  #open(result) {
    if (result && result !== this.work.project.result) this.work.change({ result });
  }

  /** The user's own plan is on both charts, and so is a plan that was adjusted. @param {Sheet} sheet @param {Axis} axis */
  #plot(sheet, axis) {
    const { plan } = this.surveys;
    const plans = this.#plans;
    const isAmongThem = plans.some(({ result }) => result === plan?.result);
    if (plan && !isAmongThem) plans.push(outcomeOf(plan.result, plan.planned));
    const outcomes = plans.filter((outcome) => (outcome.axis ?? axis) === axis);
    const label = axis === "number" ? "Sensors" : `Mean move (${unitOfSite(this.work.site)})`;
    const goal = this.#comparison?.basis.result.goal;
    return plotTradeoff(sheet, outcomes, { axis, label, goal, openLayout: plan?.result.layout });
  }

  #show() {
    const { basis, others = [], total = 0 } = this.#comparison ?? {};
    const isComplete = others.length > 0 && others.length === total;
    one("[data-action=sweep]").hidden = Boolean(this.#sweeper) || isComplete;
    one("[data-action=stop-sweep]").hidden = !this.#sweeper;
    write(one("#sweep-status"), total ? `${others.length} of ${total} quick plans` : "");
    one("#swept").hidden = !others.length;
    for (const { axis, subject, surface } of this.#charts) {
      surface.canvas.hidden = !others.some((outcome) => outcome.axis === axis);
      surface.draw(
        (sheet) => (surface.canvas.hidden ? [] : this.#plot(sheet, axis).shapes),
        `Coverage against ${subject}. The list below has each plan.`,
      );
    }
    const options = this.#plans.map((outcome, i) => [String(i), describe(outcome, this.work.site, basis?.result.goal)]);
    offer("swept", options);
  }
}
