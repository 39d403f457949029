// Shows messages to the user, in one region for faults and one for news.
/** @import {Note} from "./types.js" */
import { make, one, paragraphs } from "./dom.js";
import { messageOf, textOf } from "./faults.js";

/** @typedef {{label: string, act: () => unknown}} Remedy */

/** How long a single line of news stays. */
const NEWS_MS = 5000;

/** @param {string} region @param {(Note | string)[]} lines @param {Remedy} [remedy] */
function post(region, lines, remedy) {
  const notice = make("div", { className: "notice" }, make("div", {}, ...paragraphs(lines.map(textOf))));
  if (remedy) {
    const onclick = () => {
      notice.remove();
      void attempt(remedy.act);
    };
    notice.append(make("button", { onclick }, remedy.label));
  }
  notice.append(make("button", { ariaLabel: "Dismiss", className: "quiet", onclick: () => notice.remove() }, "×"));
  one(region).replaceChildren(...(lines.length ? [notice] : []));
  return notice;
}

/** @param {unknown} fault an error, or a list of sentences @param {Remedy} [remedy] */
export function warn(fault, remedy) {
  post("#faults", Array.isArray(fault) ? fault : [messageOf(fault)], remedy);
}

export const clearWarning = () => warn([]);

export const clearNews = () => tell([]);

/** For when the settings have changed, and so whatever was said about them is out of date. */
export function clearNotices() {
  clearWarning();
  clearNews();
}

/** Shows news. A single line with no remedy goes away by itself; all else stays until it is dismissed. @param {(Note | string)[]} lines @param {Remedy} [remedy] */
export function tell(lines, remedy) {
  const notice = post("#news", lines, remedy);
  if (lines.length === 1 && !remedy) setTimeout(() => notice.remove(), NEWS_MS);
}

/** Runs an action, and shows what it throws. @param {() => unknown} action */
export async function attempt(action) {
  try {
    await action();
  } catch (fault) {
    warn(fault);
  }
}
