// Lists the algorithms and problems that the WebAssembly has, and the sizes of file that it reads.
// Every page offers its algorithms through `algorithmOptions` or `mountAlgorithmChips`.
/** @import {AlgorithmEntry, Catalogue, Group, ProblemEntry} from "../../pkg/cstlbo.js" */
import { make, swatch } from "./dom.js";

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

/** In the order in which lists show them. @type {Record<Group, string>} */
const GROUP_LABELS = {
  own: "Write your own",
  family: "Methods with a teacher and learners",
  rivals: "Other methods in the paper",
  classic: "Classic methods",
  beyond: "Other methods, not in the paper",
};

/** @param {Catalogue} catalogue */
export function readCatalogue(catalogue) {
  algorithms = catalogue.algorithms;
  problems = catalogue.problems;
  largest = catalogue.largest;
}

/** @param {string} name */
export const labelOf = (name) =>
  algorithms.find((entry) => entry.name === name)?.label ?? PUBLISHED_ONLY.get(name) ?? name;

/** Whether only the full build has an algorithm. @param {string} name */
export const isLarge = (name) => algorithms.some((entry) => entry.name === name && entry.isLarge);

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

/** For a list with no editor. It leaves out the user's rule, and TLBO with two strategies, whose names have three parts. */
export const mainAlgorithms = () => algorithms.filter(({ name }) => name !== "rule" && name.split("-").length < 3);

/** The groups of options for a select, without empty groups. @param {AlgorithmEntry[]} entries */
export function algorithmOptions(entries) {
  return Object.entries(GROUP_LABELS).flatMap(([group, label]) => {
    const members = entries.filter((entry) => entry.group === group);
    const options = members.map(({ name, label }) => make("option", { value: name }, label));
    return options.length ? [make("optgroup", { label }, ...options)] : [];
  });
}

/**
 * Offers a choice of several algorithms: a chip for each one chosen, which removes it, and a list that adds one.
 * It holds no choice of its own. `onChange` gets the names that the user wants, and the page then calls `show`.
 * @param {HTMLElement} element @param {{name: string, most?: number, onChange: (names: string[]) => void}} options `name` is the list's
 */
export function mountAlgorithmChips(element, { name, most = Infinity, onChange }) {
  const list = make("select", { name, ariaLabel: "Add an algorithm" });
  const chips = make("span");
  element.append(make("div", { className: "chips" }, chips, list));

  /** @param {string} algorithm @param {() => void} onclick */
  function chip(algorithm, onclick) {
    const label = labelOf(algorithm);
    const properties = {
      type: /** @type {const} */ ("button"),
      value: algorithm,
      ariaLabel: `Remove ${label}`,
      onclick,
    };
    return make("button", properties, swatch(colourOf(algorithm)), label, make("span", {}, "×"));
  }

  return {
    /** @param {string[]} chosen @param {AlgorithmEntry[]} entries those that may be chosen */
    show(chosen, entries) {
      const hadFocus = element.contains(document.activeElement);
      /** @param {string} removed */
      const remove = (removed) => onChange(chosen.filter((other) => other !== removed));
      chips.replaceChildren(...chosen.map((algorithm) => chip(algorithm, () => remove(algorithm))));
      const others = entries.filter((entry) => !chosen.includes(entry.name));
      list.replaceChildren(make("option", { value: "" }, "Add…"), ...algorithmOptions(others));
      list.hidden = chosen.length >= most || !others.length;
      list.onchange = () => onChange([...chosen, list.value]);
      const next = list.hidden ? chips.lastElementChild : list;
      if (hadFocus && next instanceof HTMLElement) next.focus({ preventScroll: true });
    },
  };
}
