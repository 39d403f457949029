// Previews a file of other people's runs.
/** @import {ResultChoices, Results, RunRecord} from "../../pkg/cstlbo.js" */
/** @import {Screen} from "./placing.js" */
import { largest } from "../shared/catalogue.js";
import { messageOf } from "../shared/faults.js";
import { counted } from "../shared/format.js";
import { NO_COLUMN, choice, columnChoice, textBox } from "./controls.js";
import { AS_NAMED, OWN_PROBLEM, choicesFor, placed, placesFor, usualPlace } from "./placing.js";
import { preview } from "./preview.js";

/** `place` is the problem that the runs belong to, `AS_NAMED` or `OWN_PROBLEM`. @typedef {ResultChoices & {place?: string}} Choices */
/** `places` are the values and labels that the user can choose from. @typedef {Results & {place: string, places: string[][]}} Found */

/** In the order of the reader's `columns`. */
const ROLES = ["Problem", "Dimension", "Algorithm", "Run", "Result", "Evaluations"];
/** @type {Record<string, {label: string, choices: ResultChoices}>} */
const RESULT_KINDS = {
  fitness: { label: "Fitness", choices: { quantity: "fitness", errors: false } },
  errors: { label: "Errors", choices: { quantity: "fitness", errors: true } },
  coverage: { label: "Coverage", choices: { quantity: "coverage", errors: false } },
  indicator: { label: "Another measure", choices: { quantity: "indicator", errors: false } },
};
const DIRECTIONS = [
  ["false", "Lower is better"],
  ["true", "Higher is better"],
];
/** What was chosen for one column of results does not carry over to another. @type {Choices} */
const UNDECIDED = { quantity: null, errors: null, higherIsBetter: null };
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

/** Boxes for the problem, dimension and algorithm, where nothing else gives them. @param {Found} found @param {(changes: Choices) => void} choose @param {Choices} choices */
function boxesForMissingColumns({ columns, records, place }, choose, choices) {
  const first = records.at(0);
  /** @param {string} role */
  const lacks = (role) => columns[ROLES.indexOf(role)] === null;
  const boxes = [];
  if (place === OWN_PROBLEM) {
    const problem = choices.problem ?? first?.problem;
    boxes.push(textBox("Problem", problem, (text) => choose({ problem: text || null })));
  }
  if (lacks("Dimension") && [AS_NAMED, OWN_PROBLEM].includes(place)) {
    const dimension = choices.dimension ?? first?.dimension;
    boxes.push(textBox("Dimension", dimension, (text) => choose({ dimension: Math.abs(parseInt(text)) || null })));
  }
  if (lacks("Algorithm") && records.every(({ algorithm }) => algorithm === first?.algorithm)) {
    const algorithm = choices.algorithm ?? first?.algorithm;
    boxes.push(textBox("Algorithm", algorithm, (text) => choose({ algorithm: text || null })));
  }
  return boxes;
}

/** What the results are, and which way is better. @param {Found} found @param {(changes: Choices) => void} choose */
function measureChoices({ measure, errors }, choose) {
  if (!measure) return [];
  const kinds = Object.entries(RESULT_KINDS).map(([value, { label }]) => [value, label]);
  /** A new kind brings its usual direction. @param {string} kind */
  const chooseKind = (kind) => choose({ ...RESULT_KINDS[kind].choices, higherIsBetter: null });
  /** @param {string} value */
  const chooseDirection = (value) => choose({ higherIsBetter: value === "true" });
  return [
    choice("Results are", kinds, errors ? "errors" : measure.quantity, chooseKind),
    choice("Direction", DIRECTIONS, measure.higherIsBetter, chooseDirection),
  ];
}

/** @param {Found} found @param {(changes: Choices) => void} choose @param {Choices} choices */
function controls(found, choose, choices) {
  const columnChoices = ROLES.map((label, role) => {
    const noneLabel = label === "Result" ? "Each column of numbers" : "No column";
    /** @param {string} value */
    const change = (value) =>
      choose({ ...(label === "Result" && UNDECIDED), columns: withColumn(choices, role, value) });
    return columnChoice(`${label} column`, found.account, found.columns[role], change, noneLabel);
  });
  const suite = choice("Suite of numbered functions", SUITES, choices.suite ?? "", (value) =>
    choose({ suite: value || null }),
  );
  return [
    choice("Belongs to", found.places, found.place, (place) => choose({ place })),
    ...measureChoices(found, choose),
    ...columnChoices,
    ...boxesForMissingColumns(found, choose, choices),
    ...(found.place === AS_NAMED ? [suite] : []),
  ];
}

/**
 * @param {Blob} file @param {string} name @param {Screen} screen
 * @param {(records: RunRecord[]) => void} check throws if the runs cannot stand beside those on the page
 */
export function previewResults(file, name, screen, check) {
  /** @param {import("../shared/remote.js").Remote} remote @param {Uint8Array} bytes @param {Choices} allChoices @returns {Promise<Found>} */
  async function read(remote, bytes, { place: chosen, ...choices }) {
    const asWritten = await remote.call("readResults", bytes, name, choices);
    const places = placesFor(asWritten, screen);
    const place = places.find(([value]) => value === chosen)?.[0] ?? usualPlace(asWritten, screen);
    const moved = { ...choices, ...choicesFor(asWritten, place, choices.problem ?? name) };
    const results = place === AS_NAMED ? asWritten : await remote.call("readResults", bytes, name, moved);
    const found = { ...placed(results, name, screen), place, places };
    try {
      if (!found.account.fault) check(found.records);
    } catch (fault) {
      found.account.fault = { kind: "invalid", text: `These runs cannot be added: ${messageOf(fault)}.`, flags: "" };
    }
    return found;
  }

  return preview(file, name, {
    largest: largest.results,
    choices: /** @type {Choices} */ ({}),
    read,
    controls,
    roles: ({ columns }) => ROLES.map((label, role) => ({ label, column: columns[role] })),
    acceptLabel: ({ records }) => `Add ${counted(records.length, records[0]?.stated ? "mean" : "run")}`,
  });
}
