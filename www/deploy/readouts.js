// Shows the figures beside the field, for one run or as a table for a race. A tap on one explains it.
/** @import {Frame, Layout} from "../shared/types.js" */
/** @import {Lane} from "./player.js" */
import { labelOf } from "../shared/catalogue.js";
import { all, make, one, swatch, write } from "../shared/dom.js";
import { length, unitOf } from "../shared/field.js";
import { count, counted, figure, listed, percent } from "../shared/format.js";
import { watchedName } from "./class.js";

/** @param {Frame} frame */
export const fitnessOf = ({ layout, fitness }) => (layout ? fitness.toFixed(4) : figure(fitness, 6));

/** The lanes with the lowest fitness. @param {Lane[]} lanes */
export const leaders = (lanes) =>
  lanes.filter(({ frame }) => lanes.every((other) => frame.fitness <= other.frame.fitness));

/** The parts of the fitness, in the order of `score.parts`. */
const PARTS = ["holes", "movement", "redundancy"];

/** A read-out that only a sensor field has. @param {(layout: Layout) => string} text */
const ofLayout = (text) => ({
  sensors: true,
  text: (/** @type {Frame} */ { layout }) => (layout ? text(layout) : "–"),
});

/**
 * The finer ones are folded away, except in a race.
 * @type {{name: string, label: string, meaning: string, sensors?: boolean, finer?: boolean, text: (frame: Frame) => string}[]}
 */
const READOUTS = [
  {
    name: "iteration",
    label: "Iteration",
    meaning: "An iteration is one round, in which every learner tries to improve.",
    text: (frame) => String(frame.iteration),
  },
  {
    name: "evaluations",
    label: "Evaluations",
    meaning: "This is how many times a fitness has been calculated. It is the real cost of a search.",
    finer: true,
    text: (frame) => count(frame.evaluations),
  },
  {
    name: "coverage",
    label: "Coverage",
    meaning: "This is the share of the field that is covered, counted at the points of a grid.",
    ...ofLayout(({ score }) => percent(score.coverage)),
  },
  {
    name: "areaCoverage",
    label: "True area",
    meaning: "This is the exact share of the field that is covered. The grid can miss small uncovered patches.",
    finer: true,
    ...ofLayout(({ areaCoverage }) => percent(areaCoverage)),
  },
  {
    name: "movement",
    label: "Movement",
    meaning: "This is how far a sensor travels from its start, on average.",
    ...ofLayout(({ score }) => figure(score.movement, 3)),
  },
  {
    name: "redundancy",
    label: "Redundancy",
    meaning: "This is the share of the field that two or more sensors cover. It counts as waste.",
    ...ofLayout(({ score }) => percent(score.redundancy)),
  },
  {
    name: "fitness",
    label: "Fitness",
    meaning: "This is the score that the search tries to lower. It is a cost, so lower is better.",
    text: fitnessOf,
  },
];

/** A race's table begins with the fitness, which decides it. */
const COLUMNS = [...READOUTS.slice(-1), ...READOUTS.slice(0, -1)];

/** @param {string} name @param {string} text */
const writeOutput = (name, text) => write(one(`output[name="${name}"]`), text);

/** @param {string} name the read-out to explain, or to stop explaining */
function explain(name) {
  const region = one("#meaning");
  const isOpen = name === region.dataset.of;
  const readout = isOpen ? undefined : READOUTS.find((readout) => readout.name === name);
  region.dataset.of = readout?.name ?? "";
  region.replaceChildren(...(readout ? [make("b", {}, `${readout.label}. `), readout.meaning] : []));
  for (const button of all(".term")) button.ariaExpanded = String(button.dataset.of === readout?.name);
}

/** The read-out's name, as a button that explains it. @param {READOUTS[number]} readout */
function term({ name, label }) {
  const button = make("button", { className: "term", ariaExpanded: "false", onclick: () => explain(name) }, label);
  button.dataset.of = name;
  return button;
}

/** Tags an element as part of a read-out, for the style sheet. @template {HTMLElement} T @param {READOUTS[number]} readout @param {T} element */
function tagged({ name, sensors }, element) {
  element.toggleAttribute("data-sensors", Boolean(sensors));
  element.dataset.readout = name;
  return element;
}

export class Readouts {
  /** The algorithms that the table has rows for. */
  #rows = "";

  constructor() {
    for (const readout of READOUTS) {
      const output = make("output", { name: readout.name, ariaLive: "off", ariaLabel: readout.label }, "–");
      const value = make("dd", {}, output);
      if (readout.name === "movement") value.append(" ", make("small", { id: "unit" }));
      const name = make("dt", {}, readout.finer ? readout.label : term(readout));
      const entry = tagged(readout, make("div", {}, name, value));
      if (readout.finer) entry.append(make("dd", { className: "meaning" }, readout.meaning));
      one(readout.finer ? "#finer-readouts" : ".readouts").append(entry);
    }
    const headings = COLUMNS.map((readout) => tagged(readout, make("th", { scope: "col" }, term(readout))));
    one("#standings thead").append(make("tr", {}, make("th", { scope: "col" }, "Algorithm"), ...headings));
  }

  /** @param {Lane[]} lanes @param {boolean} done */
  show(lanes, done) {
    const race = lanes.length > 1;
    const [leader] = leaders(lanes);
    one("main").classList.toggle("racing", race);
    one("main").style.setProperty("--lanes", String(lanes.length));
    one("#solo").hidden = race;
    one("#standings").hidden = !race;
    const watched = watchedName(leader);
    const label = watched ? `${watched}'s fitness` : "Fitness";
    write(one("#glance-label"), race ? `Best: ${labelOf(leader.setup.settings.algorithm)}` : label);
    write(one("#glance-fitness"), fitnessOf(leader.frame));
    this.#showFirst(lanes[0]);
    if (race) this.#showRace(lanes, done);
  }

  /** @param {Lane} lane */
  #showFirst({ setup: { settings }, frame }) {
    for (const { name, text } of READOUTS) writeOutput(name, text(frame));
    if (!frame.layout) return;
    const { score, unmatched } = frame.layout;
    write(one("#unit"), unitOf(settings));
    const bars = all("#parts-bar > *");
    PARTS.forEach((name, k) => {
      bars[k].style.flexGrow = String(score.parts[k] / (score.fitness || 1));
      writeOutput(`part-${name}`, score.parts[k].toFixed(4));
    });
    const saving = unmatched.movement > 0 ? Math.max(0, 1 - score.movement / unmatched.movement) : 0;
    const before = length(unmatched.movement, settings);
    const words = `It saves ${Math.round(100 * saving)} % of the movement, which was ${before}.`;
    writeOutput("saving", settings.rematch ? words : "");
  }

  /** @param {Lane[]} lanes @param {boolean} done */
  #showRace(lanes, done) {
    const body = one("#standings tbody");
    const names = lanes.map(({ setup }) => setup.settings.algorithm);
    if (this.#rows !== names.join()) {
      this.#rows = names.join();
      const cells = () => COLUMNS.map((readout) => tagged(readout, make("td")));
      body.replaceChildren(
        ...names.map((name) => make("tr", {}, make("th", { scope: "row" }, swatch(name), labelOf(name)), ...cells())),
      );
    }
    const leading = leaders(lanes);
    lanes.forEach((lane, k) => {
      body.children[k].classList.toggle("leads", leading.includes(lane));
      body.children[k].querySelectorAll("td").forEach((cell, j) => {
        write(cell, COLUMNS[j].text(lane.frame));
        cell.hidden = Boolean(COLUMNS[j].sensors) && !lane.frame.layout;
      });
    });
    const equal = lanes.every(({ frame }) => frame.evaluations === lanes[0].frame.evaluations);
    const spent = equal
      ? `Each used ${counted(lanes[0].frame.evaluations, "evaluation")}.`
      : `They used different numbers of evaluations: ${listed(lanes.map(({ frame }, k) => `${labelOf(names[k])} ${count(frame.evaluations)}`))}.`;
    write(one("#spent"), done ? spent : "");
    one("[data-action=level]").hidden = !done || equal;
  }
}
