import assert from "node:assert/strict";
import { test } from "node:test";
import { Run } from "cstlbo";
import { arrowsAt, extent } from "../../www/learn/terms.js";
import { holds, viewOf } from "../../www/learn/view.js";
import {
  COARSE_PHONE,
  button,
  downloaded,
  inView,
  open,
  readout,
  unfold,
  waitForAddress,
  waitForReadout,
  waitForText,
} from "./harness.js";
import { SMALL_PHONE, STILL, moves, opening, pairOf, plain, rows } from "./lessons.js";
import { followLink, record, reloadAtRest, runFor, settle } from "./timing.js";

const numbers = async (page) => (await rows(page)).map(pairOf);

test("each move is shown as the optimiser made it; Step back and the address return to it", async (t) => {
  const page = await open(t, "learn.html#lesson=guidance&algorithm=cstlbo&seed=5&at=2&move=1", STILL);
  const run = new Run({ problem: "ripples", population: 10, seed: 5, iterations: 60 });
  run.step(2);
  const seen = [];
  for (const phase of ["Teacher phase", "Learner phase", "QILR"]) {
    const move = run.explain();
    await waitForText(page, "#plain", new RegExp(`^${phase}.*${move.accepted ? "kept" : "dropped"}\\.$`));
    const shown = await numbers(page);
    const vectors = [move.from, ...move.terms.map(({ vector }) => vector), move.candidate];
    assert.deepEqual(
      shown,
      vectors.map((vector) => vector.map((x) => Number(x.toPrecision(3)))),
    );
    seen.push(await plain(page));
    await page.keyboard.press("ArrowRight");
  }
  await button(page, "Step back").click();
  await button(page, "Step back").click();
  await waitForAddress(page, "at=2.*move=2&");
  await reloadAtRest(page);
  await waitForText(page, "#plain", seen[1]);
});

test("where QILR finds no vertex, the lesson says so; its picture holds the parabolas", async (t) => {
  const page = await open(t, "learn.html#lesson=qilr&at=30&move=9", STILL);
  await waitForText(page, "#plain", "takes the teacher's x and y");
  await unfold(page, "Share, embed");
  assert.match(
    String(await downloaded(page, "Figure as SVG")),
    /by x below.*learner 3.*worse.*CSTLBO, iteration 31. Settings: .*seed 1/s,
  );
});

test("every general algorithm has its own pseudocode, and its first step tries something", async (t) => {
  const page = await open(t, "learn.html#lesson=sandbox", { ...COARSE_PHONE, ...STILL });
  await waitForReadout(page, "iteration", 0);
  const values = (name) =>
    page.locator(`[name=${name}] option`).evaluateAll((options) => options.map(({ value }) => value));
  const algorithms = await values("algorithm");
  const problems = await values("problem");
  assert.deepEqual([algorithms.length, problems.length], [22, 30]);
  const programs = new Set();
  for (const [k, algorithm] of algorithms.entries()) {
    await page.locator("[name=algorithm]").selectOption(algorithm);
    await page.locator("[name=problem]").selectOption(problems[(2 * k) % problems.length]);
    const spent = async () => Number(await readout(page, "evaluations"));
    const atStart = await spent();
    await page.locator("[data-action=step]").tap();
    assert.ok((await spent()) > atStart, `${algorithm}'s first step tries nothing`);
    assert.equal(await readout(page, "iteration"), ["pso", "gwo"].includes(algorithm) ? "2" : "1");
    assert.equal(/first moves in iteration 2/.test(await plain(page)), ["pso", "gwo"].includes(algorithm));
    const program = (await page.locator(":is(#program, .rule-copy):visible").allInnerTexts()).join();
    programs.add(program.replace(/iteration \d/, ""));
    assert.equal(/teacher/.test(program), algorithm.includes("tlbo"), algorithm);
    for (const strategy of ["cdg", "egci", "qilr"])
      assert.equal(program.includes(strategy.toUpperCase()), algorithm === "cstlbo" || algorithm.includes(strategy));
    await page.locator("[data-action=back]").tap();
    assert.equal(await readout(page, "iteration"), "0");
    assert.doesNotMatch(await page.locator("main").innerText(), /NaN|undefined/);
  }
  assert.equal(programs.size, algorithms.length);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("the fair tests' runs differ in cost and in winner, as it says", async (t) => {
  const page = await open(t, "learn.html#lesson=fairness&runs=30");
  await waitForText(page, "#plain", "9,020 for CSTLBO, 6,020 for SBOA and 3,000 for GWO");
  assert.ok((await plain(page)).match(/ wins [1-9]/g).length >= 2);
  await page.getByRole("radio", { name: "Evaluations" }).check();
  await waitForText(page, "#plain", "9,020 for CSTLBO, 9,020 for SBOA and 9,020 for GWO");
  assert.match(await plain(page), /CSTLBO is worse than SBOA/);
});

test("a move is built from its gaps: drawn, scaled in place, and slid to the learner", () => {
  const near = (a, b) =>
    assert.ok(
      a.flat().every((x, j) => Math.abs(x - b.flat()[j]) < 1e-9),
      `${a} against ${b}`,
    );
  for (const move of moves({ problem: "ripples", lambda: 0.7 }, 90).filter(({ phase }) => phase !== "qilr")) {
    const [drawn, scaled, slid] = [1, 2, 3].map((time) => arrowsAt(move, time));
    let tail = move.from;
    move.terms.forEach(({ name, vector }, k) => {
      const [from, to] = drawn[k].gap;
      const share = name.startsWith("cdg") ? move.numbers.SF * move.numbers[`LF${k}`] : 1;
      const factor = (j) => (name.startsWith("egci") ? 0.35 : share * move.vectors.r[j]);
      const tipFrom = (point) => point.map((x, j) => x + vector[j]);
      near(
        vector,
        [0, 1].map((j) => (to[j] - from[j]) * factor(j)),
      );
      near(scaled[k].step, [from, tipFrom(from)]);
      near(slid[k].step, [tail, tipFrom(tail)]);
      tail = tipFrom(tail);
    });
  }
});

test("every arrow stays in the frame, all through a move and at any zoom", () => {
  for (const [problem, bound, lambda] of [
    ["bowl", 5, 1],
    ["ripples", 4, 10],
    ["cec2022-f1", 100, 1],
  ]) {
    const box = [
      [-bound, -bound],
      [bound, bound],
    ];
    let view;
    for (const move of moves({ problem, dimension: 2, lambda }, 900)) {
      view = viewOf(view, extent(move), box, true);
      for (let time = 0; time <= 4; time += 0.25) {
        const ends = arrowsAt(move, time).flatMap(({ gap = [], step = [] }) => [...gap, ...step]);
        assert.ok(holds(view, ends));
      }
    }
  }
});

test("the stages play in turn", async (t) => {
  const page = await open(t, "learn.html#lesson=teacher&step=2", { clockStopped: true });
  const stages = await record(page, "#stages [aria-pressed=true]");
  await runFor(page, 4, 5);
  assert.deepEqual(await stages(), ["1 Arrow", "2 Scale", "3 Slide", "4 Try"]);
  await unfold(page, "Share, embed");
  assert.match(String(await downloaded(page, "Figure as SVG")), />2 × mean<.*>origin</s);
});

test("a term can be picked out by mouse or by finger, until a drag begins", async (t) => {
  const phone = await open(t, "learn.html#lesson=cdg&step=2", { ...SMALL_PHONE, ...STILL });
  async function picture() {
    await settle(phone);
    return phone.locator("#figure").evaluate((canvas) => canvas.toDataURL());
  }
  await phone.locator("#equation [data-term=cdg2]").waitFor();
  const whole = await picture();
  await phone.locator("#equation [data-term=cdg2]").tap();
  assert.equal(await phone.locator("#text [aria-pressed=true]").textContent(), "worst to second best");
  assert.ok((await picture()) !== whole && (await inView(phone, "#figure")));
  await phone.locator("#equation [data-term=cdg2]").tap();
  assert.ok((await picture()) === whole);
  await phone.locator("#equation [data-term=cdg4]").hover();
  await waitForText(phone, "#text [aria-pressed=true]", "learner to B");

  await phone.locator("#equation [data-term=cdg2]").tap();
  const { x, y, width } = await phone.locator(".handle[data-role=learner]").boundingBox();
  await phone.mouse.move(x + width / 2, y + width / 2);
  await phone.mouse.down();
  await phone.mouse.move(x + width, y, { steps: 2 });
  assert.equal(await phone.locator("[data-term][aria-pressed=true]").count(), 0);
});

test("dragging the learner, the teacher or a partner changes the move, and the link keeps it", async (t) => {
  const page = await open(t, "learn.html#lesson=egci&step=2", STILL);
  const move = opening("egci", "2");
  await page.locator("#equation .total").waitFor();
  for (const role of ["learner", "best", "peer", "r1", "r2", "worst"]) {
    await settle(page);
    const { x, y, width } = await page.locator(`.handle[data-role=${role}]`).boundingBox();
    await page.mouse.move(x + width / 2, y + width / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 12, y + width / 2 - 9, { steps: 2 });
    await page.mouse.up();
  }
  await button(page, "4 Try").click();
  await settle(page);
  // A drag is an iteration, a move, a learner and a point. The point is clipped to the box, which ends at 5.
  const drags = new URLSearchParams(new URL(page.url()).hash.slice(1)).get("drags").split(";");
  const pointOf = (drag) =>
    drag
      .split(",")
      .slice(3)
      .map((x) => Math.min(5, Number(x)));
  const [i, best, peer, a, b, worst] = drags.map(pointOf);
  assert.ok(i[0] > move.from[0] && best[1] > move.vectors.best[1]);
  const terms = [
    i,
    [0, 1].map((j) => move.vectors.r[j] * (peer[j] - i[j])),
    [0, 1].map((j) => (best[j] - a[j]) / 2),
    [0, 1].map((j) => (b[j] - worst[j]) / 2),
  ];
  const shown = await numbers(page);
  terms
    .flat()
    .forEach((x, k) => assert.ok(Math.abs(shown.flat()[k] - x) <= 0.006 * Math.abs(x), `${shown} and ${terms}`));
  await reloadAtRest(page);
  await page.locator("#equation .total").waitFor();
  assert.deepEqual(await numbers(page), shown);
  await settle(page);
  await page.locator(".handle[data-role=learner]").press("ArrowDown");
  assert.ok((await numbers(page))[0][1] < shown[0][1]);
  await button(page, "Put the dragged learners back").click();
  assert.deepEqual(
    (await numbers(page))[0],
    move.from.map((x) => Number(x.toPrecision(3))),
  );
});

test("a strategy's trial says what its runs show, also where it does not help", async (t) => {
  const page = await open(t, "learn.html#lesson=egci&step=3");
  await waitForText(page, "#plain", "added to plain TLBO");
  const results = (algorithm) =>
    Array.from({ length: 30 }, (_, k) => {
      const run = new Run({ problem: "ripples", population: 10, evaluations: 400, algorithm, seed: k + 1 });
      run.step(Infinity);
      return run.result().fitness;
    });
  const without = results("tlbo");
  const worse = results("tlbo-egci").flatMap((fitness) => without.filter((other) => fitness > other)).length;
  // Of 900 pairs, chance gives 450 ± 68.
  assert.ok(worse > 450 + 2 * 68);
  assert.match(await plain(page), /hurts on [^.]*many valleys[^.]*sensor field/);
  await page.getByLabel("Take out of CSTLBO").check();
  await waitForText(page, "#plain", /Together with the other two strategies, EGCI helps on [^.]*sensor field/);
});

test("the whole algorithm lights up line by line as it runs", async (t) => {
  const page = await open(t, "learn.html#lesson=whole", { clockStopped: true });
  const lit = await record(page, "#program [aria-current]");
  await runFor(page, 8, 5);
  assert.match((await lit()).join("\n"), /Find the teacher.*CDG.*Keep each try.*EGCI.*QILR/s);
  await followLink(page, "lesson=whole&step=1&at=12");
  await page.locator('#figure[aria-label*="after iteration 12"]').waitFor();
  await unfold(page, "Share, embed");
  assert.match(String(await downloaded(page, "Figure as SVG")), />Zoom \d+×</);
});

test("a typed formula redraws as it is typed, marks a mistake, and goes along to other lessons and into links", async (t) => {
  const page = await open(t, "learn.html#lesson=sandbox", STILL);
  await button(page, "Type your own formula").click();
  await page.getByLabel("Formula to minimise").fill("x^2+z");
  await waitForText(page, "#mistake", /not x\[3\], since the problem has 2 dimensions$/);
  await page.getByLabel("Formula to minimise").fill("1000 + 0x");
  await waitForText(page, "output[name=fitness]", /^1000/);
  await page.getByLabel("Formula to minimise").fill("π + <b>x");
  await waitForText(page, "#mistake mark", "<");
  assert.match(await page.locator("output[name=fitness]").textContent(), /^1000/);
  await page.getByLabel("Formula to minimise").fill("log(x) − 2000");
  await page.getByLabel("Bounds").fill("-1,1;0,3");
  await page.getByRole("link", { name: "2. Forty sensors" }).click();
  await waitForText(page, "#plain", "14 sensors");
  await reloadAtRest(page);
  await page.getByRole("link", { name: "7. QILR" }).click();
  await waitForText(page, "h1", "many tries");
  await reloadAtRest(page);
  await waitForText(page, "output[name=fitness]", /^−20/);
  assert.equal(await page.getByLabel("Bounds").inputValue(), "-1,1;0,3");
  await page.getByRole("link", { name: "Show the lesson's own figure." }).click();
  await page.locator("#figure[aria-label*=bowl]").waitFor();
  await followLink(page, "lesson=teacher&step=1&formula=x%2Bz");
  await waitForText(page, "#faults", "formula was left out");
});

test("the lesson on the origin finds that TLBO and GWO lean on it, and that PSO and L-SHADE do not", async (t) => {
  const page = await open(t, "learn.html#lesson=origin&step=1");
  await waitForText(page, "#plain", /worse for.* TLBO.*GWO.*no clear harm.*PSO.*L-SHADE/);
});

test("CDG's arrows are brought in one at a time, each with the learners that it needs", async (t) => {
  const page = await open(t, "learn.html#lesson=cdg&step=1", STILL);
  const { from, terms } = opening("cdg", "2");
  const vectors = [from, ...terms.map(({ vector }) => vector)].map((vector) =>
    vector.map((x) => Number(x.toPrecision(3))),
  );
  for (const [k, handles] of [2, 4, 5, 6].entries()) {
    await page.locator("#onward").click();
    await settle(page);
    assert.deepEqual(await numbers(page), vectors.slice(0, k + 3));
    assert.equal(await page.locator(".handle:visible").count(), handles);
  }
});

test("the free sensor's fitness is that of the literal model, wherever it is dragged", async (t) => {
  const page = await open(t, "learn.html#lesson=sensors&step=field&at=0&move=1&drags=0,0,0,8,41", STILL);
  const { start } = new Run({ sensors: 14, seed: 1 }).result();
  const sensors = start.with(0, [8, 41]);
  const counts = Array.from({ length: 2500 }, (_, k) => {
    const covers = ([x, y]) => Math.hypot(x - 1 - (k % 50), y - 1 - Math.floor(k / 50)) <= 7.5;
    return sensors.filter(covers).length;
  });
  const parts = [
    (0.5 * counts.filter((count) => count === 0).length) / 2500,
    (0.25 * Math.hypot(8 - start[0][0], 41 - start[0][1])) / 14 / Math.hypot(50, 50),
    (0.25 * counts.filter((count) => count > 1).length) / 2500,
  ];
  const expected = [parts[0] + parts[1] + parts[2], ...parts].map((value) => value.toFixed(3));
  assert.deepEqual((await plain(page)).match(/\d\.\d+/g), expected);
  await settle(page);
  await page.locator(".handle[data-role=learner]").press("ArrowRight");
  await waitForAddress(page, "drags=0,0,0,8\\.\\d");
});
