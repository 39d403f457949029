// Runs the paper's whole study into studies/, resuming where it can, and writes docs/reproduction.md from the output.
// Given the beginnings of some headings, such as `Sensors CEC2022`, it runs and rewrites only those sections.
/** @import {Cell, Report} from "../www/shared/types.js" */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scalarTlbo } from "./scalar-tlbo.js";
import { ROOT, needProgram, run } from "./setup.js";

const RIVALS = "cstlbo,tlbo,pso,gwo,vppso,sboa,sslo,gja";
const NAMES = RIVALS.split(",");
/** These are not in the paper. They run at equal evaluations, on the sensor problem and CEC2022. */
const BASELINES = "de,cmaes,random";
const EQUAL_EVALUATIONS = "--evaluations 90030";
const PAGE = join(ROOT, "docs/reproduction.md");
/** @type {Record<string, string>} */
const LABELS = { lshade: "L-SHADE", anneal: "Anneal", rgwo: "R-GWO", cmaes: "CMA-ES", random: "Random search" };

/** Runs one study, and gives the path of its runs. @param {string} name @param {string} flags */
function study(name, flags) {
  run(program, ["compare", ...flags.split(" "), "--out", `studies/${name}`]);
  return `studies/${name}/runs.csv`;
}

/** @param {string[]} args @returns {Report} */
const report = (...args) =>
  JSON.parse(
    execFileSync(program, ["report", "--json", "--paper", ...args], { cwd: ROOT, encoding: "utf8", maxBuffer: 1e8 }),
  );
/** @param {unknown[][]} rows the first is the header */
const table = ([head, ...rows]) =>
  [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
/** @param {number} value */
const short = (value) =>
  Math.abs(value) < 1e5 ? String(Number(value.toPrecision(5))) : value.toExponential(2).replace("e+", "e");
/** @param {string} name */
const label = (name) => LABELS[name] ?? name.toUpperCase();
/** @param {Cell} cell */
const functionOf = (cell) => cell.problem.replace(/.*-f/, "F");
/** Our mean less the paper's, in the paper's deviations; a gap within its printed digits counts as none. @param {Cell} cell */
function deviationsOff({ mean, paper }) {
  if (!paper) return NaN;
  return Number(mean.toPrecision(5)) === paper.mean ? 0 : (mean - paper.mean) / paper.std;
}
/** @param {Report} made @param {string} name */
const winsTiesLosses = ({ tallies }, name) =>
  tallies
    .filter((tally) => tally.algorithm === name)
    .map(({ wins, ties, losses }) => `${wins}/${ties}/${losses}`)
    .join() || "–";
/** @param {Report} made @param {string} name */
const cellsOf = ({ summary }, name) => summary.filter(({ algorithm }) => algorithm === name);

/** Our mean, in bold if it is the best. @param {Cell} cell */
const ourMean = (cell) => (cell.leads ? `**${short(cell.mean)}**` : short(cell.mean));

/** Our mean, then the paper's, then an arrow if they are far apart. @param {Cell} cell */
function meanCell(cell) {
  const text = `${ourMean(cell)} (${short(cell.paper?.mean ?? NaN)})`;
  if (deviationsOff(cell) < -2) return `${text} ↓`;
  if (deviationsOff(cell) > 2) return `${text} ↑`;
  return text;
}

/** @param {Report} papers at equal iterations @param {Report} fair at equal evaluations */
function bestThree(papers, fair) {
  const [atIterations, atEvaluations] = [papers, fair].map(({ algorithms, meanRanks }) =>
    algorithms
      .toSorted((a, b) => meanRanks[a] - meanRanks[b])
      .slice(0, 3)
      .map((name) => `${label(name)} ${meanRanks[name].toFixed(2)}`)
      .join(", "),
  );
  return `The best three mean ranks at equal iterations are ${atIterations}. At equal evaluations, they are ${atEvaluations}.`;
}

/** The runs of the paper's algorithms with the paper's budget. @param {string} suite @param {number} dimension */
const papersStudy = (suite, dimension) =>
  study(`${suite}-d${dimension}-iterations`, `--suite ${suite} --dimension ${dimension} --algorithms ${RIVALS}`);
const papersSensorStudy = () => study("wsn-iterations", `--suite wsn --algorithms ${RIVALS}`);

/** Each function's means for CSTLBO and for the algorithms that are not in the paper. @param {Report} fair */
function baselineMeans(fair) {
  const names = ["cstlbo", ...fair.algorithms.slice(NAMES.length)];
  const columns = names.map((name) => cellsOf(fair, name));
  const rows = columns[0].map((cell, k) => [functionOf(cell), ...columns.map((cells) => ourMean(cells[k]))]);
  const caption = `These are the means at equal evaluations. A bold one is the best of all ${fair.algorithms.length} algorithms.`;
  return `${caption}\n\n${table([["", ...names.map(label)], ...rows])}`;
}

/** @param {string} suite @param {number} dimension */
function benchmark(suite, dimension) {
  const name = `${suite}-d${dimension}`;
  const flags = `--suite ${suite} --dimension ${dimension} ${EQUAL_EVALUATIONS}`;
  const hasBaselines = suite === "cec2022";
  const papers = report(papersStudy(suite, dimension));
  const fair = report(
    study(`${name}-evaluations`, `${flags} --algorithms ${RIVALS},lshade`),
    ...(hasBaselines ? [study(`${name}-baselines`, `${flags} --algorithms ${BASELINES}`)] : []),
  );
  const problems = [...new Set(papers.summary.map(({ problem }) => problem))];
  const means = problems.map((problem) => {
    const cells = papers.summary.filter((cell) => cell.problem === problem);
    return [
      functionOf(cells[0]),
      ...cells.map(meanCell),
      ...papers.publishedOnly.filter((entry) => entry.problem === problem).map(({ mean }) => `(${short(mean)})`),
    ];
  });
  const all = fair.algorithms;
  const overview = table([
    ["", ...all.map(label)],
    [
      `Within 2 deviations of the paper, of ${problems.length}`,
      ...all.map((name) =>
        NAMES.includes(name) ? cellsOf(papers, name).filter((cell) => Math.abs(deviationsOff(cell)) <= 2).length : "–",
      ),
    ],
    ["The paper's mean rank, among ten", ...all.map((name) => papers.publishedRanks[name]?.toFixed(2) ?? "–")],
    ...Object.entries({ "Equal iterations": papers, "Equal evaluations": fair }).flatMap(([budget, made]) => [
      [`${budget}: mean rank`, ...all.map((name) => made.meanRanks[name]?.toFixed(2) ?? "–")],
      [`${budget}: CSTLBO's wins/ties/losses`, ...all.map((name) => winsTiesLosses(made, name))],
    ]),
  ]);
  const tests = `Friedman's p is ${papers.friedman?.p.toExponential(1)} at equal iterations and ${fair.friedman?.p.toExponential(1)} at equal evaluations.`;
  return [
    overview,
    `${bestThree(papers, fair)} ${tests}`,
    table([["", ...NAMES.map(label), "R-GWO", "BSO"], ...means]),
    ...(hasBaselines ? [baselineMeans(fair)] : []),
  ].join("\n\n");
}

/** The mean of one of an algorithm's columns in a runs.csv. @param {string} file @param {string} algorithm @param {string} name */
function average(file, algorithm, name) {
  const [head, ...rows] = readFileSync(join(ROOT, file), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const values = rows
    .filter((row) => row[head.indexOf("algorithm")] === algorithm)
    .map((row) => Number(row[head.indexOf(name)]));
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** @param {Cell[]} cells @param {number} limit */
function agreement(cells, limit) {
  const misses = cells.filter((cell) => Math.abs(deviationsOff(cell)) > limit);
  const named = misses.map((cell) => {
    const off = deviationsOff(cell);
    return `${label(cell.algorithm)} ${functionOf(cell)} (${off > 0 ? "+" : ""}${off.toFixed(1)})`;
  });
  const others = named.length
    ? `The other cases differ by these numbers of deviations, where a minus means that ours is better: ${named.join(", ")}.`
    : "";
  return `within ${limit} deviations of the paper in **${cells.length - misses.length} of ${cells.length}** cases. ${others}`;
}

/** The paper's coverage, redundancy and movement, in the order in which a report lists them. */
const PAPER_DETAILS = ["coverage", "redundancy", "movement"];

/** Our mean of a column on the sensor problem, and the paper's if it gives one. @param {string} file @param {Cell} cell @param {string} name @param {number} digits */
function beside(file, { algorithm, paper }, name, digits) {
  const ours = average(file, algorithm, name).toFixed(digits);
  const published = paper?.details[PAPER_DETAILS.indexOf(name)];
  return published ? `${ours} (${published.toFixed(digits)})` : ours;
}

/** @param {number} count */
const blanks = (count) => Array(count).fill("");

const INTRODUCTION = `# The paper's study, rerun

\`node scripts/reproduce.js\` runs everything here and writes this page. It takes over an hour on two cores. With the beginnings of some headings, as in \`node scripts/reproduce.js Sensors CEC2022\`, it
runs and rewrites only those sections. Each study is one command, such as

    cstlbo compare --suite cec2022 --dimension 20 --out studies/cec2022-d20-iterations
    cstlbo report studies/cec2022-d20-iterations/runs.csv --paper

Each figure is a mean over seeds 1 to 30, with population 30. *Equal iterations* is the paper's budget of 1000 iterations. *Equal evaluations* gives every
algorithm the 90,030 evaluations that CSTLBO uses in that budget. The paper's figures are in brackets. Differences from the paper are measured in the paper's standard deviations. ↓ and ↑ mark a mean of ours that is more than two
deviations lower or higher. R-GWO and BSO are defined in journal articles that we could not get, so only their published figures appear.

L-SHADE, differential evolution (DE), CMA-ES, random search and annealing are not in the paper, and run only at equal evaluations. DE, CMA-ES and random search have their default settings, which we did not tune, and
we did not run them on CEC2017.

On the benchmarks, the algorithms that we ran are ranked by their mean error on each function, rounded to the nearest 1e-8. On the sensor problem, they are ranked within each run. The paper ranks ten algorithms and may
have ranked within each run everywhere, which \`report --by-run\` does.`;

function findings() {
  const twenty = report(papersStudy("cec2022", 20));
  const hundred = report(papersStudy("cec2017", 100));
  const sensors = report(papersSensorStudy(), "--by-run");
  /** CSTLBO on F10 at D = 20. */
  const stuck = cellsOf(twenty, "cstlbo")[9];
  return `- On CEC2022 at D = 20, CSTLBO, TLBO, PSO, GWO and SBOA are ${agreement(
    ["cstlbo", "tlbo", "pso", "gwo", "sboa"].flatMap((name) => cellsOf(twenty, name)),
    1.5,
  )}
- CSTLBO's largest difference from the paper comes from a few runs that are stuck in a distant local minimum. On F10 at D = 20, its median is ${short(stuck.median ?? stuck.mean)} and its worst run ${short(stuck.worst ?? stuck.mean)}, against the paper's mean of ${stuck.paper?.mean}.
- On CEC2017 without F2, CSTLBO is ${agreement(
    cellsOf(hundred, "cstlbo").filter((cell) => functionOf(cell) !== "F2"),
    2,
  )}
- On the sensor problem, the eight algorithms are ${agreement(sensors.summary, 1.5).replaceAll(" wsn", "")}
- A possible cause of TLBO's difference on the sensor problem is the random factor r. We draw one for each coordinate, as TLBO's authors do. With one draw for the whole vector (\`scripts/scalar-tlbo.js\`) the mean is ${scalarTlbo().toFixed(4)}, against our ${cellsOf(sensors, "tlbo")[0].mean.toFixed(4)} and the paper's ${cellsOf(sensors, "tlbo")[0].paper?.mean}. The paper does not say which it used.
- The paper's win/tie/loss table has no ties, and its own means contradict it in places, so we do not compare our table with it.`;
}

function sensorProblem() {
  const file = papersSensorStudy();
  const sensors = report(file, "--by-run");
  const fairSensors = report(
    study("wsn-evaluations", `--suite wsn --algorithms ${RIVALS},lshade,anneal ${EQUAL_EVALUATIONS}`),
    study("wsn-baselines", `--suite wsn --algorithms ${BASELINES} ${EQUAL_EVALUATIONS}`),
    "--by-run",
  );
  const results = table([
    [
      "",
      "Fitness",
      "Deviation",
      "Coverage",
      "True area",
      "Redundancy",
      "Movement",
      "CSTLBO's win/tie/loss",
      "Fitness at equal evaluations",
      "Win/tie/loss at equal evaluations",
    ],
    ...sensors.summary.map((cell, k) => [
      label(cell.algorithm),
      `${cell.mean.toFixed(4)} (${cell.paper?.mean})`,
      `${cell.std?.toFixed(4)} (${cell.paper?.std})`,
      beside(file, cell, "coverage", 4),
      beside(file, cell, "areaCoverage", 4),
      beside(file, cell, "redundancy", 4),
      beside(file, cell, "movement", 1),
      winsTiesLosses(sensors, cell.algorithm),
      fairSensors.summary[k].mean.toFixed(4),
      winsTiesLosses(fairSensors, cell.algorithm),
    ]),
    ...fairSensors.summary
      .slice(NAMES.length)
      .map((cell) => [
        label(cell.algorithm),
        ...blanks(7),
        cell.mean.toFixed(4),
        winsTiesLosses(fairSensors, cell.algorithm),
      ]),
    ...sensors.publishedOnly.map(({ algorithm, mean, std, details }) => [
      label(algorithm),
      `(${mean})`,
      `(${std})`,
      `(${details[0]})`,
      "",
      `(${details[1]})`,
      `(${details[2].toFixed(1)})`,
      ...blanks(3),
    ]),
  ]);
  return `${results}\n\n${bestThree(sensors, fairSensors)}`;
}

const FIELDS = {
  "The paper's": "--runs 30",
  "Sparse: 15 sensors": "--sensors 15",
  "Crowded: 120 sensors": "--sensors 120",
  "Dropped in a corner": "--scatter corner",
  "1,000 sensors, L = 250 (5 runs)": "--sensors 1000 --side 250 --runs 5",
};

function additions() {
  const beyond = Object.entries(FIELDS).map(([field, flags], k) => {
    const kinds = ["anneal --evaluations 1", "cstlbo", "cstlbo --rematch", "anneal"];
    return [
      field,
      ...kinds.map((kind, j) =>
        report(study(`beyond-${k}-${j}`, `${flags} --algorithms ${kind}`)).summary[0].mean.toFixed(4),
      ),
    ];
  });
  return `Re-matching and annealing are not in the paper. The table shows the mean fitness at 90,030 evaluations. Annealing's constants were chosen on seeds from 1001 up.

${table([["Field", "No sensor moves", "CSTLBO", "CSTLBO, re-matched", "Anneal"], ...beyond])}`;
}

function ablationStudy() {
  const variants = study("ablation", "--suite cec2017 --dimension 100 --algorithms tlbo-cdg,tlbo-egci,tlbo-qilr");
  const ablation = report(papersStudy("cec2017", 100), variants, "--reference", "tlbo");
  const family = ["tlbo", "tlbo-cdg", "tlbo-egci", "tlbo-qilr", "cstlbo"];
  return `These runs are on CEC2017 at D = 100 with equal iterations, so the two algorithms with QILR use 50 % more evaluations. The table shows the functions that the paper discusses. The last row counts all thirty functions.

${table([
  ["", ...family.map(label)],
  ...[1, 4, 7, 15, 19].map((number) => [
    `F${number}`,
    ...family.map((name) => short(cellsOf(ablation, name)[number - 1].mean)),
  ]),
  ["TLBO's wins/ties/losses", ...family.map((name) => winsTiesLosses(ablation, name))],
])}`;
}

/** Each heading, with the function that runs its studies and gives its text. */
const SECTIONS = {
  Findings: findings,
  Sensors: sensorProblem,
  "Our additions": additions,
  "The ablation": ablationStudy,
  "CEC2022, D = 10": () => benchmark("cec2022", 10),
  "CEC2022, D = 20": () => benchmark("cec2022", 20),
  "CEC2017, D = 100": () => benchmark("cec2017", 100),
};

const wanted = process.argv.slice(2);
const headings = Object.keys(SECTIONS);
const unknown = wanted.find((start) => !headings.some((heading) => heading.startsWith(start)));
if (unknown) {
  console.error(`No heading begins with "${unknown}". The headings are: ${headings.join("; ")}.`);
  process.exit(2);
}
const program = needProgram();
const written = wanted.length ? readFileSync(PAGE, "utf8").split(/^(?=## )/m) : [];
const sections = Object.entries(SECTIONS).map(([heading, write]) => {
  const old = written.find((section) => section.startsWith(`## ${heading}\n`));
  const isWanted = wanted.some((start) => heading.startsWith(start));
  return old && !isWanted ? old.trimEnd() : `## ${heading}\n\n${write()}`;
});
writeFileSync(PAGE, `${[INTRODUCTION, ...sections].join("\n\n")}\n`);
