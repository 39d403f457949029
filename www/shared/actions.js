// Buttons and keys. A button names its action in `data-action`, and its keys in `aria-keyshortcuts`.
import { all } from "./dom.js";
import { attempt } from "./notices.js";

/** @param {Record<string, (button: HTMLElement) => unknown>} actions */
export function bind(actions) {
  for (const [name, action] of Object.entries(actions)) {
    for (const button of all(`[data-action="${name}"]`))
      button.addEventListener("click", () => attempt(() => action(button)));
  }
}

/** Whether the focused element has a use of its own for this key. @param {KeyboardEvent} event */
function isTaken({ target, key, defaultPrevented }) {
  if (!(target instanceof Element)) return false;
  if (defaultPrevented || target.matches("input[type=number], input[type=text], textarea, select")) return true;
  if (key === " ") return target.matches("button, summary, input:not([type=range])");
  return key.length > 1 && target.matches("input[type=range], input[type=radio], .scroll");
}

export function listenForKeys() {
  document.addEventListener("keydown", (event) => {
    if (event.altKey || (event.shiftKey && (event.ctrlKey || event.metaKey)) || isTaken(event)) return;
    const key = `${event.ctrlKey || event.metaKey ? "control+" : ""}${{ " ": "space", "+": "plus" }[event.key] ?? event.key.toLowerCase()}`;
    const button = all("[aria-keyshortcuts]").find((button) =>
      button.getAttribute("aria-keyshortcuts")?.toLowerCase().split(" ").includes(key),
    );
    if (!button) return;
    event.preventDefault();
    button.click();
  });
}
