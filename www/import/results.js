// Previews a file of other people's runs.
/** @import {ResultChoices, Results} from "../../pkg/cstlbo.js" */
import { largest } from "../shared/catalogue.js";
import { counted } from "../shared/format.js";
import { NO_COLUMN, choice, columnChoice, textBox } from "./controls.js";
import { preview } from "./preview.js";

/** In the order of the reader's `columns`. */
const ROLES = ["Problem", "Dimension", "Algorithm", "Run", "Result", "Evaluations"];
const RESULT_KINDS = [
  ["false", "The function's values"],
  ["true", "Errors"],
];
const SUITES = [
  ["", "No suite"],
  ["cec2017", "CEC2017"],
  ["cec2022", "CEC2022"],
];

/** Gives a column to one role, and takes it from any other. @param {ResultChoices} choices @param {number} role @param {string} value */
function withColumn(choices, role, value) {
  const columns = ROLES.map((_, other) => {
    if (other === role) return value;
    const taken = choices.columns?.[other] ?? null;
    return taken === value && value !== NO_COLUMN ? null : taken;
  });
  return /** @type {ResultChoices["columns"]} */ (columns);
}

/** Boxes for the problem, dimension and algorithm, where no column gives them. @param {Results} found @param {(changes: ResultChoices) => void} choose @param {ResultChoices} choices */
function boxesForMissingColumns({ columns, records }, choose, choices) {
  const first = records.at(0);
  /** @param {string} role */
  const lacks = (role) => columns[ROLES.indexOf(role)] === null;
  const boxes = [];
  if (lacks("Problem")) {
    const problem = choices.problem ?? first?.problem;
    boxes.push(textBox("Problem", problem, (text) => choose({ problem: text || null })));
  }
  if (lacks("Dimension")) {
    const dimension = choices.dimension ?? first?.dimension;
    boxes.push(textBox("Dimension", dimension, (text) => choose({ dimension: Math.abs(parseInt(text)) || null })));
  }
  if (lacks("Algorithm")) {
    const algorithm = choices.algorithm ?? first?.algorithm;
    boxes.push(textBox("Algorithm", algorithm, (text) => choose({ algorithm: text || null })));
  }
  return boxes;
}

/** @param {Results} found @param {(changes: ResultChoices) => void} choose @param {ResultChoices} choices */
function controls(found, choose, choices) {
  const columnChoices = ROLES.map((label, role) => {
    const noneLabel = label === "Result" ? "Each column of numbers" : "No column";
    /** @param {string} value */
    const change = (value) => choose({ columns: withColumn(choices, role, value) });
    return columnChoice(`${label} column`, found.account, found.columns[role], change, noneLabel);
  });
  return [
    ...columnChoices,
    ...boxesForMissingColumns(found, choose, choices),
    choice("Results are", RESULT_KINDS, found.errors, (value) => choose({ errors: value === "true" })),
    choice("Suite of numbered functions", SUITES, choices.suite ?? "", (suite) => choose({ suite: suite || null })),
  ];
}

/** @param {Blob} file @param {string} name */
export const previewResults = (file, name) =>
  preview(file, name, {
    largest: largest.results,
    choices: /** @type {ResultChoices} */ ({}),
    read: (remote, bytes, choices) => remote.call("readResults", bytes, name, choices),
    controls,
    roles: ({ columns }) => ROLES.map((label, role) => ({ label, column: columns[role] })),
    acceptLabel: ({ records }) => `Add ${counted(records.length, "run")}`,
  });
