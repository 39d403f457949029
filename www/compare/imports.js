// Imports other people's runs, sets them beside the study's own, and keeps them in the browser.
/** @import {Merged, Note, RunRecord} from "../../pkg/cstlbo.js" */
/** @import {Experiment} from "./experiment.js" */
/** @import {Imported} from "./stored.js" */
import { sum } from "d3-array";
import { mergeRuns } from "../../pkg/cstlbo.js";
import { previewResults } from "../import/results.js";
import { control, make, onChange, one } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { messageOf } from "../shared/faults.js";
import { tell } from "../shared/notices.js";
import { receiveFiles } from "../shared/receive.js";
import { homeOf, shownWith, withHome } from "./homes.js";
import { keepImports, recallImports } from "./stored.js";

const MOST_RUNS = 50_000;
const LONGEST_SHOWN_NAME = 30;

/** The files as a study shows them. An algorithm that has the name of one of the study's is marked as imported. @param {Imported[]} sources @param {Experiment} experiment */
function besideStudy(sources, { study }) {
  /** @param {RunRecord} record */
  function withDistinctName(record) {
    if (!study.algorithms.includes(record.algorithm.toLowerCase())) return record;
    return { ...record, algorithm: `${record.algorithm} (imported)` };
  }
  return sources.map((source) => {
    const records = shownWith(source, study).map(withDistinctName);
    return { ...source, records, lines: records.length === source.lines.length ? source.lines : [] };
  });
}

/** Throws if the runs cannot be compared. @param {Imported[]} shown @param {Experiment} experiment */
const merge = (shown, { rows }) => mergeRuns([{ name: "This study", records: rows, lines: [] }, ...shown]);

/** The algorithms that can be tested, which those that have only means cannot. @param {RunRecord[]} records */
const testable = (records) => [...new Set(records.filter(({ stated }) => !stated).map(({ algorithm }) => algorithm))];

/** @param {Imported} source @returns {Note[]} */
function doubtsOf({ name, isHomeGuessed }) {
  const text = `${name} was stored without its problem's settings, and was taken to belong to this one. If it does not, remove it and add it again.`;
  return isHomeGuessed ? [{ kind: "guess", text }] : [];
}

export class Imports {
  /** @type {Imported[]} */
  #sources = [];
  /** The same files, each with only the runs that belong to the study on screen. @type {Imported[]} */
  #beside = [];

  /** @param {() => Experiment} currentExperiment @param {() => void} changed */
  constructor(currentExperiment, changed) {
    this.currentExperiment = currentExperiment;
    this.changed = changed;
    receiveFiles("results", (file, name) => this.#open(file, name));
    onChange("reference", ({ value }) => this.#chooseReference(value));
  }

  get #shown() {
    return this.#beside.filter(({ records }) => records.length);
  }

  get names() {
    return this.#shown.map(({ name }) => name);
  }

  /** The imported algorithm that the others are compared with, if one is chosen and is among these runs. @param {RunRecord[]} records */
  referenceAmong(records) {
    const chosen = this.#shown.find(({ reference }) => reference)?.reference;
    return testable(records).find((algorithm) => algorithm === chosen) ?? null;
  }

  /** The study's runs and the imported ones. If they cannot be merged, the imported ones are left out, with a warning. @returns {Merged} */
  merged() {
    const experiment = this.currentExperiment();
    if (!this.#shown.length) return { records: experiment.rows, notes: [], warnings: [] };
    try {
      const merged = merge(this.#shown, experiment);
      return { ...merged, warnings: [...this.#shown.flatMap(doubtsOf), ...merged.warnings] };
    } catch (fault) {
      const text = `The imported runs are left out: ${messageOf(fault)}.`;
      return { records: experiment.rows, notes: [], warnings: [{ kind: "passedOver", text }] };
    }
  }

  /** @param {Blob} file @param {string} name */
  async #open(file, name) {
    const experiment = this.currentExperiment();
    const { study } = experiment;
    const home = homeOf(study);
    const shown = study.problems.find((problem) => control("shown").value.startsWith(`${problem} `));
    const screen = { ...home, problems: study.problems, shown: shown ?? study.problems[0] };
    /** A file replaces one of its name, unless that belongs to another problem. @param {Imported} source */
    const stays = (source) => source.name !== name || (source.home && !shownWith(source, study).length);
    /** @param {RunRecord[]} records @param {number[]} lines */
    const withFile = (records, lines = []) => [...this.#sources.filter(stays), { name, records, lines, home }];

    const found = await previewResults(file, name, screen, (records) => {
      const sources = withFile(records);
      if (sum(sources, (source) => source.records.length) > MOST_RUNS)
        throw new Error(
          `the page can hold at most ${count(MOST_RUNS)} imported runs; use the command-line program for more`,
        );
      merge(besideStudy(sources, experiment), experiment);
    });
    if (found) await this.replace(withFile(found.records, found.lines));
  }

  /** The form deals with the study's own algorithms. @param {string} algorithm */
  #chooseReference(algorithm) {
    this.#sources = this.#sources.map((source, index) => {
      const { records } = this.#beside[index];
      if (!records.length) return source;
      return { ...source, reference: testable(records).find((name) => name === algorithm) };
    });
    if (this.#shown.length) void this.#keep();
  }

  #keep() {
    return keepImports(this.#sources).catch(() => tell(["This browser will not store the imported runs."]));
  }

  /** @param {Imported[]} sources */
  async replace(sources) {
    this.#sources = sources;
    this.follow();
    this.changed();
    await this.#keep();
  }

  async recall() {
    this.#sources = await recallImports().catch(() => []);
    this.follow();
    this.changed();
  }

  /** Works out what belongs to the study on screen. The page calls it whenever the study has changed. */
  follow() {
    const experiment = this.currentExperiment();
    const before = this.#sources;
    this.#sources = before.map((source) => withHome(source, experiment.study));
    if (this.#sources.some((source, index) => source !== before[index])) void this.#keep();
    this.#beside = besideStudy(this.#sources, experiment);
    this.#listFiles();
    this.#offerReferences();
  }

  #listFiles() {
    const items = this.#sources.map((source, index) => {
      const remove = () => this.replace(this.#sources.filter((_, other) => other !== index));
      const text = `${source.name.slice(0, LONGEST_SHOWN_NAME)} ×`;
      const button = make("button", { onclick: remove, ariaLabel: `Remove ${source.name}` }, text);
      if (this.#beside[index].records.length) return button;
      const where = source.home ? `: ${source.home.description}` : "";
      return make("p", {}, button, ` is not shown, because it belongs to another problem${where}.`);
    });
    one("#imports").replaceChildren(...items);
  }

  #offerReferences() {
    const select = one("[name=reference]", HTMLSelectElement);
    select.querySelector("optgroup")?.remove();
    const records = this.#shown.flatMap((source) => source.records);
    const options = testable(records).map((value) => make("option", { value }, value));
    if (options.length) select.append(make("optgroup", { label: "From files" }, ...options));
    select.value = this.referenceAmong(records) ?? select.options[0]?.value;
  }
}
