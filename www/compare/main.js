// Starts the Compare page, and joins the form, the experiment, its results and the address.
/** @import {Given} from "../shared/types.js" */
/** @import {StudyRequest} from "./form.js" */
import { bind } from "../shared/actions.js";
import { Entries, followAddress, fragment, setAddress } from "../shared/address.js";
import { boot } from "../shared/boot.js";
import { show } from "../shared/dom.js";
import { bindFormula } from "../shared/formula.js";
import { messageOf, partsOf, refusal } from "../shared/faults.js";
import { attempt, clearNotices, clearWarning, warn } from "../shared/notices.js";
import { recallSiteSettings } from "../shared/shelf.js";
import { tryStorage } from "../shared/storage.js";
import { Experiment } from "./experiment.js";
import { bindField } from "./field-form.js";
import { QUICK_STUDY, STUDY_ENTRIES, bindForm, readRequest, showRequest, withoutExtras } from "./form.js";
import { Imports } from "./imports.js";
import { Progress } from "./progress.js";
import { Results } from "./results.js";
import { StudyRule } from "./rule.js";
import { forgetAll } from "./stored.js";

/** The tab keeps its last study under this key, for a visit that has none in its address. */
const LAST_STUDY = "cstlbo-study";

void boot("full", async () => {
  const usersSite = await recallSiteSettings();
  let experiment = new Experiment(QUICK_STUDY);
  /** Ends when the experiment has found its stored runs. */
  let recalled = Promise.resolve();
  const imports = new Imports(
    () => experiment,
    () => results.show(),
  );
  /** @type {Results} */
  const results = new Results(() => experiment, imports);
  const progress = new Progress(() => results.show());
  const rule = new StudyRule((text) => adopt(readRequest(experiment.request, text)));
  const showProgress = () => progress.show(experiment);

  /** Makes a request the page's study. If it is refused, this throws and changes nothing. @param {StudyRequest} request */
  function adopt(request) {
    const next = new Experiment(request, usersSite);
    const { settings, entries } = next.request;
    const text = fragment(settings, entries) ?? "";
    if (!text && settings.rule) throw refusal("rule", "it is too long for a link; shorten its comments");
    experiment.cancel();
    experiment = next;
    setAddress(() => text);
    tryStorage("sessionStorage", (storage) => storage.setItem(LAST_STUDY, text));
    showRequest(next.request, next.study.settings);
    imports.follow();
    clearNotices();
    recalled = next.recall().then(showProgress);
    rule.show(next.study.rules.rule);
  }

  async function run() {
    clearWarning();
    await recalled;
    await experiment
      .run(showProgress)
      .catch((fault) => warn([fault.message, "The finished runs are kept."], { label: "Try again", act: run }));
  }

  /** @param {StudyRequest} request */
  function adoptAndRun(request) {
    adopt(request);
    return run();
  }

  /** The entry that a refusal names is left out. @param {StudyRequest} request @returns {string[]} the refusals */
  function adoptWhatFits({ entries, settings }) {
    const listed = entries.algorithms?.split(",") ?? [];
    if (listed.length > 1 && listed.includes("rule") && !settings.rule) {
      const algorithms = listed.filter((name) => name !== "rule").join(",");
      const message = 'algorithms: "rule" needs a rule that can run';
      return [message, ...adoptWhatFits({ entries: { ...entries, algorithms }, settings })];
    }
    try {
      adopt({ entries: { ...QUICK_STUDY.entries, ...entries }, settings });
      return [];
    } catch (fault) {
      const message = messageOf(fault);
      const { setting } = partsOf(fault);
      // A study has a list of algorithms.
      const name = setting === "algorithm" ? "algorithms" : (setting ?? "");
      const holder = [entries, settings].find((values) => name in values);
      if (!holder) {
        adopt(QUICK_STUDY);
        return [message];
      }
      delete holder[name];
      return [message, ...adoptWhatFits({ entries, settings })];
    }
  }

  function openAddress() {
    let text = location.hash;
    if (!text) {
      tryStorage("sessionStorage", (storage) => {
        text = storage.getItem(LAST_STUDY) ?? "";
      });
    }
    const link = new Entries([...STUDY_ENTRIES, "dimension"], text);
    const { dimension, ...entries } = link.view;
    if (link.settings.formula) entries.suite ??= "formula";
    const refusals = adoptWhatFits({ entries, settings: { ...link.settings, dimension } });
    link.faults.push(...refusals);
    warn(link.warnings);
  }

  /** Gives every algorithm as many evaluations as the one that had most. */
  function runWithEqualEvaluations() {
    const { entries, settings } = experiment.request;
    return adoptAndRun({ entries, settings: { ...settings, iterations: null, evaluations: results.mostEvaluations } });
  }

  async function forgetRuns() {
    if (!confirm("Forget every run that this browser has stored?")) return;
    experiment.cancel();
    await forgetAll();
    await imports.replace([]);
    adopt(experiment.request);
  }

  /** @param {string[]} [algorithms] */
  const requestInForm = (algorithms) => readRequest(experiment.request, rule.text, algorithms);

  /** After a refusal, the list that adds an algorithm is ready for another choice. @param {string[]} algorithms */
  function chooseAlgorithms(algorithms) {
    show("add-algorithm", "");
    void attempt(() => adopt(requestInForm(algorithms)));
  }

  /** @param {Given} field the settings that change */
  function changeField(field) {
    const { entries, settings } = requestInForm();
    adopt({ entries, settings: { ...settings, ...field } });
  }

  bindField((field) => attempt(() => changeField(field)));
  bindForm((request) => attempt(() => adopt(request ?? requestInForm())), chooseAlgorithms);
  bindFormula(() => adopt(requestInForm()));
  bind({
    quick: () => adoptAndRun(QUICK_STUDY),
    // The form is read again, so that a value in it that was refused stops the run.
    run: () => adoptAndRun(requestInForm()),
    "drop-extras": () => adopt(withoutExtras(experiment.request)),
    level: runWithEqualEvaluations,
    cancel: () => experiment.cancel(),
    forget: forgetRuns,
  });
  followAddress(openAddress);
  return imports.recall();
});
