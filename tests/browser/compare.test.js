import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { group } from "d3-array";
import { button, choose, downloaded, finish, open, waitForText } from "./harness.js";
import { holdAnswers, releaseAnswers, runFor, settle, stallWrites } from "./timing.js";

const STUDY = "suite=cec2022&functions=1,7&dimension=10&algorithms=cstlbo,gwo,lshade&runs=4&evaluations=2000";

/** Begins the study, and leaves it stuck at the runs whose settings match `pattern`. */
async function runUpTo(page, pattern) {
  await holdAnswers(page, pattern);
  await button(page, "Run").click();
  await button(page, "Cancel").waitFor();
  await settle(page);
}

test("a study gives the program's runs.csv, fetches only its constants, survives a reload and replays", async (t) => {
  const fetched = new Set();
  function noteConstants(request) {
    if (request.url().endsWith(".bin")) fetched.add(request.url().split("/cec/")[1]);
  }
  const prepare = (_, context) => context.on("request", noteConstants);
  const page = await open(t, `compare.html#${STUDY}`, { prepare });
  await runUpTo(page, /./);
  await stallWrites(page, "cstlbo", "runs-v1");
  await releaseAnswers(page);
  await waitForText(page, "#status", /^24 of 24 runs$/);
  assert.deepEqual([...fetched].sort(), ["10/cec2022-f1.bin", "10/cec2022-f7.bin"]);
  await page.reload();
  await waitForText(page, "#status", "24 of 24");

  const out = mkdtempSync(join(tmpdir(), "cstlbo-"));
  t.after(() => rmSync(out, { recursive: true }));
  execFileSync(
    process.env.CSTLBO ?? "target/debug/cstlbo",
    ["compare", ...STUDY.split("&").map((pair) => `--${pair}`), "--out", out],
    { stdio: "ignore" },
  );
  const runs = readFileSync(join(out, "runs.csv"), "utf8");
  assert.equal(String(await downloaded(page, "Runs as CSV")), runs);
  assert.match(String(await downloaded(page, "Table as LaTeX")), /CSTLBO.*GWO.*L-SHADE.*F7/s);
  assert.match(String(await downloaded(page, "All curves as SVG")), /^<svg.*F1 error.*F7 error/s);
  assert.match(String(await downloaded(page, "Box plots as SVG")), /^<svg.*L-SHADE/s);
  assert.match(await page.locator("#table").textContent(), /paper 2341/);

  await page.getByLabel("Run to replay").selectOption("gwo 3");
  await button(page, "Replay this run").click();
  await waitForText(page, "h1", "GWO");
  assert.equal(await finish(page), Number(runs.match(/f1,10,gwo,3,([^,]+)/)[1]).toPrecision(6));
});

test("cancelling keeps the finished runs, and an experiment is one click", async (t) => {
  const page = await open(t, "compare.html", { clockStopped: true });
  await button(page, "Sensors").click();
  await runUpTo(page, /"seed":2\b/);
  // The count is rewritten when a run ends, but only if some time has passed.
  await runFor(page, 1);
  await holdAnswers(page, /"seed":3\b/);
  await settle(page);
  await waitForText(page, "#status", /^9 of 240 runs, about/);
  await button(page, "Cancel").click();
  await waitForText(page, "#status", /^16 of 240 runs$/);
  await button(page, "Continue").waitFor();
  assert.equal(await page.locator("#layouts canvas").count(), 8);
  assert.equal(String(await downloaded(page, "Layouts as SVG")).match(/median run/g).length, 8);
  await button(page, "Ablation").click();
  await waitForText(page, "#status", "0 of 750 runs");
});

test("a link keeps its good entries and shows those that have no control, and the reference can be chosen", async (t) => {
  const page = await open(t, "compare.html#algorithms=cstlbo,psoo&runs=2&iterations=5&lambda=0.5");
  await waitForText(page, "[role=alert]", "psoo");
  await waitForText(page, "#extras", "lambda 0.5");
  await page.getByLabel("Compare the others with").selectOption("gwo");
  await button(page, "Run").click();
  await waitForText(page, "#status", /^10 of 10 runs$/);
  await waitForText(page, "#verdict", /^GWO is/);
  await button(page, "Use the defaults").click();
  await waitForText(page, "#status", /^0 of 10 runs$/);
});

test("a failed download gives a message and a retry, and keeps what was finished", async (t) => {
  const prepare = (_, context) => context.route("**/cec2022-f7.bin", (route) => route.abort());
  const page = await open(t, `compare.html#${STUDY}`, { prepare });
  await runUpTo(page, /cec2022-f7/);
  await releaseAnswers(page);
  await waitForText(page, "[role=alert]", "cec2022-f7 could not be downloaded");
  await waitForText(page, "#status", /^3 of 24 runs$/);
  await page.context().unrouteAll();
  await button(page, "Try again").click();
  await waitForText(page, "#status", "24 of 24");
});

test("functions can be ranges, however they are typed", async (t) => {
  const page = await open(t, "compare.html#suite=cec2022&algorithms=gwo&runs=1");
  for (const [typed, answer] of [
    ["1-4", "0 of 4 runs"],
    ["F1 – F3; 7 9..10", "0 of 6 runs"],
    ["All", "0 of 12 runs"],
    ["4-1", 'functions: "4-1" is not allowed'],
    ["1-13", "from 1 to 12"],
    ["1-3,2", "listed twice"],
  ]) {
    await page.getByLabel("Functions").fill(typed);
    await page.keyboard.press("Enter");
    await waitForText(page, "#status, #faults", answer);
  }
});

test("other people's errors stand beside our values, after a preview, and survive a reload", async (t) => {
  const page = await open(t, "compare.html#suite=cec2022&functions=1&algorithms=gwo&runs=3&iterations=5");
  await button(page, "Run").click();
  await waitForText(page, "#status", /^3 of 3 runs$/);
  await choose(page, "theirs.csv", "who,function,error\n<b>ε-DE,F1,1\n<b>ε-DE,F1,3\n<b>ε-DE,F1,oops\nGWO,F1,7\n");
  await page.getByRole("combobox", { name: "Algorithm column", exact: true }).selectOption("who");
  await waitForText(page, "dialog .faults", "line 4");
  await page.getByLabel("Leave out these rows").check();
  await settle(page);
  await stallWrites(page, "cstlbo", "runs-v1");
  await button(page, "Add 3 runs").click();
  await waitForText(page, "#cautions", /read as cec2022-f1.*minimum was added/s);
  await page.reload();
  await waitForText(page, "#detail", /<b>ε-DE2302\.00.*GWO \(imported\)1307\.00/);
  await button(page, "Remove theirs.csv").click();
  await waitForText(page, "#verdict", "nothing to test");
});

test("unequal evaluations are named and levelled in a click, and raw ranking is a switch", async (t) => {
  const page = await open(t, "compare.html#suite=cec2022&functions=9&algorithms=cstlbo,gwo&runs=2&iterations=10");
  await button(page, "Run").click();
  await waitForText(page, "#status", /^4 of 4 runs$/);
  await waitForText(page, "#unequal", /from 3\d0 to 930 evaluations/);
  await waitForText(page, "#verdict", "nearest 1e-8");
  await page.getByLabel("Rank without rounding").check();
  assert.doesNotMatch(await page.locator("#verdict").textContent(), /nearest/);
  await button(page, "Run with equal evaluations").click();
  await waitForText(page, "#detail", /CSTLBO.*930.*GWO.*930/);
  await page.locator("#unequal").waitFor({ state: "hidden" });
});

test("a study of a typed formula is in the link, and its runs replay on Deploy", async (t) => {
  const page = await open(t, "compare.html#algorithms=tlbo,pso&runs=2&iterations=5");
  await page.getByLabel("Problems").selectOption("formula");
  await page.getByLabel("Start from").selectOption("Rastrigin");
  await page.getByLabel("Dimension").selectOption("5");
  await page.waitForFunction(() => location.hash.includes("dimension=5"));
  await page.reload();
  await button(page, "Run").click();
  await waitForText(page, "#status", /^4 of 4 runs$/);
  const [, fitness] = String(await downloaded(page, "Runs as CSV")).match(/formula,5,tlbo,1,([^,]+)/);
  await page.getByLabel("Formula to minimise").fill("x +");
  await waitForText(page, "#mistake", "expected a number");
  await button(page, "Replay this run").click();
  await waitForText(page, "h1", "your formula in 5 dimensions");
  assert.equal(Number(await finish(page)).toPrecision(4), Number(fitness).toPrecision(4));
});

const RULE = "try x + r*(best - x) + 0.5*(A - B)";
const ruleBox = (page) => page.getByRole("textbox", { name: "Your rule" });
const addAlgorithm = (page, name) => page.getByLabel("Add an algorithm").selectOption(name);

async function typeRule(page, text) {
  await ruleBox(page).fill(text);
  await ruleBox(page).blur();
}

test("a rule joins a study, its runs are stored under its text, and a mistake keeps the results", async (t) => {
  const page = await open(t, "compare.html#algorithms=cstlbo,gwo&runs=2&iterations=5");
  await button(page, "Remove GWO").click();
  for (const name of ["de", "cmaes", "rule"]) await addAlgorithm(page, name);
  await typeRule(page, RULE);
  await button(page, "Run").click();
  await waitForText(page, "#status", /^8 of 8 runs$/);
  await waitForText(page, "#unequal", "to 480 evaluations");
  const runs = String(await downloaded(page, "Runs as CSV"));
  assert.match(String(await downloaded(page, "Table as LaTeX")), /Your rule/);
  assert.ok(String(await downloaded(page, "Box plots as SVG")).includes(RULE));

  await typeRule(page, "try x +* r");
  await waitForText(page, "#rule", "Line 1, column 8");
  assert.equal(String(await downloaded(page, "Runs as CSV")), runs);
  await typeRule(page, RULE.replace("0.5", "0.6"));
  await waitForText(page, "#status", /^6 of 8 runs$/);
  await typeRule(page, RULE);
  await waitForText(page, "#status", /^8 of 8 runs$/);

  await button(page, "Remove Your rule").click();
  await waitForText(page, "#status", /^6 of 6 runs$/);
  assert.ok(await ruleBox(page).isHidden());
  await addAlgorithm(page, "rule");
  await waitForText(page, "#status", /^8 of 8 runs$/);

  for (const [algorithm, row] of [
    ["rule", /,rule,2,([^,]+)/],
    ["de", /,de,2,([^,]+)/],
  ]) {
    await page.waitForURL(/algorithms=cstlbo,de,cmaes,rule&.*rule=try/);
    await page.getByLabel("Run to replay").selectOption(`${algorithm} 2`);
    await button(page, "Replay this run").click();
    await waitForText(page, "h1", algorithm === "de" ? "DE" : /rule/i);
    assert.equal(await finish(page), Number(runs.match(row)[1]).toFixed(4));
    await page.goBack();
  }
});

test("a stored link with a rule gives the stored study's runs, and a broken rule is left out alone", async (t) => {
  const stored = (file) => readFileSync(`tests/fixtures/third-release/${file}`, "utf8");
  const page = await open(t, `compare.html${stored("rule-link.txt").trim()}`);
  assert.equal(await ruleBox(page).inputValue(), JSON.parse(stored("rule-study/study.json")).rules.mine);
  await button(page, "Run").click();
  await waitForText(page, "#status", /^4 of 4 runs$/);
  const expected = stored("rule-study/runs.csv")
    .replace(/.*de \(rule\).*\n/g, "")
    .replaceAll(",mine,", ",rule,");
  assert.equal(String(await downloaded(page, "Runs as CSV")), expected);

  await page.evaluate(() => (location.hash = "algorithms=rule,gwo&runs=3&rule=try+y"));
  await waitForText(page, "[role=alert]", "line 1, column 5");
  await waitForText(page, "#status", /^0 of 3 runs$/);
});

const USUAL_FIELD = "45 sensors of radius 10 on 100 × 100, coverage alone";
const headingsOf = (page) => page.locator("#detail thead th").allTextContents();

async function runAll(page) {
  await button(page, "Run").click();
  await button(page, "Done").waitFor();
}

test("the usual coverage experiment is a preset, is shown in per cent, and its tables state the field", async (t) => {
  const page = await open(t, "compare.html#algorithms=cstlbo,gwo&runs=3&iterations=3&population=5");
  await page.locator("[name=field]").selectOption(USUAL_FIELD);
  await page.waitForURL(/sensors=45&radius=10&side=100&weights=1,0,0/);
  await page.reload();
  assert.equal(await page.locator("[name=field]").inputValue(), USUAL_FIELD);
  await runAll(page);

  const runs = String(await downloaded(page, "Runs as CSV")).match(/wsn,90,gwo.*/g);
  const shares = runs.map((line) => Number(line.split(",")[7]));
  const [worst, median, best] = shares.toSorted((a, b) => a - b).map((share) => (100 * share).toFixed(2));
  await waitForText(page, "#detail tr", new RegExp(`^GWO.*${best} %${median} %${worst} %`));
  await waitForText(page, "#layouts", `GWO's median run: ${median} %`);
  await waitForText(page, "[name=replay]", `GWO, run 1: ${(100 * shares[0]).toFixed(2)} %`);
  assert.doesNotMatch(String(await headingsOf(page)), /Movement|Paper|fitness/);
  assert.ok(await page.locator("#claim").isHidden());
  for (const name of ["Curves as SVG", "Box plots as SVG"])
    assert.match(String(await downloaded(page, name)), />Coverage \(%\)</);
  assert.doesNotMatch(String(await downloaded(page, "Layouts as SVG")), />Move</);
  const latex = String(await downloaded(page, "Table as LaTeX"));
  assert.match(latex, new RegExp(`GWO & ${best} & .* & ${worst} & .*45 sensors of radius 10 on 100`, "s"));
  assert.match(String(await downloaded(page, "Table as CSV")), /coverageWorst.*,45,10,100,100,1,1,0,0,5,3,\n/s);

  await page.getByLabel("Height").fill("60");
  await page.getByLabel("Movement weight").fill("0.2");
  await page.waitForURL(/side=100&height=60&weights=0.8,0.2,0/);
  await page.getByLabel("Problems").selectOption("cec2022");
  await page.waitForURL((url) => url.hash.includes("cec2022") && !/sensors|weights/.test(url.hash));
  assert.ok(await page.locator("#field").isHidden());
});

test("the paper's claim stands beside our ranks, with what differs, and no table is clipped", async (t) => {
  const algorithms = "cstlbo,tlbo,pso,gwo,vppso,sboa,sslo,gja,lshade,de,cmaes,tlbo-cdg-egci";
  const budget = `algorithms=${algorithms}&runs=2&iterations=2&population=6`;
  for (const problems of ["suite=wsn", "suite=cec2022&functions=1-3"]) {
    const page = await open(t, `compare.html#${problems}&${budget}`);
    await runAll(page);
    await waitForText(page, "#claim", /the paper ranks CSTLBO first of 10 algorithms\. Here it is \w+.* of 12/);
    await waitForText(page, "#claim", /2 runs instead of 30, 2 iterations instead of 1,000.*BSO and R-GWO.*L-SHADE/);
    const clipped = (regions) => regions.filter((one) => one.scrollWidth > one.clientWidth).map(({ id }) => id);
    assert.deepEqual(await page.locator("#results .scroll").evaluateAll(clipped), []);
    if (problems === "suite=wsn") continue;
    await waitForText(page, "#claim", "3 of the 12 functions");
    const rows = await page
      .locator("#ranks tbody tr")
      .evaluateAll((rows) => rows.map((row) => row.innerText.split("\t")));
    const ours = Number(rows.find(([name]) => name === "CSTLBO")[1]);
    const claim = (await page.locator("#claim b").textContent()).split(/level with/)[0];
    const ahead =
      claim
        .split("behind ")[1]
        ?.split(/, and |, | and |\.$/)
        .filter(Boolean) ?? [];
    assert.deepEqual(ahead.sort(), rows.flatMap(([name, rank]) => (Number(rank) < ours ? [name] : [])).sort());
  }
});

test("a loss never stands between means that read the same, and empty columns are left out", async (t) => {
  const page = await open(t, "compare.html#suite=cec2022");
  const rows = [1, 2, 3, 4, 5, 6].flatMap((run) => [
    `cec2022-f9,10,A,${run},2529.284386${run}`,
    `cec2022-f9,10,B,${run},2529.284381${run}`,
  ]);
  await choose(page, "close.csv", `problem,dimension,algorithm,run,fitness\n${rows.join("\n")}\n`);
  await button(page, "Add 12 runs").click();
  await waitForText(page, "#detail", /A62529\.28439.*B62529\.28438.*loss/);
  assert.doesNotMatch(String(await headingsOf(page)), /Evaluations|Seconds/);
});

test("each saved curve has a marker of its own, in the legend too", async (t) => {
  const page = await open(t, "compare.html#runs=1&iterations=20&population=5&sensors=4", { colorScheme: "dark" });
  await runAll(page);
  const svg = String(await downloaded(page, "Curves as SVG"));
  const markers = [...svg.matchAll(/<path d="([^"]+)" fill="([^"]+)" stroke="([^"]+)" stroke-width="1.5"/g)];
  // A marker's look in grey is its kind of outline, the direction of its first side, and whether it is hollow.
  const looks = group(markers, ([, d, fill]) => {
    const [x0, y0, x1, y1] = d.match(/-?[\d.]+/g).map(Number);
    const side = d.includes("L") ? [Math.sign(x1 - x0), Math.sign(y1 - y0)] : [];
    return `${d.replace(/[^a-z]/gi, "")} ${side} ${fill === "rgb(255, 255, 255)"}`;
  });
  assert.equal(new Set(markers.map(([, , , stroke]) => stroke)).size, 5);
  assert.deepEqual(
    [...looks.values()].map((same) => same.length),
    [6, 6, 6, 6, 6],
  );
});
