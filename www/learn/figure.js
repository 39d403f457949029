// Shows one moment of a lesson: the map as its move is built, and the words and equation beside it.
/** @import {Moment, Panel, Setup} from "../shared/types.js" */
/** @import {Chart} from "./runs.js" */
/** @import {Cursor} from "./cursor.js" */
import { describeRun } from "../shared/describe.js";
import { labelOf, problemLabel } from "../shared/catalogue.js";
import { all, control, make, one, write } from "../shared/dom.js";
import { count, figure } from "../shared/format.js";
import { Surface } from "../shared/surface.js";
import { Clock } from "./clock.js";
import { equation, symbols } from "./equation.js";
import { Handles } from "./handles.js";
import { ClassMap } from "./map.js";
import { Picker } from "./picker.js";
import { Program } from "./program.js";
import { classSentence, clauses } from "./sentence.js";
import { STAGES } from "./terms.js";

const STAGE_NAMES = { usual: ["Gap", "Scale", "Slide", "Try"], qilr: ["Points", "Fit", "Vertex", "Try"] };

/** How long a stage takes, and how much longer for each term of the move. */
const STAGE_MS = 550;
const TERM_MS = 250;

/** The class of a sentence's clause while a move is built. @param {number} clause @param {number} stage */
function clauseClass(clause, stage) {
  if (clause < stage) return "";
  return clause === stage ? "now" : "later";
}

export class Figure {
  #surface = new Surface(one("#figure", HTMLCanvasElement));
  #program = new Program();
  #picker = new Picker(
    this.#surface,
    (place) => this.#shown?.map.termAt(this.#surface.sheet, place, this.clock.time) ?? "",
    () => this.#redraw(),
  );
  clock = new Clock(() => this.#redraw());
  /** @type {{map: ClassMap, cursor: Cursor} | undefined} */
  #shown;
  /** What a saved picture says under it. @type {string[]} */
  notes = [];

  /** @param {(learner: number, to: number[]) => void} dragged */
  constructor(dragged) {
    this.handles = new Handles(this.#surface, dragged);
  }

  /** The milliseconds that a stage takes: longer where there are more terms. */
  get pace() {
    return STAGE_MS + TERM_MS * (this.#shown?.map.moment.move?.terms.length ?? 0);
  }

  /** @param {Setup} setup @param {Moment} moment @param {Cursor} cursor @param {{fan?: string, dragging: boolean}} options */
  showMoment(setup, moment, cursor, options) {
    const { move } = moment;
    const { algorithm, problem } = setup.settings;
    const map = this.#shown?.map ?? new ClassMap(setup, moment);
    map.update(setup, moment, { ...options, follow: control("zoom").checked });
    this.#shown = { map, cursor };
    const parts = move ? clauses(move) : [classSentence(moment, cursor.iteration, algorithm, options.fan)];
    const spans = parts.map((part) => make("span", {}, part));
    one("#plain").replaceChildren(...spans.flatMap((span, k) => (k ? [" ", span] : [span])));
    one("#equation").replaceChildren(...(move ? equation(move) : []));
    one("#symbols").replaceChildren(...(move ? symbols(move) : []));
    one("#stages").hidden = !move;
    const stageNames = move?.phase === "qilr" ? STAGE_NAMES.qilr : STAGE_NAMES.usual;
    all("#stages button").forEach((button, k) => write(button, `${k + 1} ${stageNames[k]}`));
    const iteration = move?.iteration ?? cursor.iteration;
    write(one("output[name=iteration]"), String(iteration));
    write(one("output[name=evaluations]"), count(moment.evaluations));
    write(one("output[name=fitness]"), figure(moment.bestFitness, 5));
    this.notes = [parts.join(" "), `${labelOf(algorithm)}, iteration ${iteration}. ${describeRun(setup)}`];
    if (move && move.phase !== "qilr")
      this.notes.unshift("Dashed arrows are gaps, and solid arrows are the steps made from them.");
    this.#picker.show();
    this.#surface.draw(
      (sheet) => {
        // Any other sheet is for a saved picture, which shows the finished move.
        if (sheet !== this.#surface.sheet) return map.scene(sheet);
        this.handles.place(map.projection(sheet), moment);
        return map.scene(sheet, this.clock.time, this.#picker.term);
      },
      `A contour map of ${problemLabel(problem)} with ${moment.x.length} learners. ${parts.join(" ")}`,
    );
  }

  /** Shows a chart of many runs in place of the map. @param {Chart} chart */
  showChart({ scene, words, notes }) {
    this.#shown = undefined;
    this.handles.place();
    for (const part of ["#equation", "#symbols"]) one(part).replaceChildren();
    one("#stages").hidden = true;
    write(one("#plain"), words);
    write(one("#method"), notes.join(" "));
    this.notes = [words, ...notes];
    this.#surface.draw(scene, `A chart of many runs. ${words}`);
  }

  #redraw() {
    if (!this.#shown) return;
    const { map, cursor } = this.#shown;
    const { time } = this.clock;
    const stage = Math.max(0, Math.ceil(time) - 1);
    all("#stages button").forEach((button, k) => (button.ariaPressed = String(k === stage)));
    const isBuilding = map.moment.move && time !== STAGES;
    all("#plain span").forEach((clause, k) => (clause.className = isBuilding ? clauseClass(k, stage) : ""));
    this.#program.show(map.moment, cursor, time, map.setup.settings.algorithm);
    this.#surface.redraw();
  }

  /** @returns {Panel} */
  get panel() {
    return this.#shown ? this.#surface.panel(760, 795) : this.#surface.panel(800, 520);
  }
}
