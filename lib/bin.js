#!/usr/bin/env node
// Serves the site, for `npx cstlbo`.
import { parseArgs } from "node:util";
import { serve } from "./serve.js";

const USUAL_PORT = 8080;
const USAGE = `Usage: cstlbo [--port NUMBER]
Serves the cstlbo page on this computer, at port ${USUAL_PORT} or any free one.
The commands run, cover, evaluate, compare and report belong to the Rust program; the README says how to install it.`;

try {
  const { values } = parseArgs({ options: { port: { type: "string" }, help: { type: "boolean", short: "h" } } });
  const port = values.port ?? process.env.PORT;
  if (values.help) {
    console.log(USAGE);
  } else {
    const serving = port ? serve({ port: Number(port) }) : serve({ port: USUAL_PORT }).catch(() => serve());
    const { url } = await serving;
    console.log(`cstlbo is at ${url}\nPress Ctrl+C to stop.`);
  }
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}\n${USAGE}`);
  process.exitCode = 2;
}
