// What every page does first: load the WebAssembly, or say why it cannot.
import { bind, listenForKeys } from "./actions.js";
import { fit, one } from "./dom.js";
import { attempt, warn } from "./notices.js";
import { load } from "./rust.js";
import { toggleTheme } from "./theme.js";

/** @param {"slim" | "full"} build @param {() => unknown} main starts the page, and ends once it is running */
export async function boot(build, main) {
  bind({ theme: toggleTheme });
  one("main").ariaBusy = "true";
  try {
    await load(build);
  } catch (fault) {
    one("main").hidden = true;
    one("main").before(one("#notices"));
    return warn(fault, { label: "Try again", act: () => location.reload() });
  }
  listenForKeys();
  document.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement) fit(target);
  });
  await attempt(main);
  one("main").ariaBusy = null;
  // The offline copy is fetched last, so that it slows nothing. The site works without it, only not offline.
  navigator.serviceWorker?.register("sw.js").catch(() => {});
}
