// Receives files and choices from the list of sites, and sends each to what opens it.
/** @import {Given} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Work} from "./work.js" */
import { largest } from "../shared/catalogue.js";
import { offer, onChange, show } from "../shared/dom.js";
import { counted } from "../shared/format.js";
import { clearNotices } from "../shared/notices.js";
import { receiveFiles, savedRunIn } from "../shared/receive.js";
import { handOver } from "../shared/shelf.js";
import { withRole } from "../shared/site-frame.js";
import { EXAMPLES, exampleNamed } from "./examples.js";
import { Opener } from "./opening.js";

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

/**
 * @param {Work} work @param {Remote} remote
 * @param {{picture: (file: Blob, name: string) => Promise<void>, replay: (settings: Given) => Promise<void>, fit: () => void}} others
 */
export function bindFiles(work, remote, others) {
  const opener = new Opener(work, remote, others.fit);

  const receive = receiveFiles("site", async (file, name) => {
    clearNotices();
    work.dispatchEvent(new Event("leave"));
    if (file.type.startsWith("image/")) return others.picture(file, name);
    const saved = await savedRunIn(file);
    if (saved) {
      if (saved.settings.model !== "area") return handOver("./", { file, name });
      await opener.openSettings(saved.settings, name);
      return others.replay(saved.settings);
    }
    // One byte past the limit is enough for the reader to refuse the file.
    const bytes = new Uint8Array(await file.slice(0, largest.site + 1).arrayBuffer());
    const site = await remote.call("readSite", bytes);
    return site ? opener.openSite(site, file, name) : opener.openPositions(file, name);
  });

  for (const type of ["change", "shelve"]) work.addEventListener(type, () => listSites(work));
  onChange("example", ({ value }) => {
    clearNotices();
    if (value) work.open(value in EXAMPLES ? exampleNamed(value) : work.shelved[Number(value)]);
  });
  return { receive, openSettings: opener.openSettings.bind(opener) };
}
