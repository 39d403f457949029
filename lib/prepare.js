// Loads the CEC constants. Only this file imports them, so a bundler leaves them out of an app that does not use it.
import { provideConstants } from "../pkg/cstlbo.js";
import { CONSTANTS } from "../pkg/inline/constants.js";
import { decoded, init, readConstants } from "./load.js";

/** @type {typeof import("./index.d.ts").prepare} */
export async function prepare(settings) {
  await init();
  const file = readConstants(settings);
  if (!file) return;
  const importConstants = Reflect.get(CONSTANTS, file);
  provideConstants(settings, decoded(await importConstants()));
}
