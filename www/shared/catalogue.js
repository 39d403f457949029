// Lists the algorithms and problems that the WebAssembly has, and the sizes of file that it reads.
/** @import {AlgorithmEntry, Catalogue, ProblemEntry} from "../../pkg/cstlbo.js" */

/** @type {AlgorithmEntry[]} */
export let algorithms = [];
/** @type {ProblemEntry[]} */
export let problems = [];
/** @type {Catalogue["largest"]} */
export let largest;

/** How many colours `--term-1`, `--term-2`, … tokens.css has. */
const SPARE_COLOURS = 5;

/** The labels of algorithms for which there are only the paper's published results. */
const PUBLISHED_ONLY = new Map([
  ["rgwo", "R-GWO"],
  ["bso", "BSO"],
]);

/** @param {Catalogue} catalogue */
export function readCatalogue(catalogue) {
  algorithms = catalogue.algorithms;
  problems = catalogue.problems;
  largest = catalogue.largest;
}

/** @param {string} name */
export const labelOf = (name) =>
  algorithms.find((entry) => entry.name === name)?.label ?? PUBLISHED_ONLY.get(name) ?? name;

/** An algorithm's colour in tokens.css. Other people's algorithms get a spare colour, chosen by their names. @param {string} name */
export function colourOf(name) {
  if (algorithms.some((entry) => entry.name === name)) return name;
  const hash = [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  return `term-${1 + (hash % SPARE_COLOURS)}`;
}

/** @param {string} name */
export const problemLabel = (name) => problems.find((entry) => entry.name === name)?.label ?? name;

/** A benchmark's least value; 0 for any other problem. @param {string} name */
export const biasOf = (name) => problems.find((entry) => entry.name === name)?.bias ?? 0;

/** The algorithms that can run on a model. @param {AlgorithmEntry[]} entries @param {"grid" | "area"} model */
export const forModel = (entries, model) => entries.filter(({ needs }) => !needs || needs === model);

/** The algorithms that get a checkbox. Variants of TLBO with two strategies, whose names have three parts, do not. */
export const mainAlgorithms = () => algorithms.filter(({ name }) => name.split("-").length < 3);
