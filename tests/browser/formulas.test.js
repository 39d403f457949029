import assert from "node:assert/strict";
import { test } from "node:test";
import { open, waitForText } from "./harness.js";
import { STILL } from "./lessons.js";

const ROOT = `formula=${encodeURIComponent("x^(1/3) + y^2")}&bounds=-8,8`;

for (const address of [`learn.html#lesson=sandbox&problem=formula&${ROOT}`, `compare.html#suite=formula&${ROOT}`]) {
  test(`the notes on a formula stand beside its box on ${address.split("#")[0]}`, async (t) => {
    const page = await open(t, address, STILL);
    const box = page.getByLabel("Formula to minimise");
    await waitForText(page, "#formula-notes", "no finite value on about 50% of its box");
    await box.fill("np.sin(x[1]) + x[2]");
    await waitForText(page, "#formula-notes", "the index counts from 1");
    await box.fill("y(1)^2 + y(2)^2");
    await waitForText(page, "#mistake", "only x takes an index");
    assert.equal(await page.locator("#formula-notes").textContent(), "");
    await box.fill("x(1)^2 + x(2)^2");
    await page.locator("#mistake:empty").waitFor({ state: "attached" });
    assert.equal(await page.locator("#formula-notes").textContent(), "");
  });
}
