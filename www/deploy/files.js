// Opens and saves files. A saved run of the grid model opens here, and any other file on the Plan page.
/** @import {Player} from "./player.js" */
/** @import {State} from "./state.js" */
import { bind } from "../shared/actions.js";
import { download } from "../shared/download.js";
import { tell } from "../shared/notices.js";
import { PASTED_TEXT, receiveFiles, savedRunIn } from "../shared/receive.js";

/** This module is fetched only when a file goes from one page to another. */
const loadShelf = () => import("../shared/shelf.js");

/** @param {import("../shared/shelf.js").Handed} handed */
async function openInPlan(handed) {
  const { handOver } = await loadShelf();
  await handOver("plan.html", handed);
}

/** @param {string} text */
const hasTwoNumbers = (text) => /\d\D+\d/.test(text);

/** @param {State} state @param {Player} player @returns {() => Promise<void>} opens what another page has handed over */
export function bindFiles(state, player) {
  const receive = receiveFiles("start", async (file, name) => {
    const saved = await savedRunIn(file);
    if (name === PASTED_TEXT && !saved && !hasTwoNumbers(await file.text())) throw new Error("it holds no positions");
    if (!saved || saved.settings.model === "area") return openInPlan({ file, name });
    state.replace(saved.settings, { undoable: true, rivals: [] });
    player.goTo(saved.iterations, false);
    const undo = { label: "Undo", act: () => state.undo() };
    tell([`This run was saved at iteration ${saved.iterations}, with fitness ${saved.fitness}.`], undo);
  });

  bind({
    save: async ({ dataset: { format = "" } }) => {
      const kind = format === "json" ? "run" : "plan";
      download(`${state.name}-${kind}.${format}`, await player.file(format));
    },
    "to-plan": () => openInPlan({ settings: state.setup.given, name: "From Deploy" }),
  });
  return async () => {
    if (location.search !== "?open") return;
    const { takeHandedOver } = await loadShelf();
    const handed = await takeHandedOver();
    if (handed?.file) await receive([new File([handed.file], handed.name)]);
  };
}
