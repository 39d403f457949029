// Writes the WebAssembly and its bindings to pkg/, and the site to dist/. `--quick` saves time where size does not matter.
import { writeInline } from "./inline.js";
import { writeNotices } from "./notices.js";
import { needPackages, needRust, runPackage } from "./setup.js";
import { buildWasm } from "./wasm.js";

needRust();
const isForPublishing = await buildWasm(process.argv.includes("--quick"));
await needPackages();
writeInline();
runPackage("vite/bin/vite.js", ["build", "--logLevel", "warn"]);
writeNotices();
if (!isForPublishing)
  console.error("This is a quick build. To publish the site, make a smaller one with: npm run build");
