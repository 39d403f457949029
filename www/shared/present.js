// Offers what a lecture needs: a link to this moment, an iframe with chosen parts, and full screen.
// An element that can be left out of an iframe has `data-part`, and one of each name has `data-label`.
/** @import {Entries} from "./address.js" */
import { bind } from "./actions.js";
import { all, checkbox, one, tick, ticked } from "./dom.js";
import { copy } from "./download.js";
import { escaped } from "./shapes.js";

const root = document.documentElement;
const labelled = () => all("[data-part][data-label]");

/** Shows only the parts that a link's `embed` names, and returns those. @param {Entries} entries */
export function embed(entries) {
  const names = labelled().map((element) => element.dataset.part ?? "");
  const parts = entries.list("embed", names);
  root.classList.toggle("embedded", parts !== undefined);
  for (const element of all("[data-part]")) {
    const isLeftOut = parts !== undefined && !parts.includes(element.dataset.part ?? "");
    element.classList.toggle("left-out", isLeftOut);
  }
  return parts;
}

/** The markup of an iframe that shows the page. @param {string} address @param {number} partCount */
function iframeMarkup(address, partCount) {
  const source = escaped(address).replaceAll("&#38;", "&amp;");
  const height = partCount > 5 ? 840 : 640;
  return `<iframe src="${source}" title="${escaped(document.title)}" width="1100" height="${height}" style="border:0;max-width:100%" allowfullscreen></iframe>`;
}

/** @param {boolean} on */
function present(on) {
  root.classList.toggle("presenting", on);
  for (const button of all("[data-action=present]")) button.ariaPressed = String(on);
}

/**
 * @param {(view: {embed?: string[]}) => string} link what follows the "#" for this moment
 * @param {string[]} usual the parts that are ticked at first
 */
export function offerSharing(link, usual) {
  /** @param {{embed?: string[]}} view */
  const address = (view) => new URL(`#${link(view)}`, location.href).href;
  one("#parts").append(...labelled().map(({ dataset }) => checkbox("part", dataset.part ?? "", dataset.label ?? "")));
  tick("part", usual);
  document.addEventListener("fullscreenchange", () => present(document.fullscreenElement !== null));
  bind({
    "copy-link": () => copy(address({}), "link"),
    "copy-embed": () => {
      const parts = ticked("part");
      return copy(iframeMarkup(address({ embed: parts }), parts.length), "snippet");
    },
    // Where there is no full screen, as on an iPhone, the text still becomes large.
    present: async () => {
      const on = !root.classList.contains("presenting");
      present(on);
      scrollTo(0, 0);
      const change = on ? root.requestFullscreen?.() : document.exitFullscreen?.();
      await change?.catch(() => {});
    },
  });
}
