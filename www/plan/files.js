// Receives files, and sends each to what opens it.
/** @import {Given} from "../shared/types.js" */
/** @import {Remote} from "../shared/remote.js" */
/** @import {Work} from "./work.js" */
import { clearNotices } from "../shared/notices.js";
import { receiveFiles, savedRunIn } from "../shared/receive.js";
import { handOver } from "../shared/shelf.js";
import { Opener } from "./opening.js";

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
    return opener.openFile(file, name);
  });

  return { receive, openSettings: opener.openSettings.bind(opener) };
}
