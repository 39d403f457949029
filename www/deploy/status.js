// Says what is going on: the sentence, the play button, and advice when a run has ended badly.
/** @import {Player} from "./player.js" */
import { labelOf, problemLabel } from "../shared/catalogue.js";
import { one, show, write } from "../shared/dom.js";
import { length } from "../shared/field.js";
import { count, counted, listed } from "../shared/format.js";
import { classOf } from "./player.js";
import { fitnessOf, leaders } from "./readouts.js";

/** The gap between grid and true coverage at which a finer grid is offered. */
const COVERAGE_GAP = 0.03;
/** Piles are explained when this share of the sensors stands in them, and until the share has halved. */
const PILED_SHARE = 1 / 8;
/** In this first share of a run, piles are left over from the random start, and are not the search's doing. */
const EARLY_SHARE = 0.1;

/** @param {Player["lanes"]} lanes */
const names = (lanes) => listed(lanes.map(({ setup }) => labelOf(setup.settings.algorithm)));

/** What the algorithms do or did, such as "moving 35 sensors to cover the field". @param {Player} player */
function task({ lanes, done }) {
  const { problem, sensors, dimension } = lanes[0].setup.settings;
  if (problem === "wsn") return `${done ? "moved" : "moving"} ${counted(sensors, "sensor")} to cover the field`;
  // The label loses its capital, unless it begins with an abbreviation.
  const label = problemLabel(problem).replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
  return `${done ? "searched" : "searching"} for the lowest point of ${label} in ${dimension} dimensions`;
}

/** @param {Player} player */
function sentence(player) {
  const { lanes, done, playing, isSlow } = player;
  const race = lanes.length > 1;
  if (race && done) {
    const first = leaders(lanes);
    return `${names(first)} ${first.length > 1 ? "tie in" : "wins"} the race, with fitness ${fitnessOf(first[0].frame)}.`;
  }
  const verb = done ? "has" : "is";
  const subject = race ? `${lanes.length} algorithms are` : `${names(lanes)} ${verb}`;
  const text = `${subject} ${task(player)}.`;
  if (isSlow) return `${text} Working…`;
  return playing || done ? text : `${text} Paused.`;
}

/** The sentence that says what is being improved, and what is on show. @param {Player["lanes"]} lanes */
function method(lanes) {
  const { frame } = lanes[0];
  if (lanes.length > 1)
    return `Each picture shows the best ${frame.layout ? "layout" : "point"} that one algorithm has found.`;
  if (!frame.layout) return "The picture shows the coordinates of the best point so far.";
  const size = classOf(lanes)?.size;
  const subject = `${names(lanes)}, a search method,`;
  if (!size) return `${subject} improves one layout. The best so far is shown.`;
  return `${subject} improves ${count(size)} layouts at once. ${frame.member ? "One" : "The best"} is shown large.`;
}

/** @param {Player["lanes"]} lanes */
function explainPiles(lanes) {
  const note = one("#piles");
  const share = note.hidden ? PILED_SHARE : PILED_SHARE / 2;
  note.hidden = !lanes.some(({ setup, frame }) => {
    const isEarly = frame.iteration <= EARLY_SHARE * setup.iterations;
    return !isEarly && frame.piled > 0 && frame.piled >= share * setup.settings.sensors;
  });
}

/** @param {Player} player */
function advise({ lanes, done }) {
  const worse = done ? lanes.filter(({ frame }) => frame.unmoved !== null && frame.fitness > frame.unmoved) : [];
  one("#worse").hidden = !worse.length;
  one("#glance-worse").hidden = !worse.length;
  one("#glance-label").hidden = worse.length > 0;
  write(
    one("#worse span"),
    worse.length ? `${names(worse)} ended with a worse fitness than if no sensor had moved.` : "",
  );
  one("[data-action=rematch]").hidden = lanes[0].setup.settings.rematch;
  one("[data-action=anneal]").hidden = lanes.some(({ setup }) => setup.settings.algorithm === "anneal");
  const { layout } = lanes[0].frame;
  one("#flattery").hidden = !done || !layout || Math.abs(layout.score.coverage - layout.areaCoverage) < COVERAGE_GAP;
}

/** @param {Player} player */
export function showStatus(player) {
  const { setup, frame } = player.lanes[0];
  const running = player.playing && !player.done;
  write(one("#sentence"), sentence(player));
  write(one("#method"), method(player.lanes));
  const labelAtRest = player.done ? "Replay" : "Play";
  write(one("#play-label"), running ? "Pause" : labelAtRest);
  one("[data-action=play]").classList.toggle("running", running);
  one("[name=at]", HTMLInputElement).max = String(Math.max(setup.iterations, frame.iteration));
  show("at", player.iteration);
  if (frame.layout)
    write(
      one("#grid"),
      `Coverage is counted on a grid whose points are ${length(setup.settings.spacing, setup.settings)} apart.`,
    );
  advise(player);
  explainPiles(player.lanes);
}
