// Starts the Deploy page, and joins the settings, the player, the pictures and the address.
import { bind } from "../shared/actions.js";
import { Entries, followAddress, fragment, setAddress } from "../shared/address.js";
import { boot } from "../shared/boot.js";
import { algorithms, forModel, isLarge } from "../shared/catalogue.js";
import { offer, onChange, onInput, one, reducedMotion, show, tick, ticked } from "../shared/dom.js";
import { LAYERS } from "../shared/field.js";
import { messageOf } from "../shared/faults.js";
import { clearNotices, warn } from "../shared/notices.js";
import { embed, offerSharing } from "../shared/present.js";
import { needFull, rust } from "../shared/rust.js";
import { ClassPanel } from "./class.js";
import { bindControls } from "./controls.js";
import { Curve } from "./curve.js";
import { bindEditor } from "./editor.js";
import { bindFiles } from "./files.js";
import { Insight } from "./insight.js";
import { saveChart, saveFields } from "./pictures.js";
import { Player, SPEEDS } from "./player.js";
import { Readouts } from "./readouts.js";
import { RulePanel } from "./rule-panel.js";
import { Stage } from "./stage.js";
import { MOST_RIVALS, NO_OWN_STARTS, State } from "./state.js";
import { showStatus } from "./status.js";

const TOO_MANY_STARTS = "There are too many start positions for a link. Save the run as a file instead.";
/** A curve grows by less than a pixel a frame, so while it runs it is drawn only once in this many frames. */
const FRAMES_PER_CHART = 3;
/** The speeds that the list offers. The keys reach all of them. */
const USUAL_SPEEDS = [1 / 8, 1, 16];
/** A race that starts in one click is against the first three of these that are not the chosen algorithm. */
const USUAL_RIVALS = ["cstlbo", "tlbo", "pso", "gwo"];
/** The user's rule races against the paper's algorithm alone, which leaves room for the editor. */
const RIVALS_OF_RULE = ["cstlbo"];
/** The entries of a link that are not settings. */
const VIEW_ENTRIES = ["at", "learner", "race", "rival-rule", "by", "layers", "embed", "starts"];

/** @param {number} chosen */
function showSpeed(chosen) {
  const speeds = SPEEDS.filter((speed) => speed === chosen || USUAL_SPEEDS.includes(speed));
  const label = (/** @type {number} */ speed) => (speed < 1 ? `1/${1 / speed}×` : `${speed}×`);
  offer(
    "speed",
    speeds.map((speed) => [String(speed), label(speed)]),
  );
  show("speed", chosen);
}

void boot("slim", async () => {
  const state = new State();
  const readouts = new Readouts();
  /** @type {string[] | undefined} */
  let embeddedParts;
  let frames = 0;
  /** @type {Player} */
  const player = new Player({
    draw(now) {
      readouts.show(player.shown, player.done);
      classPanel.draw(now);
      showStatus(player);
      const isChartDue = frames % FRAMES_PER_CHART === 0;
      frames++;
      if (isChartDue || !player.playing || player.done) {
        curve.draw(player.lanes, state.byEvaluations);
        insight.draw(player.lanes, state.byEvaluations, curve);
      }
      return stage.draw(player.shown, now);
    },
    moved: () => setAddress(address),
    failed: (fault) => warn(fault, { label: "Try again", act: () => player.goTo(player.wanted, true) }),
  });
  const stage = new Stage(() => player.wake());
  const classPanel = new ClassPanel(player);
  const curve = new Curve(player);
  const insight = new Insight();

  /** The link to this moment, unless it would be too long. @param {{embed?: string[]}} view */
  function link(view, given = state.setup.given) {
    const layers = ticked("layer");
    return fragment(given, {
      at: player.playing ? undefined : player.iteration,
      learner: player.watched === undefined ? undefined : player.watched + 1,
      race: state.rivals.length ? state.rivals : undefined,
      "rival-rule": state.rivals.includes("rule") ? state.rule : undefined,
      by: state.by ?? undefined,
      layers: layers.length < LAYERS.length ? layers : undefined,
      ...view,
    });
  }

  function address() {
    const whole = link({ embed: embeddedParts });
    one("#too-many").hidden = whole !== undefined;
    return whole ?? `starts=omitted&${link({ embed: embeddedParts }, { ...state.setup.given, ...NO_OWN_STARTS })}`;
  }

  async function openAddress() {
    if (rust.isOfSite(location.hash)) return location.replace(`plan.html${location.hash}`);
    const named = new URLSearchParams(location.hash.slice(1)).get("race")?.split(",") ?? [];
    if (rust.isTooSlimFor(location.hash) || named.some(isLarge)) await needFull();
    const entries = new Entries(VIEW_ENTRIES);
    const at = entries.whole("at");
    const learner = entries.whole("learner");
    const by = entries.word("by", ["iterations", "evaluations"]) ?? null;
    const names = forModel(algorithms, "grid").map(({ name }) => name);
    const rivals = entries.list("race", names, MOST_RIVALS) ?? [];
    if (entries.view.starts)
      entries.faults.push(
        "There were too many start positions for a link, so these are random ones. Open your file again.",
      );
    embeddedParts = embed(entries);
    tick("layer", entries.list("layers", LAYERS) ?? LAYERS);
    try {
      const { algorithm = "cstlbo", rule } = entries.settings;
      const ruleOfRival = rivals.includes("rule") && !rule ? { algorithm, rule: entries.view["rival-rule"] } : {};
      state.replace({ ...entries.settings, ...ruleOfRival }, { rivals, by });
    } catch (fault) {
      entries.faults.push(`race: ${messageOf(fault)}`);
      state.replace(entries.settings, { rivals: [] });
    }
    if (at === undefined) player.restart(!reducedMotion.matches);
    else player.goTo(at, false);
    player.watch(learner ? learner - 1 : undefined);
    warn(entries.warnings);
  }

  state.addEventListener("change", () => {
    clearNotices();
    player.load(state.lanes, state.byEvaluations);
  });
  bindControls(state, new RulePanel(state, player));
  bindEditor(state, player, stage);
  const openHandedOver = bindFiles(state, player);
  bind({
    play: () => player.toggle(),
    step: () => player.goTo(player.iteration + 1, false),
    back: () => player.goTo(player.iteration - 1, false),
    restart: () => player.restart(),
    skip: () => player.goTo(Infinity),
    slower: () => showSpeed(player.changeSpeed(-1)),
    faster: () => showSpeed(player.changeSpeed(1)),
    picture: ({ dataset: { of, format } }) => {
      const name = `${state.name}-${of}.${format}`;
      return of === "field" ? saveFields(name, stage.views) : saveChart(name, curve, player.lanes);
    },
    rematch: () => state.change({ rematch: true }),
    anneal: () => {
      state.change({ algorithm: "anneal" });
      player.goTo(reducedMotion.matches ? Infinity : 0, true);
    },
    level: () => {
      state.change({}, { by: "evaluations" });
      player.goTo(0, true);
    },
    race: () => {
      const { algorithm } = state.settings;
      const others = algorithm === "rule" ? RIVALS_OF_RULE : USUAL_RIVALS.filter((name) => name !== algorithm);
      state.change({}, { rivals: state.rivals.length ? [] : others.slice(0, MOST_RIVALS) });
      player.goTo(0, true);
    },
    "to-best": () => {
      player.watch(undefined);
      stage.views[0].surface.canvas.focus({ preventScroll: true });
    },
    more: () => {
      one("#options").scrollIntoView({ behavior: reducedMotion.matches ? "auto" : "smooth" });
      one("[name=preset]").focus({ preventScroll: true });
    },
  });
  showSpeed(player.speed);
  onChange("speed", ({ value }) => (player.speed = Number(value)));
  one("#glance-worse").addEventListener("click", (event) => {
    event.preventDefault();
    one("#worse").scrollIntoView();
  });
  onInput("at", ({ valueAsNumber }) => player.goTo(valueAsNumber, false));
  onChange("layer", () => {
    setAddress(address);
    player.wake();
  });
  one("#insight").addEventListener("toggle", () => player.wake());
  offerSharing(
    (view) => {
      const whole = link(view);
      if (whole === undefined) throw new Error(TOO_MANY_STARTS);
      return whole;
    },
    ["readouts", "playback", "class", "curve"],
  );
  await followAddress(openAddress);
  await openHandedOver();
  await player.begun;
});
