// Lists the sites that can be opened without a file, and opens the chosen one.
/** @import {Work} from "./work.js" */
import { offer, onChange, show } from "../shared/dom.js";
import { counted } from "../shared/format.js";
import { clearNotices } from "../shared/notices.js";
import { withRole } from "../shared/site-frame.js";
import { EXAMPLES, exampleNamed } from "./examples.js";

const LONGEST_NAME_LISTED = 40;

/** Offers the examples, and the sites that the user has left. @param {Work} work */
function listSites(work) {
  const examples = Object.keys(EXAMPLES).map((name) => [name, name]);
  const shelved = work.shelved.map(({ name, site, result }, index) => {
    const sensors = counted(withRole(site, "sensor").length, "sensor");
    return [
      String(index),
      `Back to ${name.slice(0, LONGEST_NAME_LISTED)} (${sensors}${result ? ", with a plan" : ""})`,
    ];
  });
  offer("example", [["", "Choose an example…"], ...examples, ...shelved]);
  show("example", "");
}

/** @param {Work} work */
export function bindSiteList(work) {
  for (const type of ["change", "shelve"]) work.addEventListener(type, () => listSites(work));
  onChange("example", ({ value }) => {
    clearNotices();
    if (value) work.open(value in EXAMPLES ? exampleNamed(value) : work.shelved[Number(value)]);
  });
}
