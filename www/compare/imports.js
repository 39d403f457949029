// Imports other people's runs, sets them beside the study's own, and keeps them in the browser.
/** @import {Merged, RunRecord, Source} from "../../pkg/cstlbo.js" */
import { sum } from "d3-array";
import { mergeRuns, report } from "../../pkg/cstlbo.js";
import { previewResults } from "../import/results.js";
import { make, one } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { messageOf } from "../shared/faults.js";
import { tell } from "../shared/notices.js";
import { receiveFiles } from "../shared/receive.js";
import { keepImports, recallImports } from "./stored.js";

const MOST_RUNS = 50_000;
const LONGEST_SHOWN_NAME = 30;

/** An algorithm that has the name of one of ours is marked as imported. @param {RunRecord[]} ours @param {Source[]} sources */
function merge(ours, sources) {
  const taken = new Set(ours.map(({ algorithm }) => algorithm));
  /** @param {RunRecord} record */
  function withDistinctName(record) {
    if (!taken.has(record.algorithm.toLowerCase())) return record;
    return { ...record, algorithm: `${record.algorithm} (imported)` };
  }
  const theirs = sources.map((source) => ({ ...source, records: source.records.map(withDistinctName) }));
  return mergeRuns([{ name: "This study", records: ours, lines: [] }, ...theirs]);
}

export class Imports {
  /** @type {Source[]} */
  #sources = [];

  /** @param {() => RunRecord[]} studyRuns @param {() => void} changed */
  constructor(studyRuns, changed) {
    this.studyRuns = studyRuns;
    this.changed = changed;
    receiveFiles("results", (file, name) => this.#open(file, name));
  }

  get names() {
    return this.#sources.map(({ name }) => name);
  }

  /** The study's runs and the imported ones. If they cannot be merged, the imported ones are left out, with a warning. @returns {Merged} */
  merged() {
    const records = this.studyRuns();
    if (!this.#sources.length) return { records, notes: [], warnings: [] };
    try {
      return merge(records, this.#sources);
    } catch (fault) {
      const text = `The imported runs are left out: ${messageOf(fault)}.`;
      return { records, notes: [], warnings: [{ kind: "passedOver", text }] };
    }
  }

  /** @param {Blob} file @param {string} name */
  async #open(file, name) {
    const found = await previewResults(file, name);
    if (!found) return;
    const { records, lines } = found;
    const others = this.#sources.filter((source) => source.name !== name);
    const sources = [...others, { name, records, lines }];
    if (sum(sources, (source) => source.records.length) > MOST_RUNS)
      throw new Error(
        `the page can hold at most ${count(MOST_RUNS)} imported runs; use the command-line program for more`,
      );
    // A trial report throws if these runs would be refused later, while nothing has changed yet.
    report(merge(this.studyRuns(), sources).records, {});
    await this.replace(sources);
  }

  /** @param {Source[]} sources */
  async replace(sources) {
    this.#show(sources);
    await keepImports(sources).catch(() => tell(["This browser will not store the imported runs."]));
  }

  async recall() {
    this.#show(await recallImports().catch(() => []));
  }

  /** @param {Source[]} sources */
  #show(sources) {
    this.#sources = sources;
    const buttons = sources.map((source) => {
      const remove = () => this.replace(sources.filter((other) => other !== source));
      const text = `${source.name.slice(0, LONGEST_SHOWN_NAME)} ×`;
      return make("button", { onclick: remove, ariaLabel: `Remove ${source.name}` }, text);
    });
    one("#imports").replaceChildren(...buttons);
    this.changed();
  }
}
