// Solves a sweep of quick plans beside the user's plan, shows them, and lets the user open one.
/** @import {Sheet, Site, Solved} from "../shared/types.js" */
/** @import {Axis, Layout, QuickPlan} from "./quick-plans.js" */
/** @import {Surveys} from "./surveys.js" */
/** @import {Result, Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { nearest } from "../shared/chart.js";
import { control, offer, one, write } from "../shared/dom.js";
import { count, counted, covered } from "../shared/format.js";
import { warn } from "../shared/notices.js";
import { solveAll } from "../shared/remote.js";
import { lengthOn, unitOfSite } from "../shared/site-frame.js";
import { Surface } from "../shared/surface.js";
import { quickPlansFor, sensorsIn } from "./quick-plans.js";
import { plotTradeoff } from "./tradeoff-plot.js";

/** A plan with more sensors than this is swept only when the user asks. */
const MOST_SWEPT_UNASKED = 150;

/** @param {Layout} layout @param {Site} site */
function describe(layout, site) {
  const sensors = counted(sensorsIn(layout), "sensor");
  const links = layout.connected ? "" : ", not connected";
  return `${sensors}, ${covered(layout.score.coverage)} covered, mean move ${lengthOn(layout.score.movement, site)}${links}`;
}

export class Tradeoffs {
  /** @type {{axis: Axis, subject: string, surface: Surface}[]} */
  #charts = [
    { axis: "number", subject: "the number of sensors", surface: new Surface(one("#by-number", HTMLCanvasElement)) },
    { axis: "movement", subject: "movement", surface: new Surface(one("#by-movement", HTMLCanvasElement)) },
  ];
  /** Empty until a sweep begins. @type {QuickPlan[]} */
  #plans = [];
  /** The plan that the quick plans are set beside. @type {Result | undefined} */
  #basis;
  #stopper = new AbortController();
  #isSweeping = false;

  /** @param {Work} work @param {Surveys} surveys */
  constructor(work, surveys) {
    this.work = work;
    this.surveys = surveys;
    this.#basis = work.project.result;
    for (const { axis, surface } of this.#charts) {
      surface.canvas.addEventListener("click", (event) => {
        const { points } = this.#plot(surface.sheet, axis);
        this.#open(nearest(points, surface.locate(event))?.plan);
      });
    }
    work.addEventListener("change", () => {
      if (!this.#fitsWork()) this.#reset();
      this.#show();
    });
    bind({
      sweep: () => this.#sweep(),
      "stop-sweep": () => this.#stopper.abort(),
      "open-swept": () => this.#open(this.#plans[Number(control("swept").value)]),
    });
  }

  /** Begins the sweep, unless it has begun or would take long. */
  sweepIfSmall() {
    if (this.#plans.length || !this.#basis) return;
    const sensors = this.#basis.layout.length / 2;
    if (sensors <= MOST_SWEPT_UNASKED) void this.#sweep();
  }

  /** Whether the work's plan is still the basis of the quick plans, or is one of them. */
  #fitsWork() {
    const { result } = this.work.project;
    if (!this.#plans.length) return false;
    return result === this.#basis || this.#plans.some(({ layout }) => layout && layout.positions === result?.layout);
  }

  #reset() {
    this.#stopper.abort();
    this.#plans = [];
    this.#isSweeping = false;
    this.#basis = this.work.project.result;
  }

  /** Solves the quick plans that are missing. */
  async #sweep() {
    const { site, result } = this.work.project;
    const { planned } = this.surveys;
    if (!result || !planned) return;
    if (!this.#plans.length) this.#plans = quickPlansFor(site, result, planned);
    const stopper = new AbortController();
    this.#stopper = stopper;
    this.#isSweeping = true;
    this.#show();

    /** @param {QuickPlan} plan @param {Solved} solved */
    const record = (plan, solved) => {
      plan.layout = solved.layout;
      this.#show();
    };
    const unsolved = this.#plans.filter(({ layout }) => !layout);
    await solveAll(unsolved, record, stopper.signal).catch(warn);

    const hasNewerSweep = this.#stopper !== stopper;
    if (hasNewerSweep) return;
    this.#isSweeping = false;
    this.#show();
  }

  /** Makes a quick plan the work's plan. @param {QuickPlan} [plan] */
  #open(plan) {
    if (!plan?.layout) return;
    const { settings, layout } = plan;
    const how = `Basin found this plan in a quick search of ${count(Number(settings.evaluations))} evaluations.`;
    this.work.change({ result: plan.result ?? { settings, layout: layout.positions, how } });
  }

  /** The user's own plan is on both charts. @param {Sheet} sheet @param {Axis} axis */
  #plot(sheet, axis) {
    const { site, result } = this.work.project;
    const plans = this.#plans.filter((plan) => plan.axis === axis || plan.result);
    const label = axis === "number" ? "Sensors" : `Mean move (${unitOfSite(site)})`;
    return plotTradeoff(sheet, plans, { axis, label, openLayout: result?.layout });
  }

  #show() {
    const plans = this.#plans;
    const solved = plans.filter(({ layout }) => layout);
    const isComplete = solved.length > 0 && solved.length === plans.length;
    one("[data-action=sweep]").hidden = this.#isSweeping || isComplete;
    one("[data-action=stop-sweep]").hidden = !this.#isSweeping;
    write(one("#sweep-status"), plans.length ? `${solved.length} of ${plans.length} quick plans` : "");
    one("#swept").hidden = !solved.length;
    for (const { axis, subject, surface } of this.#charts) {
      surface.canvas.hidden = !solved.some((plan) => plan.axis === axis);
      surface.draw(
        (sheet) => this.#plot(sheet, axis).shapes,
        `Coverage against ${subject}. The list below has each plan.`,
      );
    }
    const options = [];
    for (const [index, { layout }] of plans.entries())
      if (layout) options.push([String(index), describe(layout, this.work.site)]);
    offer("swept", options);
  }
}
