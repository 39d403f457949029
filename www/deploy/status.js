// Says what is going on: the sentence, the play button, and advice when a run has ended badly.
/** @import {Player} from "./player.js" */
import { labelOf, problemLabel } from "../shared/catalogue.js";
import { one, show, write } from "../shared/dom.js";
import { brief, counted, listed } from "../shared/format.js";
import { fitnessOf, leaders } from "./readouts.js";

/** The gap between grid and true coverage at which a finer grid is offered. */
const COVERAGE_GAP = 0.03;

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

/** @param {Player} player */
function advise({ lanes, done }) {
  const worse = done ? lanes.filter(({ frame }) => frame.unmoved !== null && frame.fitness > frame.unmoved) : [];
  one("#worse").hidden = !worse.length;
  one("#glance-worse").hidden = !worse.length;
  one("#glance-label").hidden = worse.length > 0;
  write(one("#worse span"), worse.length ? `${names(worse)} ended worse than if nobody had moved.` : "");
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
  const labelAtRest = player.done ? "Replay" : "Play";
  write(one("#play-label"), running ? "Pause" : labelAtRest);
  one("[data-action=play]").classList.toggle("running", running);
  one("[name=at]", HTMLInputElement).max = String(Math.max(setup.iterations, frame.iteration));
  show("at", player.iteration);
  if (frame.layout) write(one("#grid"), `The grid's points are ${brief(setup.settings.spacing)} apart.`);
  advise(player);
}
