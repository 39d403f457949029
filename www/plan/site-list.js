// Lists the examples and the user's own sites, opens the chosen one, and looks after the user's sites in the browser.
/** @import {Project, Work} from "./work.js" */
import { control, offer, onChange, one, show } from "../shared/dom.js";
import { counted } from "../shared/format.js";
import { clearNotices } from "../shared/notices.js";
import { withRole } from "../shared/site-frame.js";
import { EXAMPLES, exampleNamed } from "./examples.js";
import { askForLastingStorage } from "./stored.js";

const LONGEST_NAME_LISTED = 40;

/** @param {Project} project */
function labelOf({ name, site, result, outdated }) {
  const sensors = withRole(site, "sensor").length;
  const facts = sensors ? [counted(sensors, "sensor")] : [];
  if (result) facts.push("with a plan");
  if (outdated) facts.push("with an out-of-date plan");
  const shortName = name.slice(0, LONGEST_NAME_LISTED);
  return facts.length ? `${shortName} (${facts.join(", ")})` : shortName;
}

/** @param {Work} work */
function listOwnSites({ shelved, project }) {
  const options = shelved.map((other, index) => [String(index), labelOf(other)]);
  offer("shelved", [["", "Your sites…"], ...options]);
  control("shelved").hidden = !shelved.length;
  one("#saving").hidden = !project.isEdited;
}

/** @param {Work} work */
export function bindSiteList(work) {
  /** @param {string} name a list's @param {(value: string) => Project} projectOf */
  function openOnChoice(name, projectOf) {
    onChange(name, ({ value }) => {
      clearNotices();
      show(name, "");
      if (value) work.open(projectOf(value));
    });
  }

  offer("example", [["", "Examples…"], ...Object.keys(EXAMPLES).map((name) => [name, name])]);
  openOnChoice("example", exampleNamed);
  openOnChoice("shelved", (index) => work.shelved[Number(index)]);
  for (const type of ["change", "shelve"]) work.addEventListener(type, () => listOwnSites(work));

  const projectOnArrival = work.project;
  work.addEventListener("change", () => {
    if (work.project.isEdited && work.project !== projectOnArrival) askForLastingStorage();
  });
}
