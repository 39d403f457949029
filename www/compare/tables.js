// Lays out a report as three tables: the ranks, one case in detail, and the whole suite.
/** @import {Published} from "../../pkg/cstlbo.js" */
/** @import {Cell, Layout, Report} from "../shared/types.js" */
/** @import {Content} from "../shared/dom.js" */
/** @import {Group} from "./cases.js" */
import { mean, range } from "d3-array";
import { colourOf, labelOf } from "../shared/catalogue.js";
import { make, swatch, table } from "../shared/dom.js";
import { count, figure } from "../shared/format.js";
import { caseOf, casesOf, isCoverageAlone } from "./cases.js";
import { deviationOf, isWinOrLoss, meansToldApart, measuresCoverage, perCent, reading, testOf } from "./readings.js";

/** The content of each cell of a row, by the name of its column. @typedef {Record<string, Content | undefined>} Row */

const SIGNS = { win: "▲", tie: "≈", loss: "▼" };
/** Beside the reference, so many algorithms fit a laptop's screen, even if their means have many digits. */
const RIVALS_PER_TABLE = 7;

/** @param {string} algorithm */
const nameWithSwatch = (algorithm) => [swatch(colourOf(algorithm)), labelOf(algorithm)];

/** A line under a cell's figure, or none if there is no text. @param {string | false | undefined} text */
const note = (text, className = "") => (text ? [make("small", { className }, text)] : []);

/** @param {string} algorithm */
const nameOfNotRun = (algorithm) => `${labelOf(algorithm)} (paper only)`;

/** A table without the columns that are empty in every row. @param {Record<string, Content>} headings @param {Row[]} rows */
function filledTable(headings, rows) {
  const columns = Object.keys(headings).filter((column) => rows.some((row) => [row[column]].flat().some(Boolean)));
  return table(
    columns.map((column) => headings[column]),
    rows.map((row) => columns.map((column) => row[column] ?? "")),
  );
}

/** The best comes first. @param {Report} report */
export function ranksTable({ algorithms, tallies, meanRanks, publishedRanks }) {
  const tested = algorithms.filter((name) => name in meanRanks || tallies.some(({ algorithm }) => algorithm === name));
  tested.sort((a, b) => meanRanks[a] - meanRanks[b] || 0);
  const rows = tested.map((name) => {
    const tally = tallies.find(({ algorithm }) => algorithm === name);
    return {
      algorithm: nameWithSwatch(name),
      rank: meanRanks[name]?.toFixed(2),
      paper: publishedRanks[name]?.toFixed(2),
      tally: tally && `${tally.wins} / ${tally.ties} / ${tally.losses}`,
    };
  });
  const headings = {
    algorithm: "Algorithm",
    rank: "Mean rank",
    paper: "In the paper, among ten",
    tally: `${labelOf(algorithms[0])}'s wins / ties / losses`,
  };
  return filledTable(headings, rows);
}

/** The best mean is bold. No digits tell equal means apart, so a verdict between them is explained. @param {Report} report @param {Cell[]} cells those of one case */
function meansOf(report, cells) {
  const means = meansToldApart(report, cells);
  const [reference] = cells;
  /** @param {Cell} cell */
  const medians = (cell) => `median ${reading(cell, cell.median)} against ${reading(cell, reference.median)}`;
  return cells.map((cell) => [
    make(cell.leads ? "b" : "span", {}, means.get(cell) ?? ""),
    ...note(cell.mean === reference.mean && isWinOrLoss(report, cell) && `the runs differ: ${medians(cell)}`, "words"),
  ]);
}

/** A note if our mean is far from the paper's. That means something only at the paper's budget. @param {Cell} cell @param {boolean} hasPaperBudget */
function farFromPaperNote({ farFromPaper }, hasPaperBudget) {
  if (!hasPaperBudget || !farFromPaper) return [];
  const direction = farFromPaper < 0 ? "lower" : "higher";
  return note(`ours is ${Math.abs(farFromPaper).toFixed(1)} deviations ${direction}`, "far words");
}

/** @param {Published} [paper] */
const publishedMean = (paper) => (paper ? `${figure(paper.mean, 5)} ± ${figure(paper.std, 3)}` : "");

/** The paper's figures for a layout of sensors, as notes. @param {Published} [paper] */
function publishedSensorFigures(paper) {
  if (!paper?.details.length) return { coverage: [], redundancy: [], movement: [] };
  const [coverage, redundancy, movement] = paper.details;
  return {
    coverage: note(`paper ${perCent(coverage)}`),
    redundancy: note(`paper ${perCent(redundancy)}`),
    movement: note(`paper ${figure(movement, 3)}`),
  };
}

/** Our means, each above the paper's. @param {Group} group @returns {Row} */
function sensorCells({ cell, runs }) {
  const layouts = runs.flatMap(({ solved }) => solved.layout ?? []);
  const published = publishedSensorFigures(cell.paper);
  const coverage = cell.coverage && !measuresCoverage(cell) ? [perCent(cell.coverage.mean), ...published.coverage] : "";
  if (!layouts.length) return { coverage };
  /** @param {(layout: Layout) => number} valueOf */
  const average = (valueOf) => Number(mean(layouts, valueOf));
  const area = average(({ areaCoverage }) => areaCoverage);
  const redundancy = average(({ score }) => score.redundancy);
  const movement = average(({ score }) => score.movement);
  return {
    coverage,
    area: area ? perCent(area) : "",
    redundancy: [perCent(redundancy), ...published.redundancy],
    movement: isCoverageAlone(runs[0]) ? "" : [figure(movement, 3), ...published.movement],
  };
}

/** All of a row but its mean. @param {Report} report @param {Group} group @param {boolean} hasPaperBudget @returns {Row} */
function detailRow(report, group, hasPaperBudget) {
  const { cell, runs } = group;
  const test = testOf(report, cell);
  const seconds = mean(runs, ({ solved }) => solved.seconds);
  return {
    algorithm: [...nameWithSwatch(cell.algorithm), ...note(!cell.runs && "from a table of means, not tested")],
    runs: cell.runs ? count(cell.runs) : "",
    deviation: deviationOf(cell),
    paper: [publishedMean(cell.paper), ...farFromPaperNote(cell, hasPaperBudget)],
    best: reading(cell, cell.best),
    worst: measuresCoverage(cell) ? reading(cell, cell.worst) : "",
    median: reading(cell, cell.median),
    test: test && `${figure(test.p, 2)} ${SIGNS[test.verdict]} ${test.verdict}`,
    evaluations: cell.evaluations ? count(cell.evaluations) : "",
    seconds: seconds === undefined ? "" : figure(seconds, 2),
    ...sensorCells(group),
  };
}

/** The row of an algorithm that only the paper ran. @param {Published} paper @returns {Row} */
const publishedRow = (paper) => ({
  algorithm: nameOfNotRun(paper.algorithm),
  paper: publishedMean(paper),
  ...publishedSensorFigures(paper),
});

/** @param {Cell} cell */
const directionNote = ({ measure }) => note(measure.higherIsBetter && "higher is better");

/** @param {Report} report @param {Group[]} groups those of one case @param {boolean} hasPaperBudget */
export function detailTable(report, groups, hasPaperBudget) {
  const cells = groups.map(({ cell }) => cell);
  const [first] = cells;
  const headings = {
    algorithm: "Algorithm",
    runs: "Runs",
    mean: [`Mean ${first.errors ? "error" : first.measure.name}`, ...directionNote(first)],
    deviation: "Std. deviation",
    paper: "Paper",
    best: "Best",
    median: "Median",
    worst: "Worst",
    test: `p-value and result for ${labelOf(report.algorithms[0])}`,
    coverage: "Coverage",
    area: "True area",
    redundancy: "Redundancy",
    movement: "Movement",
    evaluations: "Evaluations",
    seconds: "Seconds",
  };
  const means = meansOf(report, cells);
  const rows = groups.map((group, k) => ({ ...detailRow(report, group, hasPaperBudget), mean: means[k] }));
  const published = report.publishedOnly.filter((paper) => caseOf(paper) === caseOf(first));
  return filledTable(headings, [...rows, ...published.map(publishedRow)]);
}

/** One case's content for each algorithm that has results. @param {Report} report @param {Cell[]} cells @param {boolean} hasPaperBudget */
function suiteCells(report, cells, hasPaperBudget) {
  const means = meansOf(report, cells);
  /** @type {Map<string, Content>} */
  const contents = new Map();
  for (const [k, cell] of cells.entries()) {
    const test = testOf(report, cell);
    const deviation = deviationOf(cell);
    contents.set(cell.algorithm, [
      test ? `${SIGNS[test.verdict]} ` : "",
      ...means[k],
      ...note(deviation && `± ${deviation}`),
      ...note(!cell.runs && "not tested"),
      ...note(cell.paper && `paper ${figure(cell.paper.mean, 5)}`),
      ...farFromPaperNote(cell, hasPaperBudget),
    ]);
  }
  return contents;
}

/** Many algorithms are shared evenly among several tables, each led by the reference. @param {Report} report @param {boolean} hasPaperBudget @param {(key: string) => void} chooseCase */
export function suiteTables(report, hasPaperBudget, chooseCase) {
  const cases = casesOf(report).map(({ key, label }) => {
    const cells = report.summary.filter((cell) => caseOf(cell) === key);
    return { key, label, cells };
  });
  /** @param {string[]} algorithms */
  function tableOf(algorithms) {
    const rows = cases.map(({ key, label, cells }) => {
      const contents = suiteCells(report, cells, hasPaperBudget);
      const heading = [make("button", { onclick: () => chooseCase(key) }, label), ...directionNote(cells[0])];
      return [heading, ...algorithms.map((algorithm) => contents.get(algorithm) ?? "")];
    });
    return table(["Problem", ...algorithms.map(nameWithSwatch)], rows);
  }
  const [reference, ...rivals] = report.algorithms;
  const tables = Math.max(1, Math.ceil(rivals.length / RIVALS_PER_TABLE));
  const size = Math.ceil(rivals.length / tables);
  return range(tables).map((k) => tableOf([reference, ...rivals.slice(k * size, (k + 1) * size)]));
}
