// Shows one moment of a lesson: its picture as that is built, and the words and equation beside it.
/** @import {Moment, Panel, Setup} from "../shared/types.js" */
/** @import {Chart} from "./runs.js" */
/** @import {Cursor} from "./cursor.js" */
/** @import {Step} from "./lessons/step.js" */
/** @import {Picture} from "./picture.js" */
import { describeRun } from "../shared/describe.js";
import { labelOf } from "../shared/catalogue.js";
import { all, make, one, write } from "../shared/dom.js";
import { count, figure } from "../shared/format.js";
import { Surface } from "../shared/surface.js";
import { Clock } from "./clock.js";
import { equation, symbols } from "./equation.js";
import { sensorPicture, smallFieldsPicture } from "./free-sensor.js";
import { Handles } from "./handles.js";
import { layoutPicture } from "./layout.js";
import { ClassMap } from "./map.js";
import { Picker } from "./picker.js";
import { Program } from "./program.js";
import { highlightLine } from "./rule-text.js";
import { isPartial } from "./terms.js";
import { wallPicture } from "./wall.js";

/** The pictures other than the map. @type {Record<NonNullable<Step["picture"]>, (setup: Setup, moment: Moment) => Picture>} */
const PICTURES = {
  sensor: (setup, moment) => sensorPicture(setup, moment, false),
  sensorMap: (setup, moment) => sensorPicture(setup, moment, true),
  smallFields: smallFieldsPicture,
  layout: layoutPicture,
  wall: wallPicture,
};

/** How long a stage takes, and how much longer for each term that is built in it. */
const STAGE_MS = 550;
const TERM_MS = 250;
/** More terms than this share the time that these would take. */
const MOST_TIMED_TERMS = 5;
/** A stage in which whole fields change gives the eye more to follow. */
const FIELD_STAGE_MS = 1300;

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
    (place) => this.#shown?.picture.termAt?.(this.#surface.sheet, place, this.clock.time) ?? "",
    () => this.#redraw(),
  );
  clock = new Clock(() => this.#redraw());
  /** The map keeps its view from one moment to the next. @type {ClassMap | undefined} */
  #map;
  /** @type {{picture: Picture, setup: Setup, moment: Moment, cursor: Cursor} | undefined} */
  #shown;
  /** The time at which the picture is complete, or at which a question holds it. */
  endTime = 0;
  /** What a saved picture says under it. @type {string[]} */
  notes = [];

  /** @param {(learner: number, to: number[]) => void} dragged */
  constructor(dragged) {
    this.handles = new Handles(this.#surface, (learner, to) => {
      // While one term is picked out the others are faint, which would hide what the drag does to them.
      this.#picker.release();
      dragged(learner, to);
    });
  }

  /** The milliseconds that a stage takes. */
  get pace() {
    const move = this.#shown?.picture.move;
    if (!move) return FIELD_STAGE_MS;
    return STAGE_MS + TERM_MS * (isPartial(move) ? 1 : Math.min(move.terms.length, MOST_TIMED_TERMS));
  }

  /**
   * @param {Setup} setup @param {Moment} moment @param {Cursor} cursor
   * @param {{step: Step, isAsking: boolean, follow: boolean, dragging: boolean}} options
   */
  showMoment(setup, moment, cursor, { step, isAsking, follow, dragging }) {
    let picture;
    if (step.picture) picture = PICTURES[step.picture](setup, moment);
    else {
      this.#map ??= new ClassMap(setup, moment);
      this.#map.update(setup, moment, { fan: step.fan, upTo: step.upTo, follow, dragging });
      picture = this.#map.picture(cursor);
    }
    this.#shown = { picture, setup, moment, cursor };
    this.endTime = step.holdAt ?? picture.stages.length;
    // The words would give away the answer to a question.
    const words = isAsking ? [] : picture.words;
    this.#showWords(words, picture);
    const iteration = moment.move?.iteration ?? cursor.iteration;
    write(one("output[name=iteration]"), String(iteration));
    write(one("output[name=evaluations]"), count(moment.evaluations));
    write(one("output[name=fitness]"), figure(moment.bestFitness, 5));
    const run = `${labelOf(setup.settings.algorithm)}, iteration ${iteration}. ${describeRun(setup)}`;
    this.notes = [words.join(" "), run];
    if (picture.move && picture.move.phase !== "qilr")
      this.notes.unshift("Dashed arrows join two points, and solid arrows are the steps that are made from them.");
    this.#picker.show();
    this.#surface.draw(
      (sheet) => {
        // Any other sheet is for a saved picture, which shows the finished move.
        if (sheet !== this.#surface.sheet) return picture.scene(sheet, this.endTime, "");
        this.handles.place(step.question ? undefined : picture.grips?.(sheet));
        return picture.scene(sheet, this.clock.time, this.#picker.term);
      },
      [picture.description, ...words].join(" "),
    );
  }

  /** Shows a chart of whole runs in place of the picture. @param {Chart} chart */
  showChart({ scene, words, notes }) {
    this.#shown = undefined;
    this.handles.place();
    highlightLine();
    // A screen reader would repeat the same words at each run that ends.
    if (one("#plain").textContent !== words) this.#showWords([words], { stages: [] });
    write(one("#method"), notes.join(" "));
    this.notes = [words, ...notes];
    this.#surface.draw(scene, `A chart that compares runs. ${words}`);
  }

  /** @param {string[]} words @param {Pick<Picture, "move" | "stages">} picture */
  #showWords(words, { move, stages }) {
    const spans = words.map((clause) => make("span", {}, clause));
    one("#plain").replaceChildren(...spans.flatMap((span, k) => (k ? [" ", span] : [span])));
    one("#equation").replaceChildren(...(move ? equation(move) : []));
    one("#symbols").replaceChildren(...(move ? symbols(move) : []));
    one("#method").hidden = Boolean(this.#shown);
    all("#stages button").forEach((button, k) => {
      button.hidden = k >= stages.length;
      write(button, `${k + 1} ${stages[k] ?? ""}`);
    });
  }

  #redraw() {
    if (!this.#shown) return;
    const { setup, moment, cursor } = this.#shown;
    const { time } = this.clock;
    const stage = Math.max(0, Math.ceil(time) - 1);
    all("#stages button").forEach((button, k) => (button.ariaPressed = String(k === stage)));
    const isBuilding = time < this.endTime;
    all("#plain span").forEach((clause, k) => (clause.className = isBuilding ? clauseClass(k, stage) : ""));
    this.#program.show(moment, cursor, time, setup.settings.algorithm);
    this.#surface.redraw();
  }

  /** @returns {Panel} */
  get panel() {
    return this.#shown ? this.#surface.panel(760, 795) : this.#surface.panel(800, 520);
  }
}
