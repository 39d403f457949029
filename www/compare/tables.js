// Lays out a report as three tables: the ranks, one case in detail, and the whole suite.
/** @import {Published} from "../../pkg/cstlbo.js" */
/** @import {Cell, Layout, Report} from "../shared/types.js" */
/** @import {Content} from "../shared/dom.js" */
/** @import {Group} from "./cases.js" */
import { mean } from "d3-array";
import { colourOf, labelOf } from "../shared/catalogue.js";
import { make, swatch, table } from "../shared/dom.js";
import { count, figure, percent } from "../shared/format.js";
import { caseOf, casesOf } from "./cases.js";

/** The text in each cell of a row, by the name of its column. @typedef {Record<string, Content>} Row */

const SIGNS = { win: "▲", tie: "≈", loss: "▼" };
const NOT_RUN = "published only";
/** The paper has figures for these algorithms, which cannot be run here. */
const PUBLISHED_ONLY = ["rgwo", "bso"];
/** This keeps a cell's second line as high as its neighbours'. */
const BLANK = "\u00a0";
const SENSOR_HEADINGS = { coverage: "Coverage", area: "True area", redundancy: "Redundancy", movement: "Movement" };

/** @param {string} algorithm */
const nameWithSwatch = (algorithm) => [swatch(colourOf(algorithm)), labelOf(algorithm)];

/** @param {string} algorithm */
const nameOfNotRun = (algorithm) => `${labelOf(algorithm)} (${NOT_RUN})`;

/** @param {string} text */
const small = (text) => make("small", {}, text);

/** The best mean is bold. @param {Cell} cell */
const meanOf = (cell) => make(cell.leads ? "b" : "span", {}, figure(cell.mean, 5));

/** @param {number | null} std */
const deviation = (std) => figure(std ?? NaN, 3);

/** @param {Published} [paper] */
const publishedMean = (paper) => (paper ? `${figure(paper.mean, 5)} ± ${deviation(paper.std)}` : "–");

/** @param {Report} report @param {Cell} cell */
const testOf = (report, cell) =>
  report.rankSum.find((test) => test.algorithm === cell.algorithm && caseOf(test) === caseOf(cell));

/** A note if our mean is far from the paper's. That means something only at the paper's budget. @param {Cell} cell @param {boolean} hasPaperBudget */
function farFromPaperNotes({ farFromPaper }, hasPaperBudget) {
  if (!hasPaperBudget || !farFromPaper) return [];
  const direction = farFromPaper < 0 ? "lower" : "higher";
  return [
    make(
      "small",
      { className: "far" },
      `ours is ${Math.abs(farFromPaper).toFixed(1)} standard deviations ${direction}`,
    ),
  ];
}

/** @param {Report} report */
export function ranksTable({ algorithms, tallies, meanRanks, publishedRanks }) {
  /** @param {string} name */
  function tallyOf(name) {
    const tally = tallies.find(({ algorithm }) => algorithm === name);
    return tally ? `${tally.wins} / ${tally.ties} / ${tally.losses}` : "";
  }
  /** @param {number | undefined} rank */
  const rankText = (rank) => rank?.toFixed(2) ?? "–";

  /** @type {Content[][]} */
  const rows = [
    [`${labelOf(algorithms[0])}'s wins / ties / losses`, ...algorithms.map(tallyOf)],
    ["Mean rank", ...algorithms.map((name) => rankText(meanRanks[name]))],
  ];
  const notRun = Object.keys(publishedRanks).filter((name) => PUBLISHED_ONLY.includes(name));
  if (notRun.length) {
    const heading = ["Paper's mean rank", small("10 algorithms, whole suite")];
    const ranks = [...algorithms, ...notRun].map((name) => rankText(publishedRanks[name]));
    rows.push([heading, ...ranks]);
  }
  return table(["Algorithm", ...algorithms.map(nameWithSwatch), ...notRun.map(nameOfNotRun)], rows);
}

/** The paper's figures for a layout of sensors. It gives no true area. @param {Published} paper */
function publishedSensorFigures(paper) {
  const [coverage, redundancy, movement] = paper.details;
  return {
    coverage: `paper ${percent(coverage)}`,
    redundancy: `paper ${percent(redundancy)}`,
    movement: `paper ${figure(movement, 3)}`,
  };
}

/** Our means, each above the paper's. @param {Layout[]} layouts @param {Published} [paper] @returns {Row} */
function sensorCells(layouts, paper) {
  /** @param {(layout: Layout) => number} valueOf */
  const average = (valueOf) => Number(mean(layouts, valueOf));
  const coverage = average(({ score }) => score.coverage);
  const area = average(({ areaCoverage }) => areaCoverage);
  const redundancy = average(({ score }) => score.redundancy);
  const movement = average(({ score }) => score.movement);
  const published = paper && publishedSensorFigures(paper);
  return {
    coverage: [percent(coverage), small(published?.coverage ?? BLANK)],
    area: [area ? percent(area) : "", small(BLANK)],
    redundancy: [percent(redundancy), small(published?.redundancy ?? BLANK)],
    movement: [figure(movement, 3), small(published?.movement ?? BLANK)],
  };
}

/** @param {Report} report @param {Group} group @param {boolean} hasPaperBudget @returns {Row} */
function detailRow(report, { cell, runs }, hasPaperBudget) {
  const test = testOf(report, cell);
  const seconds = mean(runs, ({ solved }) => solved.seconds);
  const layouts = runs.flatMap(({ solved }) => solved.layout ?? []);
  return {
    algorithm: nameWithSwatch(cell.algorithm),
    runs: String(cell.runs),
    mean: meanOf(cell),
    deviation: deviation(cell.std),
    paper: [publishedMean(cell.paper), ...farFromPaperNotes(cell, hasPaperBudget)],
    best: figure(cell.best, 5),
    median: figure(cell.median, 5),
    test: test ? `${figure(test.p, 2)} ${SIGNS[test.verdict]} ${test.verdict}` : "",
    evaluations: cell.evaluations ? count(cell.evaluations) : "–",
    seconds: figure(seconds ?? NaN, 2),
    ...(layouts.length ? sensorCells(layouts, cell.paper) : {}),
  };
}

/** The row of an algorithm that only the paper ran. @param {Published} paper @returns {Row} */
function publishedRow(paper) {
  const row = { algorithm: nameOfNotRun(paper.algorithm), paper: publishedMean(paper) };
  if (paper.problem !== "wsn") return row;
  const { coverage, redundancy, movement } = publishedSensorFigures(paper);
  return { ...row, coverage: small(coverage), redundancy: small(redundancy), movement: small(movement) };
}

/** @param {Report} report @param {Group[]} groups those of one case @param {boolean} hasPaperBudget */
export function detailTable(report, groups, hasPaperBudget) {
  const { cell } = groups[0];
  const headings = {
    algorithm: "Algorithm",
    runs: "Runs",
    mean: "Mean",
    deviation: "Std. deviation",
    paper: "Paper",
    best: "Best",
    median: "Median",
    test: `p-value and result for ${labelOf(report.algorithms[0])}`,
    evaluations: "Evaluations",
    seconds: "Seconds",
    ...(cell.problem === "wsn" && SENSOR_HEADINGS),
  };
  const published = report.publishedOnly.filter((paper) => caseOf(paper) === caseOf(cell));
  const rows = [...groups.map((group) => detailRow(report, group, hasPaperBudget)), ...published.map(publishedRow)];
  const cells = rows.map((row) => Object.keys(headings).map((column) => row[column] ?? ""));
  return table(Object.values(headings), cells);
}

/** @param {Report} report @param {Cell} cell @param {boolean} hasPaperBudget */
function suiteCell(report, cell, hasPaperBudget) {
  const test = testOf(report, cell);
  return [
    test ? `${SIGNS[test.verdict]} ` : "",
    meanOf(cell),
    small(`± ${deviation(cell.std)}`),
    small(cell.paper ? `paper ${figure(cell.paper.mean, 5)}` : BLANK),
    ...farFromPaperNotes(cell, hasPaperBudget),
  ];
}

/** @param {Report} report @param {boolean} hasPaperBudget @param {(key: string) => void} chooseCase */
export function suiteTable(report, hasPaperBudget, chooseCase) {
  const rows = casesOf(report).map(({ key, label }) => {
    const ours = report.algorithms.map((algorithm) => {
      const cell = report.summary.find((cell) => cell.algorithm === algorithm && caseOf(cell) === key);
      return cell ? suiteCell(report, cell, hasPaperBudget) : "";
    });
    const published = report.publishedOnly.filter((paper) => caseOf(paper) === key);
    const theirs = published.map((paper) => small(`paper ${figure(paper.mean, 5)}`));
    return [make("button", { onclick: () => chooseCase(key) }, label), ...ours, ...theirs];
  });
  const notRun = new Set(report.publishedOnly.map(({ algorithm }) => algorithm));
  const notRunHeadings = [...notRun].map((name) => [labelOf(name), small(NOT_RUN)]);
  return table(["Problem", ...report.algorithms.map(nameWithSwatch), ...notRunHeadings], rows);
}
