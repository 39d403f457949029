// Starts the Learn page, and keeps track of the lesson, the settings and the move on show.
/** @import {Drag, Given, Setup} from "../shared/types.js" */
/** @import {Step} from "./lessons/step.js" */
/** @import {LinkTo} from "./navigation.js" */
import { freshSeed, visit } from "../../pkg/cstlbo.js";
import { bind } from "../shared/actions.js";
import { followAddress, setAddress } from "../shared/address.js";
import { boot } from "../shared/boot.js";
import { control, onChange, one, reducedMotion, show, tick, write } from "../shared/dom.js";
import { messageOf, partsOf } from "../shared/faults.js";
import { attempt, clearNotices, warn } from "../shared/notices.js";
import { savePicture } from "../shared/picture.js";
import { offerSharing } from "../shared/present.js";
import { bindWeights, showWeights } from "../shared/weights.js";
import { runChart } from "./charts.js";
import { Cursor } from "./cursor.js";
import { Figure } from "./figure.js";
import { isMap } from "./lessons.js";
import { CHOICES, MOST_DRAGS, openChoices, openSettings, readLink, writeLink } from "./link.js";
import { listenForPageKeys, showNavigation } from "./navigation.js";
import { showQuestion } from "./question.js";
import { RuleText } from "./rule-text.js";
import { bindSandbox, planeProblems, showSandbox } from "./sandbox.js";
import { rhythmOf, setUp } from "./setup.js";
import { showControls, showText } from "./text.js";
import { printWorksheet } from "./worksheet.js";

/** While playing: how long a finished move, or a whole class, stays in view. */
const REST_MS = { move: 1100, iteration: 450 };
/** Beside the pseudocode it is the order of the moves that matters, so each is built in this share of the time. */
const QUICK_SHARE = 0.35;

/** @param {object} values @param {string[]} names */
const only = (values, names) => Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)));

void boot("full", () => {
  const figure = new Figure(drag);
  const ruleText = new RuleText(useRule);
  /** The rules that the user has typed in the lessons, by their steps' `draft`. @type {Map<string | undefined, string>} */
  const drafts = new Map();
  /** What the address asked for. Its choices, drags and formula follow the user. @type {ReturnType<typeof readLink>} */
  let page;
  /** @type {Setup} */
  let setup;
  /** @type {Cursor} */
  let cursor;
  let chartRuns = new AbortController();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;

  const timeShare = () => (page.step.offers?.includes("program") ? QUICK_SHARE : 1);

  /** @type {LinkTo} */
  const linkTo = (lesson, step, answer) =>
    `#${writeLink({ ...page.formula, rule: drafts.get(step.draft) }, { lesson, step: step.id, answer, embed: page.parts })}`;

  /** The step as it is shown. A test against CSTLBO takes the place of its map. @returns {Step} */
  const shownStep = () => (page.choices.show === "moves" ? page.step : { ...page.step, chart: "duel" });

  /** What follows the "#" for this moment. @param {{embed?: string[]}} more */
  function link(more) {
    const { lesson, step, answer, choices, drags, formula } = page;
    const settings = { seed: setup.settings.seed, ...formula, ...only(setup.given, openSettings(step)) };
    const place = step.chart || step.question ? {} : { at: cursor.iteration, move: cursor.move };
    const view = { lesson, step: step.id, answer, ...only(choices, openChoices(step)), ...place, ...more };
    return writeLink(settings, view, drags);
  }

  const keepAddress = () => setAddress(() => link({ embed: page.parts }));

  /** @param {"built" | "whole" | "dragged"} how whether the move is built in view */
  function draw(how = "built") {
    const { isAsking, choices, drags } = page;
    const step = shownStep();
    showControls(step, setup.settings, page.parts);
    tick("show", [choices.show]);
    chartRuns.abort();
    keepAddress();
    one("[data-action=undrag]").hidden = !drags.length || !isMap(step);
    if (step.chart) {
      play(false);
      chartRuns = new AbortController();
      const runs = runChart({ ...page, step, setup }, chartRuns.signal, figure.showChart.bind(figure));
      runs.catch((fault) => warn(fault, { label: "Try again", act: draw }));
      return;
    }
    const moment = visit(setup.given, cursor.iteration, cursor.move, drags);
    const follow = choices.follow === "on";
    figure.showMoment(setup, moment, cursor, { step, isAsking, follow, dragging: how === "dragged" });
    // The answer to a question goes on from where the question held the figure.
    const begin = step.question?.before.holdAt ?? 0;
    figure.clock.run(how === "built" ? begin : figure.endTime, figure.endTime, figure.pace * timeShare());
  }

  /** Moves a learner. The rest of the run changes with that, so later drags are dropped. @param {number} learner @param {number[]} to */
  function drag(learner, to) {
    /** @type {Drag["after"]} */
    const after = [cursor.iteration, Math.max(0, cursor.move - 1)];
    const order = (/** @type {Drag} */ other) => other.after[0] - after[0] || other.after[1] - after[1];
    const kept = page.drags.filter((other) => order(other) < 0 || (order(other) === 0 && other.learner !== learner));
    if (kept.length === MOST_DRAGS)
      return warn(`A lesson holds at most ${MOST_DRAGS} drags. Put the dragged learners back to make more.`);
    page.drags = [...kept, { after, learner, to: [to[0], to[1]] }];
    play(false);
    draw("dragged");
  }

  /** @param {1 | -1} direction */
  function advance(direction) {
    for (let k = 0; k < (page.step.stride ?? 1); k++) cursor.step(direction, page.choices.unit);
    draw();
  }

  /** @param {boolean} on */
  function play(on) {
    clearTimeout(timer);
    const wait = cursor.move ? timeShare() * (REST_MS.move + figure.endTime * figure.pace) : REST_MS.iteration;
    const next = () => {
      if (!document.hidden) advance(1);
      play(!cursor.atEnd);
    };
    timer = on ? setTimeout(next, wait) : undefined;
    write(one("#play-label"), on ? "Pause" : "Play");
    one("[data-action=play]").classList.toggle("running", on);
    one("#plain").ariaLive = on ? "off" : "polite";
  }

  /** Says so if the figure is not the one that the lesson's words are about. */
  function showDeparture() {
    const { step, formula } = page;
    const { problem, algorithm } = setup.settings;
    const isOtherRun = isMap(step) && (problem !== step.settings?.problem || algorithm !== step.settings.algorithm);
    const isOtherTrial = step.chart === "trial" && Boolean(formula.formula);
    one("#departure").hidden = page.lesson === "sandbox" || !(isOtherRun || isOtherTrial);
    const own = writeLink({}, { lesson: page.lesson, step: step.id, embed: page.parts });
    one("#departure a", HTMLAnchorElement).href = `#${own}`;
  }

  /** @param {Given} given @param {{iteration: number, move: number}} place */
  function applySettings(given, place) {
    setup = setUp(given);
    const { formula, bounds } = setup.given;
    if (openSettings(page.step).includes("formula")) page.formula = formula ? { formula, bounds } : {};
    cursor = new Cursor(setup.settings, place, rhythmOf(setup.given));
    if (page.step.draft && setup.given.rule) drafts.set(page.step.draft, String(setup.given.rule));
    showNavigation(page, linkTo);
    showDeparture();
    showSandbox(setup);
    showWeights(setup.settings.weights);
    control("unit").disabled = !cursor.movesPerLearner;
    show("unit", cursor.movesPerLearner ? page.choices.unit : "iteration");
    clearNotices();
  }

  /** @param {Given} changes @param {{iteration: number, move: number}} place */
  function restartWith(changes, place = { iteration: page.step.at ?? 0, move: page.step.move ?? 0 }) {
    applySettings({ ...setup.given, ...changes }, place);
    // Other weights leave the points where they were put.
    if (!changes.weights) page.drags = [];
    // A test against CSTLBO goes on with a new seed, and ends with any other change.
    if (!("seed" in changes)) page.choices.show = "moves";
    draw(changes.weights || changes.formula || changes.rule ? "whole" : "built");
    ruleText.show(setup);
  }

  /** Runs a rule that was typed, and keeps to the same move, so that the change can be seen. @param {string} rule */
  function useRule(rule) {
    const isNew = !cursor.move && cursor.atStart;
    restartWith({ algorithm: "rule", rule }, { iteration: cursor.iteration, move: isNew ? 1 : cursor.move });
    play(false);
  }

  /** Applies a link's settings, and leaves out its formula or its rule if that is refused. @returns {string | undefined} a rule that was left out */
  function applyLink() {
    const { step, warnings } = page;
    const substitutes = {
      formula: { problem: step.settings?.problem ?? "bowl", formula: null, bounds: null },
      rule: { rule: page.settings.algorithm === "rule" ? page.ownRule : null },
    };
    let given = page.settings;
    /** @type {string[]} */
    const leftOut = [];
    for (;;) {
      try {
        applySettings(given, page.place);
        return leftOut.includes("rule") ? String(page.settings.rule ?? "") : undefined;
      } catch (fault) {
        const part = ["rule", "algorithm"].includes(partsOf(fault).setting ?? "") ? "rule" : "formula";
        if (leftOut.includes(part)) throw fault;
        leftOut.push(part);
        warnings.push(`This link's ${part} was left out: ${messageOf(fault)}`);
        given = { ...given, ...substitutes[part] };
      }
    }
  }

  function openAddress() {
    const before = page;
    page = readLink(planeProblems().map(({ name }) => name));
    const { lesson, step, answer, choices, warnings } = page;
    one("main").dataset.lesson = lesson;
    showText(step);
    showQuestion(step.question, answer, (letter) => location.replace(linkTo(lesson, step, letter)));
    for (const name of ["by", "runs", "base", "shift"]) tick(name, [choices[name]]);
    show("follow", choices.follow === "on");
    const refusedRule = applyLink();
    draw();
    ruleText.show(setup, refusedRule);
    play(lesson === "whole" && isMap(step) && !page.placed && !reducedMotion.matches);
    if (answer && before?.isAsking) one("#answer").focus();
    else if (before) scrollTo(0, 0);
    warn(warnings);
  }

  for (const name of Object.keys(CHOICES)) {
    onChange(name, ({ type, checked, value }) => {
      const state = checked ? "on" : "off";
      page.choices[name] = type === "checkbox" ? state : value;
      if (name === "unit") keepAddress();
      else draw("whole");
    });
  }
  bindSandbox((changes) => restartWith(changes, changes.rule ? { iteration: 0, move: 1 } : undefined));
  bindWeights(
    () => setup.settings.weights,
    (weights) => attempt(() => restartWith({ weights })),
  );
  bind({
    play: () => {
      if (timer !== undefined) return play(false);
      if (cursor.atEnd) cursor.rewind();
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
      if (stage > figure.endTime) return;
      play(false);
      figure.clock.run(stage - 1, stage, figure.pace);
    },
    undrag: () => {
      page.drags = [];
      draw("whole");
    },
    restart: () => restartWith({}),
    "new-seed": () => restartWith({ seed: freshSeed() }),
    picture: ({ dataset }) => savePicture(`lesson-${page.lesson}.${dataset.format}`, [figure.panel], figure.notes),
    worksheet: printWorksheet,
  });
  listenForPageKeys();
  offerSharing(link, ["playback", "equation"]);
  followAddress(openAddress);
});
