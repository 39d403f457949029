// Fetches the JavaScript bindings of a WebAssembly build when they are first needed.

/** @param {"slim" | "full"} name */
export const bindingsOf = (name) =>
  name === "slim" ? import("../../pkg/slim/cstlbo.js") : import("../../pkg/cstlbo.js");
