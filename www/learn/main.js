// Starts the Learn page, and keeps track of the lesson, the settings and the move on show.
/** @import {Drag, Given, Setup} from "../shared/types.js" */
import { freshSeed, resolve, visit } from "../../pkg/cstlbo.js";
import { bind } from "../shared/actions.js";
import { followAddress, setAddress } from "../shared/address.js";
import { boot } from "../shared/boot.js";
import { algorithms, problems } from "../shared/catalogue.js";
import { control, make, onChange, one, reducedMotion, show, tick, ticked, write } from "../shared/dom.js";
import { bindFormula, showFormula, typedFormula } from "../shared/formula.js";
import { messageOf, refusal } from "../shared/faults.js";
import { attempt, clearNotices, warn } from "../shared/notices.js";
import { savePicture } from "../shared/picture.js";
import { offerSharing } from "../shared/present.js";
import { bindWeights, showWeights } from "../shared/weights.js";
import { Cursor, ITERATIONS } from "./cursor.js";
import { runFairness } from "./fairness.js";
import { Figure } from "./figure.js";
import { LESSONS } from "./lessons.js";
import { FEWEST_LEARNERS, LINK_SETTINGS, MOST_DRAGS, MOST_LEARNERS, readLink, writeLink } from "./link.js";
import { runOrigin } from "./origin.js";
import { STAGES } from "./terms.js";
import { showText } from "./text.js";
import { runTrial } from "./trial.js";

const DEFAULTS = { seed: 1, population: 10, problem: "bowl" };
const FIXED = { dimension: 2, iterations: ITERATIONS, sensors: 14, radius: 7.5 };
/** While playing: how long a finished move, or a whole class, stays in view. */
const REST_MS = { move: 1100, iteration: 450 };
/** The last lesson is about the order of the moves, so it builds each in this share of the time. */
const QUICK_SHARE = 0.35;
/** The map evaluates a formula some 17,000 times on this thread, so it must be short. In the steps of `Setup.work`. */
const MOST_WORK = 5000;

/** What Next steps by when a link opens. @param {ReturnType<typeof readLink>} link */
function firstUnit({ lesson, place, placed }) {
  if (lesson === "whole") return "move";
  if (!place.move) return "iteration";
  return placed ? "move" : "learner";
}

void boot("full", () => {
  const planeProblems = problems.filter(({ name, dimensions }) =>
    dimensions.length ? dimensions.includes(2) : name !== "wsn",
  );
  const figure = new Figure(drag);
  let lesson = "";
  let step = 0;
  let chartRuns = new AbortController();
  /** @type {Setup} */
  let setup;
  /** @type {Cursor} */
  let cursor;
  /** @type {Drag[]} */
  let drags = [];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  /** @type {string[] | undefined} */
  let embeddedParts;

  const currentStep = () => LESSONS[lesson].steps[step];
  const linkSettings = () =>
    Object.fromEntries(Object.entries(setup.given).filter(([name]) => LINK_SETTINGS.includes(name)));
  /** A typed formula goes along from lesson to lesson. @returns {Given} */
  const carriedFormula = () =>
    setup.given.formula ? { formula: setup.given.formula, bounds: setup.given.bounds } : {};
  const timeShare = () => (lesson === "whole" ? QUICK_SHARE : 1);

  /** @param {{embed?: string[]}} more */
  function link(more) {
    const view = { lesson, step: step + 1, ...more };
    const { seed } = setup.settings;
    const { chart } = currentStep();
    const settings = { seed, ...carriedFormula() };
    if (chart === "origin") return writeLink(settings, { ...view, shift: ticked("shift") });
    if (chart === "fairness") return writeLink(settings, { ...view, by: ticked("by"), runs: ticked("runs") });
    if (chart === "trial") return writeLink(settings, { ...view, base: ticked("base") });
    return writeLink(linkSettings(), { ...view, at: cursor.iteration, move: cursor.move }, drags);
  }

  /** @param {AbortSignal} signal */
  function runChart(signal) {
    const { seed } = setup.settings;
    const { chart } = currentStep();
    const showChart = figure.showChart.bind(figure);
    if (chart === "origin") return runOrigin({ shift: Number(ticked("shift")[0]), seed }, signal, showChart);
    if (chart === "trial")
      return runTrial({ strategy: lesson, base: ticked("base")[0], seed, own: carriedFormula() }, signal, showChart);
    const runs = Number(ticked("runs")[0]);
    const byEvaluations = ticked("by")[0] === "evaluations";
    return runFairness({ runs, byEvaluations, seed }, signal, showChart);
  }

  /** @param {"built" | "whole" | "dragged"} how whether the move is built in view */
  function draw(how = "built") {
    chartRuns.abort();
    setAddress(() => link({ embed: embeddedParts }));
    one("[data-action=undrag]").hidden = !drags.length;
    if (currentStep().chart) {
      chartRuns = new AbortController();
      runChart(chartRuns.signal).catch((fault) => warn(fault, { label: "Try again", act: draw }));
      return;
    }
    const moment = visit(setup.given, cursor.iteration, cursor.move, drags);
    figure.showMoment(setup, moment, cursor, { fan: currentStep().fan, dragging: how === "dragged" });
    const from = how === "built" && cursor.move ? 0 : STAGES;
    figure.clock.run(from, STAGES, figure.pace * timeShare());
  }

  /** Moves a learner. The rest of the run changes with that, so later drags are dropped. @param {number} learner @param {number[]} to */
  function drag(learner, to) {
    /** @type {Drag["after"]} */
    const after = [cursor.iteration, cursor.move - 1];
    const order = (/** @type {Drag} */ other) => other.after[0] - after[0] || other.after[1] - after[1];
    const kept = drags.filter((other) => order(other) < 0 || (order(other) === 0 && other.learner !== learner));
    if (kept.length === MOST_DRAGS) return warn(`A lesson holds ${MOST_DRAGS} drags. Put them back to make more.`);
    drags = [...kept, { after, learner, to: [to[0], to[1]] }];
    play(false);
    draw("dragged");
  }

  /** @param {1 | -1} direction */
  function advance(direction) {
    cursor.step(direction, control("unit").value);
    draw();
  }

  /** @param {boolean} on */
  function play(on) {
    clearTimeout(timer);
    const wait = cursor?.move ? timeShare() * (REST_MS.move + STAGES * figure.pace) : REST_MS.iteration;
    const next = () => {
      if (!document.hidden) advance(1);
      play(!cursor.atEnd);
    };
    timer = on ? setTimeout(next, wait) : undefined;
    write(one("#play-label"), on ? "Pause" : "Play");
    one("[data-action=play]").classList.toggle("running", on);
    one("#plain").ariaLive = on ? "off" : "polite";
  }

  /** @param {Given} given @param {{iteration: number, move: number}} place */
  function applySettings(given, { iteration, move }) {
    const learners = Number(given.population ?? DEFAULTS.population);
    if (!(Number.isInteger(learners) && learners >= FEWEST_LEARNERS && learners <= MOST_LEARNERS))
      throw refusal(
        "population",
        `"${given.population}" is not allowed; use ${FEWEST_LEARNERS} to ${MOST_LEARNERS} learners`,
      );
    const next = resolve({ ...DEFAULTS, ...given, ...FIXED });
    if (given.formula && next.work > MOST_WORK)
      throw refusal("formula", "it has too many terms to draw; Compare and the program can run it");
    setup = next;
    showFormula(setup.given);
    showText(lesson, step, embeddedParts, carriedFormula());
    cursor = new Cursor(setup.settings, iteration, move);
    for (const name of /** @type {const} */ (["problem", "algorithm", "population"])) show(name, setup.settings[name]);
    showWeights(setup.settings.weights);
    one("#weights").hidden = setup.settings.problem !== "one-sensor";
    control("unit").disabled = !cursor.movesPerLearner;
    if (!cursor.movesPerLearner) show("unit", "iteration");
    clearNotices();
  }

  /** @param {Given} changes */
  function restartWith(changes) {
    applySettings(
      { ...linkSettings(), ...changes },
      { iteration: currentStep().at ?? 0, move: currentStep().move ?? 0 },
    );
    drags = [];
    draw("weights" in changes || changes.formula ? "whole" : "built");
  }

  /** @param {Given} changes */
  const change = (changes) => attempt(() => restartWith(changes));

  function openAddress() {
    const asked = readLink(planeProblems.map(({ name }) => name));
    const isFirstLoad = !lesson;
    lesson = asked.lesson;
    step = asked.step;
    drags = asked.drags;
    embeddedParts = asked.parts;
    for (const [name, value] of Object.entries(asked.choices)) tick(name, [value]);
    show("unit", firstUnit(asked));
    try {
      applySettings(asked.settings, asked.place);
    } catch (fault) {
      asked.warnings.push(`This link's formula was left out: ${messageOf(fault)}`);
      applySettings(
        { ...asked.settings, problem: currentStep().settings?.problem ?? DEFAULTS.problem, formula: null },
        asked.place,
      );
    }
    draw();
    play(lesson === "whole" && !asked.placed && !reducedMotion.matches);
    if (!isFirstLoad) scrollTo(0, 0);
    warn(asked.warnings);
  }

  control("problem").append(...planeProblems.map(({ name, label }) => make("option", { value: name }, label)));
  control("algorithm").append(
    ...algorithms.filter(({ needs }) => !needs).map(({ name, label }) => make("option", { value: name }, label)),
  );
  for (const name of ["algorithm", "population"]) onChange(name, ({ value }) => change({ [name]: value }));
  onChange("problem", ({ value: problem }) => {
    const typed = problem === "formula" ? typedFormula() : { formula: null, bounds: null };
    return change({ problem, ...typed });
  });
  bindFormula(restartWith);
  for (const name of ["zoom", "by", "runs", "base", "shift"]) onChange(name, () => draw("whole"));
  bindWeights(
    () => setup.settings.weights,
    (weights) => change({ weights }),
  );
  bind({
    play: () => {
      if (timer !== undefined) return play(false);
      if (cursor.atEnd) cursor = new Cursor(setup.settings, 0, 0);
      advance(1);
      play(true);
    },
    step: () => {
      play(false);
      advance(1);
    },
    back: () => {
      play(false);
      advance(-1);
    },
    stage: ({ dataset }) => {
      const stage = Number(dataset.stage);
      play(false);
      figure.clock.run(stage - 1, stage, figure.pace);
    },
    undrag: () => {
      drags = [];
      draw("whole");
    },
    restart: () => change({}),
    "new-seed": () => change({ seed: freshSeed() }),
    picture: ({ dataset }) => savePicture(`lesson-${lesson}.${dataset.format}`, [figure.panel], figure.notes),
  });
  offerSharing(link, ["playback", "equation"]);
  followAddress(openAddress);
});
