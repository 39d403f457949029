// Loads the WebAssembly. Deploy begins on the slim build, and changes to the full build when it needs more.
/** @import * as Full from "../../pkg/cstlbo.js" */
/** @import * as Slim from "../../pkg/slim/cstlbo.js" */
import fullUrl from "../../pkg/cstlbo_bg.wasm?url";
import slimUrl from "../../pkg/slim/cstlbo_bg.wasm?url";
import { bindingsOf } from "./bindings.js";
import { readCatalogue } from "./catalogue.js";

/** The bindings in use. @type {Omit<typeof Slim, "default" | "initSync">} */
export let rust;

/** The build in use, which workers share. @type {{name: "slim" | "full", module: WebAssembly.Module}} */
export let build;

/** @param {string} url */
async function compile(url) {
  if (typeof WebAssembly !== "object")
    throw new Error("this browser has WebAssembly turned off, or is too old to have it.");
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(`the download failed${response ? ` with status ${response.status}` : ""}.`);
  // Not streamed, because streaming insists on a MIME type that some servers get wrong.
  return WebAssembly.compile(await response.arrayBuffer()).catch((fault) => {
    throw new Error(`the file is damaged, or this browser lacks WebAssembly SIMD (${fault.message}).`);
  });
}

/** @param {"slim" | "full"} name */
export async function load(name) {
  try {
    const [module, bindings] = await Promise.all([compile(name === "slim" ? slimUrl : fullUrl), bindingsOf(name)]);
    await bindings.default({ module_or_path: module });
    rust = bindings;
    build = { name, module };
    readCatalogue(bindings.catalogue());
  } catch (fault) {
    throw new Error(`The optimiser's WebAssembly could not load: ${Object(fault).message}`, { cause: fault });
  }
}

/** Changes to the full build, unless it is in use. @returns {Promise<typeof Full>} */
export async function needFull() {
  if (build.name !== "full") await load("full");
  return /** @type {typeof Full} */ (rust);
}
