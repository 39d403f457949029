// The figures beside the field, and the sentence above it.
/** @import {Player} from "./player.js" */
import { labelOf } from "../shared/boot.js";
import { all, one, show, write } from "../shared/dom.js";
import { length } from "../shared/field.js";
import { brief, count, figure, listed, percent, problemLabel } from "../shared/format.js";

/** The gap between grid and true coverage at which a finer grid is offered. */
const FLATTERY = 0.03;

/** @param {string} name @param {string} text */
const put = (name, text) => write(one(`output[name="${name}"]`), text);

/** @param {Player} player */
function sentence({ lanes, done, playing, labouring }) {
  const { settings } = lanes[0].setup;
  const names = listed(lanes.map(({ setup }) => labelOf(setup.settings.algorithm)));
  const verb = lanes.length > 1 ? (done ? "have" : "are") : done ? "has" : "is";
  const sensors = `${count(settings.sensors)} sensor${settings.sensors === 1 ? "" : "s"}`;
  const task =
    settings.problem === "wsn"
      ? `${done ? "moved" : "moving"} ${sensors} to cover the field`
      : `${done ? "searched" : "searching"} for the lowest point of ${problemLabel(settings.problem)} in ${settings.dimension} dimensions`;
  return `${names} ${verb} ${task}.${labouring ? " Working…" : playing || done ? "" : " Paused."}`;
}

/** @param {Player} player */
export function showReadouts(player) {
  const {
    setup: { settings, iterations },
    frame,
  } = player.lanes[0];
  write(one("#sentence"), sentence(player));
  put("iteration", String(frame.iteration));
  put("evaluations", count(frame.evaluations));
  put("fitness", frame.layout ? frame.fitness.toFixed(4) : figure(frame.fitness, 6));
  put("speed", player.speed < 1 ? `1/${1 / player.speed}×` : `${player.speed}×`);
  const running = player.playing && !player.done;
  const play = one("[data-action=play]");
  write(one("#play-label"), running ? "Pause" : player.done ? "Replay" : "Play");
  play.classList.toggle("running", running);
  one("[name=at]", HTMLInputElement).max = String(Math.max(iterations, frame.iteration));
  show("at", player.iteration);
  if (!frame.layout) return;

  const { score, unmatched, areaCoverage } = frame.layout;
  put("coverage", percent(score.coverage));
  put("areaCoverage", percent(areaCoverage));
  put("redundancy", percent(score.redundancy));
  put("movement", figure(score.movement, 3));
  write(one("#unit"), settings.degrees ? "m" : "units");
  all("#parts-bar > *").forEach((part, k) => (part.style.flexGrow = String(score.parts[k] / (score.fitness || 1))));
  ["holes", "movement", "redundancy"].forEach((name, k) => put(`part-${name}`, score.parts[k].toFixed(4)));
  const saving = unmatched.movement > 0 ? Math.max(0, 1 - score.movement / unmatched.movement) : 0;
  put(
    "saving",
    settings.rematch ? `saves ${Math.round(100 * saving)} % of ${length(unmatched.movement, settings)}` : "",
  );
  one("#flattery").hidden = !player.done || Math.abs(score.coverage - areaCoverage) < FLATTERY;
  write(one("#grid"), `The grid's points are ${brief(settings.spacing)} apart.`);
}
