// Shows a study's results on the page, and exports them.
/** @import {Report} from "../shared/types.js" */
/** @import {Group} from "./cases.js" */
/** @import {Experiment, Finished} from "./experiment.js" */
/** @import {Imports} from "./imports.js" */
import { report, reportFile, resolve, runsFile } from "../../pkg/cstlbo.js";
import { bind } from "../shared/actions.js";
import { fragment } from "../shared/address.js";
import { labelOf, problemLabel } from "../shared/catalogue.js";
import { nearest } from "../shared/chart.js";
import { describeRule, describeSettings } from "../shared/describe.js";
import { all, control, make, offer, onChange, one, paragraphs, write } from "../shared/dom.js";
import { download } from "../shared/download.js";
import { count, counted, listed } from "../shared/format.js";
import { savePicture } from "../shared/picture.js";
import { Surface } from "../shared/surface.js";
import { inLight } from "../shared/theme.js";
import { casesOf, groupsOf, hasOwnRuns } from "./cases.js";
import { claimOf } from "./claim.js";
import { boxPlots, curvesScene } from "./plots.js";
import { reading, resultOf } from "./readings.js";
import { medianLayout, saveCurves, saveLayouts } from "./sheets.js";
import { detailTable, ranksTable, suiteTables } from "./tables.js";
import { verdict } from "./verdict.js";

// These three are in pixels.
const DOT_HIT_RADIUS = 14;
const SAVED_PLOT_WIDTH = 800;
const SAVED_PLOT_HEIGHT = 500;

/** A run's value in the list of runs to replay. @param {Finished} run */
const keyOf = ({ algorithm, run }) => `${algorithm} ${run}`;

/** The address that replays a run: on Plan for the area model, and otherwise on Deploy. @param {Experiment} experiment @param {Finished} run */
function replayLink({ request, study }, { problem, algorithm, seed }) {
  const search = { algorithm, rule: study.rules[algorithm] ?? null, seed };
  if (study.settings.model !== "area") {
    const benchmark = problem === "wsn" ? {} : { problem, dimension: study.dimension };
    return `./#${fragment({ ...request.settings, ...benchmark, ...search })}`;
  }
  const { site, ...settings } = study.settings;
  // Plan has the user's site already, so the link only refers to it.
  if (request.entries.suite === "site") return `plan.html#${fragment({ ...settings, ...search }, { on: "site" })}`;
  return `plan.html#${fragment({ ...settings, site, ...search })}`;
}

/** @param {Experiment} experiment @param {Report} studyReport */
function paperNote({ hasPaperFigures, hasPaperBudget }, studyReport) {
  if (!hasPaperFigures || !studyReport.publishedOnly.length) return "";
  const difference = hasPaperBudget ? "" : ". This study has a different budget";
  const budget = `The paper's figures are for 30 runs of 1000 iterations with population 30${difference}.`;
  return `${budget} R-GWO and BSO are defined in journal articles that we could not get, so they are not run.`;
}

export class Results {
  #curves = new Surface(one("#curves", HTMLCanvasElement));
  #boxes = new Surface(one("#boxes", HTMLCanvasElement));
  /** @type {Surface[]} */
  #layouts = [];
  /** The results of the case on show. @type {Group[]} */
  #groups = [];
  /** The most evaluations that any algorithm had, or 0 if they all had the same. */
  mostEvaluations = 0;

  /** @param {() => Experiment} currentExperiment @param {Imports} imports */
  constructor(currentExperiment, imports) {
    this.currentExperiment = currentExperiment;
    this.imports = imports;
    for (const name of ["shown", "holm", "by-run", "raw"]) onChange(name, () => this.show());
    this.#boxes.canvas.addEventListener("click", (event) => {
      const { dots } = boxPlots(this.#boxes.sheet, this.#groups);
      this.#replay(nearest(dots, this.#boxes.locate(event), DOT_HIT_RADIUS)?.run);
    });
    bind({
      replay: () => this.#replay(this.#runsOnShow.find((run) => keyOf(run) === control("replay").value)),
      // Exports are for paper, so their pictures are light.
      export: (button) => inLight(() => this.#export(button.dataset.what ?? "")),
    });
  }

  get #runsOnShow() {
    return this.#groups.flatMap(({ runs }) => runs);
  }

  get #reportOptions() {
    return {
      reference: this.imports.referenceAmong(this.imports.merged().records),
      holm: control("holm").checked,
      byRun: control("by-run").checked,
      paper: this.currentExperiment().hasPaperFigures,
      tolerance: control("raw").checked ? 0 : null,
    };
  }

  /** Leaving the page would stop a study that is running, so then the replay opens in a new tab. @param {Finished} [run] */
  #replay(run) {
    const experiment = this.currentExperiment();
    if (run) open(replayLink(experiment, run), experiment.working ? "_blank" : "_self");
  }

  show() {
    const experiment = this.currentExperiment();
    const { finished, study, hasPaperBudget } = experiment;
    const { records, warnings } = this.imports.merged();
    one("#results").hidden = !records.length;
    if (!records.length) return;

    const studyReport = report(records, this.#reportOptions);
    this.#showVerdict(
      studyReport,
      warnings.map((note) => note.text),
    );
    this.#showUnequalEvaluations(studyReport);
    this.#showSuite(studyReport);

    this.#groups = groupsOf(control("shown").value, studyReport, records, finished);
    this.#showWhatApplies();
    this.#showPlots();
    this.#offerReplays();
    one("#detail").replaceChildren(detailTable(studyReport, this.#groups, hasPaperBudget));
    one("#unmatched").hidden = !study.settings.rematch;
    write(one("#paper-note"), paperNote(experiment, studyReport));
    this.#showLayouts();
  }

  /** @param {Report} studyReport @param {string[]} importWarnings */
  #showVerdict(studyReport, importWarnings) {
    const experiment = this.currentExperiment();
    const { working, finished, study } = experiment;
    const found = claimOf(experiment, studyReport);
    one("#claim").replaceChildren(...(found ? [make("b", {}, found.claim), ` ${found.limits}`] : []));
    // Problems that have no finished run yet count too, once the study has begun.
    const problems = Math.max(casesOf(studyReport).length, finished.length ? study.problems.length : 0);
    one("#verdict").replaceChildren(...paragraphs(verdict(studyReport, problems)));
    // While runs come in, the report would warn that the algorithms have unequal numbers of them.
    const warnings = working ? importWarnings : [...importWarnings, ...studyReport.warnings];
    one("#cautions").replaceChildren(...paragraphs(warnings));
    one("#raw").hidden = !studyReport.tolerance && !control("raw").checked;
    // The ranks on a single problem only repeat the order of its means.
    one("#ranks").hidden = studyReport.tallies.length === 0 || (problems === 1 && !studyReport.byRun);
    one("#ranks").replaceChildren(ranksTable(studyReport));
  }

  /** @param {Report} studyReport */
  #showUnequalEvaluations(studyReport) {
    const { finished, study } = this.currentExperiment();
    const [least, most] = studyReport.unequalEvaluations ?? [0, 0];
    this.mostEvaluations = most;
    one("#unequal").hidden = !most;
    one("[data-action=level]").hidden = !finished.length || study.settings.evaluations === most;
    write(
      one("#unequal span"),
      `This comparison is not fair, because the algorithms had from ${count(least)} to ${count(most)} evaluations.`,
    );
  }

  /** The table of all cases, and the list that chooses one. @param {Report} studyReport */
  #showSuite(studyReport) {
    const options = casesOf(studyReport).map(({ key, label }) => [key, label]);
    offer("shown", options);
    for (const element of all("#suite, [name=shown]")) element.hidden = options.length === 1;
    write(one("#problem-title"), options.length === 1 ? options[0][1] : "One problem in detail");
    /** @param {string} key */
    const chooseCase = (key) => {
      control("shown").value = key;
      this.show();
      control("shown").focus();
    };
    one("#table").replaceChildren(...suiteTables(studyReport, this.currentExperiment().hasPaperBudget, chooseCase));
  }

  /** Imported runs have no curves, layouts or replays, so those are hidden until a run is made here. */
  #showWhatApplies() {
    const { finished } = this.currentExperiment();
    for (const element of all("#curves, #replays, [data-what=curves]")) element.hidden = !hasOwnRuns(this.#groups);
    for (const element of all("[data-what=runs], [data-what=curve-sheet]")) element.hidden = !finished.length;
    const hasRuns = this.#groups.some(({ cell }) => cell.runs);
    for (const element of all(".plots, #plots-note, [data-what=boxes]")) element.hidden = !hasRuns;
    one("[data-what=layout-sheet]").hidden = !this.#groups.some(({ runs }) => runs[0]?.solved.layout);
  }

  #showPlots() {
    const groups = this.#groups;
    const byEvaluations = Boolean(this.currentExperiment().study.settings.evaluations);
    const problem = problemLabel(groups[0].cell.problem);
    const drawn = groups.filter(({ runs }) => runs.length);
    const medians = drawn.map(({ cell }) => `${labelOf(cell.algorithm)} ${reading(cell, cell.median)}`).join(", ");
    this.#curves.draw(
      (sheet) => curvesScene(sheet, groups, byEvaluations),
      `Median curves on ${problem}, ending at ${medians}.`,
    );
    this.#boxes.draw(
      (sheet) => boxPlots(sheet, groups).shapes,
      `Box plots of the final results on ${problem}. The table below has their figures.`,
    );
  }

  #offerReplays() {
    const options = this.#groups.flatMap(({ cell, runs }) =>
      runs.map((job) => [keyOf(job), `${labelOf(job.algorithm)}, run ${job.run}: ${resultOf(cell, job)}`]),
    );
    offer("replay", options);
  }

  /** The final layout of each algorithm's median run, as a link that replays it. */
  #showLayouts() {
    const experiment = this.currentExperiment();
    for (const surface of this.#layouts) surface.dispose();
    this.#layouts = [];
    const medians = this.#groups.flatMap((group) => medianLayout(group) ?? []);
    const target = experiment.working ? "_blank" : "";
    const links = [];
    for (const { run, scene, description, caption } of medians) {
      const surface = new Surface(make("canvas", { role: "img" }));
      surface.draw(scene, description);
      this.#layouts.push(surface);
      links.push(make("a", { href: replayLink(experiment, run), target }, surface.canvas, caption));
    }
    one("#layouts").replaceChildren(...links);
  }

  /** @param {string} what a button's `data-what` */
  #export(what) {
    switch (what) {
      case "runs":
        return download("runs.csv", runsFile(this.currentExperiment().rows));
      case "csv":
        return this.#saveTable("table.csv", "csv");
      case "latex":
        return this.#saveTable("table.tex", "latex");
      case "layout-sheet":
        return saveLayouts(this.#groups, this.#pictureNotes("wsn"));
      case "curve-sheet":
        return this.#saveAllCurves();
      case "curves":
        return this.#savePlot(this.#curves, what);
      default:
        return this.#savePlot(this.#boxes, what);
    }
  }

  /** @param {string} fileName @param {"csv" | "latex"} format */
  #saveTable(fileName, format) {
    const { study, finished } = this.currentExperiment();
    const studies = finished.some(({ problem }) => problem === "wsn") ? [study.settings] : [];
    download(fileName, reportFile(this.imports.merged().records, this.#reportOptions, format, JSON.stringify(studies)));
  }

  #saveAllCurves() {
    const { study, finished } = this.currentExperiment();
    const { records } = this.imports.merged();
    const studyReport = report(records, this.#reportOptions);
    const cases = casesOf(studyReport).map(({ key }) => groupsOf(key, studyReport, records, finished));
    const label = cases.length > 1 ? "Each function" : undefined;
    return saveCurves(cases, Boolean(study.settings.evaluations), this.#pictureNotes(study.problems[0], label));
  }

  /** @param {Surface} surface @param {string} name */
  #savePlot(surface, name) {
    const { problem } = this.#groups[0].cell;
    const panel = surface.panel(SAVED_PLOT_WIDTH, SAVED_PLOT_HEIGHT);
    return savePicture(`${problem}-${name}.svg`, [panel], this.#pictureNotes(problem));
  }

  /** The lines under a saved picture, which say where its runs came from. @param {string} problem @param {string} [label] what it is called */
  #pictureNotes(problem, label) {
    const { study, finished } = this.currentExperiment();
    const notes = [];
    if (finished.some((run) => run.problem === problem)) {
      const { settings } = resolve({ ...study.settings, problem, rule: study.rules.rule ?? null });
      notes.push(
        `Settings: ${describeSettings(settings, label)}. Each algorithm has ${counted(study.seeds.length, "run")}, from seed ${study.seeds[0]}.`,
        ...describeRule(settings),
      );
    }
    if (this.imports.names.length) notes.push(`This includes runs from ${listed(this.imports.names)}.`);
    return notes;
  }
}
