// Starts the Plan page, and joins the user's work, the map, the solver and the steps.
/** @import {Given} from "../shared/types.js" */
import { Entries, followAddress } from "../shared/address.js";
import { boot } from "../shared/boot.js";
import { one } from "../shared/dom.js";
import { attempt, tell, warn } from "../shared/notices.js";
import { Remote } from "../shared/remote.js";
import { takeHandedOver } from "../shared/shelf.js";
import { framing } from "../shared/site-frame.js";
import { Adjuster } from "./adjuster.js";
import { Backdrops } from "./backdrop.js";
import { Editor } from "./editor.js";
import { bindExports } from "./exports.js";
import { bindFiles } from "./files.js";
import { bindGoal } from "./goal.js";
import { bindInspector } from "./inspector.js";
import { SiteMap } from "./map.js";
import { runSearch } from "./searches.js";
import { bindSiteList } from "./site-list.js";
import { Solver } from "./solver.js";
import { bindSteps } from "./steps.js";
import { Surveys } from "./surveys.js";
import { bindToolbar } from "./toolbar.js";
import { Tradeoffs } from "./tradeoffs.js";
import { Work } from "./work.js";

void boot("full", async () => {
  const work = new Work();
  const remote = new Remote();
  await work.recall();

  // The parts hear of a change to the work in the order in which they are made here.
  const map = new SiteMap(one("#map", HTMLCanvasElement), framing(work.site));
  const backdrops = new Backdrops(work, map);
  const surveys = new Surveys(work, remote);
  const editor = new Editor(work, map, backdrops);
  const tradeoffs = new Tradeoffs(work, surveys);
  const solver = new Solver(work, tradeoffs);
  bindGoal(work, surveys, solver);
  bindToolbar(editor);
  bindInspector(work, editor, surveys);
  bindSiteList(work);
  bindExports(work, surveys, solver, backdrops, remote);
  const adjuster = new Adjuster(work, surveys, map, remote);
  const goTo = bindSteps({ work, surveys, solver, map, editor, adjuster, backdrops, tradeoffs });

  /** Replays a run. A plan that the user made is shelved first, so that it is not lost. @param {Given} settings */
  async function replay(settings) {
    const before = work.project;
    const hasOwnPlan = work.lastResult && !work.lastResult.isReplay;
    if (hasOwnPlan) work.open({ ...before, result: undefined, outdated: undefined });
    goTo("goal");
    await solver.run(runSearch(settings, { isReplay: true }));
    if (!hasOwnPlan) return;
    const goBack = () => {
      work.open(before);
      goTo("result");
    };
    tell(["This is a replay. Your own plan is kept under Your sites, in the Site step."], {
      label: "Back to my plan",
      act: goBack,
    });
  }

  /** @param {Blob} file @param {string} name */
  async function openPicture(file, name) {
    await backdrops.open(file, name);
    goTo("site");
    editor.use("scale");
    one("#hint").scrollIntoView({ block: "nearest" });
  }

  const fit = () => map.show(backdrops.framing);
  const { receive, openSettings } = bindFiles(work, remote, { replay, fit, picture: openPicture });
  fit();
  work.dispatchEvent(new Event("change"));
  goTo(work.choices.step ?? "site");

  /** Replays the run in a link. With `on=site`, it runs on the user's site. */
  async function openAddress() {
    if (!location.hash) return;
    const isOnUsersSite = new URLSearchParams(location.hash.slice(1)).get("on") === "site";
    const entries = new Entries(["on"], location.hash, isOnUsersSite ? { site: work.site } : {});
    const settings = { seed: 1, model: "area", ...entries.settings };
    // The link is used once, so that a reload keeps what the user does next.
    history.replaceState(null, "", location.pathname);
    if (!isOnUsersSite) await openSettings(settings, "From a link");
    warn(entries.warnings);
    await replay(settings);
  }

  const handed = location.search === "?open" ? await takeHandedOver() : undefined;
  if (handed?.file) void receive([new File([handed.file], handed.name, { type: handed.type })]);
  else if (handed?.settings) await openSettings(handed.settings, handed.name);
  void attempt(() => followAddress(openAddress));
});
