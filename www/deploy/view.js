// Shows one lane's field. Sensors glide to where the best layout has them.
/** @import {Scene} from "../shared/types.js" */
/** @import {Lane} from "./player.js" */
/** @import {Stage} from "./stage.js" */
import { labelOf } from "../shared/catalogue.js";
import { chart, countTick, nearest } from "../shared/chart.js";
import { make, one, reducedMotion, swatch, ticked, write } from "../shared/dom.js";
import { fieldScene, length, placeField } from "../shared/field.js";
import { counted, figure, percent } from "../shared/format.js";
import { circle } from "../shared/shapes.js";
import { Surface } from "../shared/surface.js";
import { watchedName } from "./class.js";
import { glide } from "./glide.js";

/** How near to a mark the pointer must be, in pixels. */
const POINTER_REACH = 20;
/** A gliding sensor snaps to its place once it is within this share of the field's side. */
const SNAP_SHARE = 1 / 2000;
/** The bounds of every CEC function. */
const CEC_BOUNDS = [-100, 100];

/**
 * For each sensor of the optimiser's own layout, the start that it is sent from. Re-matching
 * changes only this, so on the page the disks stay still and the lines untangle.
 * @param {number[]} best @param {number[]} positions
 */
function owners(best, positions) {
  const n = best.length / 2;
  /** @type {Map<string, number[]>} */
  const startsByPlace = new Map();
  for (let i = 0; i < n; i++) {
    const key = `${positions[i]} ${positions[n + i]}`;
    const starts = startsByPlace.get(key) ?? [];
    starts.push(i);
    startsByPlace.set(key, starts);
  }
  return Array.from({ length: n }, (_, i) => startsByPlace.get(`${best[i]} ${best[n + i]}`)?.shift() ?? i);
}

/** A benchmark has no field, so its best point is drawn coordinate by coordinate. @param {Lane} lane @returns {Scene} */
const pointScene =
  ({ setup, frame: { best } }) =>
  (sheet) => {
    const bound = setup.settings.problem.startsWith("cec") ? CEC_BOUNDS : [0, ...best];
    const { shapes, X, Y } = chart(
      sheet,
      { label: "Coordinate", values: [0.5, best.length + 0.5], format: countTick },
      { label: "Best point", values: bound, pad: 0.02 },
    );
    return [
      ...shapes,
      { d: best.map((x, j) => circle(X(j + 1), Y(x), 4)).join(""), fill: sheet.colour(setup.settings.algorithm) },
    ];
  };

export class FieldView {
  surface = new Surface(make("canvas", { role: "img", tabIndex: 0 }));
  #name = make("span");
  #colour = swatch("ink");
  /** Words about the picked sensor. They are in the caption, where they cover nothing. */
  #sensor = make("span", { className: "sensor" });
  caption = make("figcaption", {}, this.#colour, this.#name, this.#sensor);
  element = make("figure", {}, this.caption, this.surface.canvas);
  /** @type {Lane | undefined} */
  lane;
  /** Where the sensors are drawn, as a layout, and then where their starts are drawn, as another. @type {number[]} */
  #shown = [];
  /** Where those are heading, in the same order. @type {number[]} */
  #target = [];
  /** For each sensor, the index of its start. @type {number[]} */
  #owners = [];
  /** What else decided the last picture, as text, so that the same picture is not drawn twice. */
  #drawn = "";

  /** The start whose sensor, or else whose own mark, is under the pointer. @param {MouseEvent} event @param {("sensor" | "start")[]} ends */
  find(event, ends) {
    if (!this.lane?.frame.layout) return;
    const { point } = placeField(this.surface.sheet, this.lane.setup.settings);
    const layouts = {
      sensor: this.#shown.slice(0, this.#shown.length / 2),
      start: this.#shown.slice(this.#shown.length / 2),
    };
    const marks = ends.flatMap((end) =>
      this.#owners.map((owner, i) => {
        const [x, y] = point(layouts[end], i);
        return { owner, x, y };
      }),
    );
    return nearest(marks, this.surface.locate(event), POINTER_REACH)?.owner;
  }

  /** Says whether it is still gliding. @param {Lane} lane @param {number} elapsed @param {Stage} stage */
  draw(lane, elapsed, { picked, editing, views }) {
    const { frame } = lane;
    const { settings, start, given } = lane.setup;
    const name = labelOf(settings.algorithm);
    const before = this.lane?.setup.settings;
    const watchedBefore = this.lane && watchedName(this.lane);
    const isNewFrame = lane !== this.lane;
    this.lane = lane;
    const watched = watchedName(lane);
    const content = watched ?? (frame.layout ? "The best layout so far" : "The best point so far");
    write(this.#name, views.length > 1 ? name : content);
    this.#colour.style.background = `var(--${settings.algorithm})`;
    if (!frame.layout || !start) {
      write(this.#sensor, "");
      if (isNewFrame)
        this.surface.draw(
          pointScene(lane),
          `The coordinates of ${name}'s best point, whose fitness is ${figure(frame.fitness)}.`,
        );
      return false;
    }

    const n = start.length / 2;
    if (isNewFrame) {
      this.#owners = settings.rematch
        ? owners(frame.best, frame.layout.positions)
        : Array.from({ length: n }, (_, i) => i);
      this.#target = [...frame.best, ...this.#owners.map((i) => start[i]), ...this.#owners.map((i) => start[n + i])];
    }
    const jumps =
      reducedMotion.matches ||
      editing ||
      watched !== watchedBefore ||
      this.#shown.length !== 4 * n ||
      before?.side !== settings.side ||
      before.height !== settings.height;
    if (jumps) this.#shown = [...this.#target];
    const moved = glide(this.#shown, this.#target, elapsed, settings.side * SNAP_SHARE);
    const layers = ticked("layer");
    const { radius, side, height } = settings;
    const look = [layers, picked, editing, radius, side, height, watched, jumps && this.#target].join();
    const { score, areaCoverage, positions } = frame.layout;
    if (!moved && look === this.#drawn) return false;
    this.#drawn = look;

    const index = this.#owners.indexOf(picked ?? -1);
    const id = Array.isArray(given.ids) ? given.ids[picked ?? 0] : (picked ?? 0) + 1;
    const travel = (/** @type {number} */ i) =>
      length(Math.hypot(positions[i] - start[i], positions[n + i] - start[n + i]), settings);
    const label = index < 0 ? "" : `Sensor ${id} moves ${travel(this.#owners[index])}`;
    write(this.#sensor, label);
    const view = {
      settings,
      positions: this.#shown.slice(0, 2 * n),
      starts: this.#shown.slice(2 * n),
      layers,
      picked: index < 0 ? undefined : index,
      editing,
    };
    const words = `${watched ?? name}'s layout of ${counted(n, "sensor")} covers ${percent(score.coverage)} of the grid and ${percent(areaCoverage)} of the area.`;
    this.surface.draw(
      (sheet) => fieldScene(sheet, view),
      `${words} ${label || "The up and down arrow keys choose a sensor"}.`,
    );
    if (document.activeElement === this.surface.canvas) write(one("#spoken"), label);
    return moved;
  }
}
