// Finds the WebAssembly and the CEC constants. Node reads their files. Bundlers differ over files, but all follow an
// import, so everywhere else they come as modules of base64.
import start, * as core from "../pkg/cstlbo.js";

/** Node's file system, which a bundler cannot mistake for an import. */
const files = globalThis.process?.getBuiltinModule?.("node:fs");
/** In a variable, so that no bundler takes the paths below for files to copy. */
const here = import.meta.url;

/** @type {Promise<void> | undefined} */
let loading;
let ready = false;

/** Reads a file of the package. It gives nothing outside Node, or once a bundler has moved this file. @param {string} path */
function read(path) {
  if (!files || !here?.startsWith("file:")) return;
  const url = new URL(path, here);
  return files.existsSync(url) ? files.readFileSync(url) : undefined;
}

/** @param {{default: string}} module */
export function decoded({ default: base64 }) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}

/** @param {import("./index.d.ts").Source | undefined} source */
async function wasmFrom(source) {
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source) || source instanceof WebAssembly.Module)
    return source;
  // `init` may be handed to `then`, or be a listener, and so be called with anything.
  const isLocation = typeof source === "string" || source instanceof URL || source instanceof Response;
  if (!isLocation) return read("../pkg/cstlbo_bg.wasm") ?? decoded(await import("../pkg/inline/wasm.js"));
  const isOnDisk = !(source instanceof Response) && !/^(https?|data|blob):/.test(String(source));
  if (files && isOnDisk) return files.readFileSync(String(source).startsWith("file:") ? new URL(source) : source);
  const response = source instanceof Response ? source : await fetch(source);
  if (!response.ok) throw new Error(`${response.url} could not be loaded (status ${response.status})`);
  return response.arrayBuffer();
}

/** @type {typeof import("./index.d.ts").default} */
export function init(source) {
  loading ??= Promise.resolve(source)
    .then(wasmFrom)
    .then((wasm) => start({ module_or_path: wasm }))
    .then(() => {
      ready = true;
    })
    .catch((error) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

export function needInit() {
  if (!ready) throw new Error("cstlbo is not loaded yet: await init() first");
}

/** In Node, hands over the constants that these settings need. Gives the file that is still missing. @param {unknown} settings */
export function readConstants(settings) {
  needInit();
  const file = core.missingConstants(settings);
  const bytes = file && read(`../dist/cec/${file}`);
  if (!bytes) return file;
  core.provideConstants(settings, bytes);
}
