// Other people's licences, in the site and in the crate. tests/browser/bundlers.test.js looks in the npm package.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { licenceText } from "../../scripts/notices.js";

/** The words with which the Apache licence gives its permission, and those of the MIT, ISC and Boost licences. */
const APACHE_GRANT = /Grant of Copyright License/;
const GRANT = /Permission\s+is\s+hereby\s+granted|Permission to use, copy, modify/;

test("every package and crate in the site has the text of its licence", () => {
  const notices = readFileSync("dist/licenses.txt", "utf8");
  // An entry's heading ends with its licence in brackets.
  const entries = notices.split(/^## (?=.*\)$)/m).slice(1);
  for (const entry of entries) {
    // The Apache licence has a standard notice, which is enough if the whole text is in the same file.
    if (entry.includes("Licensed under the Apache License, Version 2.0")) assert.match(notices, APACHE_GRANT);
    else assert.match(entry, GRANT);
  }
  const entryOf = (name) => entries.find((entry) => entry.startsWith(name));
  assert.match(entryOf("d3-array"), /Copyright .*Mike Bostock/);
  assert.match(entryOf("i_overlay"), /Copyright .*(Nail Sharipov|iShape)/);
  assert.match(entryOf("Rust's standard library"), /Copyright .*The Rust Project/);
});

test("a crate without a licence file gets the MIT text with its authors, and any other stops the build", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "cstlbo-crate-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const textFor = (license, authors = []) =>
    licenceText({ name: "sample", version: "1.0.0", license, authors, manifest_path: join(folder, "Cargo.toml") });

  for (const license of ["MIT", "Apache-2.0 OR MIT", "Unlicense/MIT"])
    assert.match(textFor(license, ["One", "Two"]), /^Copyright \(c\) One, Two\s+Permission is hereby granted/m);
  assert.match(textFor("MIT"), /Copyright \(c\) the authors of sample/);
  for (const license of ["Apache-2.0", "MIT-0", "(MIT OR Apache-2.0) AND Unicode-3.0", null])
    assert.throws(() => textFor(license), /sample has no licence file/);

  writeFileSync(join(folder, "LICENSE-APACHE"), "first");
  writeFileSync(join(folder, "LICENSE-MIT"), "second");
  assert.equal(textFor("MIT OR Apache-2.0"), "second");
  assert.equal(textFor("MIT AND Apache-2.0"), "first\n\nsecond");
});

test("both packages say what the MIT licence does not cover, and the crate ships the notices", () => {
  for (const file of ["README.md", "package.json", "Cargo.toml"])
    assert.match(readFileSync(file, "utf8"), /does not cover the CEC constants or the EPSG table/, file);
  const listed = execFileSync("cargo", ["package", "--list", "--allow-dirty", "--locked", "--quiet"], {
    encoding: "utf8",
  });
  const shipped = listed.replaceAll("\\", "/").split(/\r?\n/);
  for (const file of ["LICENSE", "data/cec/NOTICE.txt", "data/cec/LICENSE-minionpy.txt", "data/epsg/NOTICE.txt"])
    assert.ok(shipped.includes(file), file);
});
