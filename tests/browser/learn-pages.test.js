// Going through the lessons, page by page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LESSONS } from "../../www/learn/lessons.js";
import { open, outOfView, waitForText } from "./harness.js";
import { SMALL_PHONE, STILL } from "./lessons.js";
import { holdAnswers, settle } from "./timing.js";

/** The controls that "Try it" names, and that are not wholly in view. */
const missingControls = (page) =>
  page.evaluate(() => {
    const controls = [...document.querySelectorAll(".panel :is(button, label, select)")];
    const top = document.querySelector(".pinned").getBoundingClientRect().bottom;
    const bottom = document.querySelector("#ways").getBoundingClientRect().top;
    function shows(control, name) {
      const box = control.getBoundingClientRect();
      return control.textContent.includes(name) && box.height > 0 && box.top >= top && box.bottom <= bottom;
    }
    const names = [...document.querySelectorAll("#try .control")].map(({ textContent }) => textContent);
    return names.filter((name) => !controls.some((control) => shows(control, name)));
  });

test("on a phone Continue is always in view, Try it is beside its controls, and every symbol is defined", async (t) => {
  const page = await open(t, "learn.html", { ...SMALL_PHONE, ...STILL, deviceScaleFactor: 1 });
  // A chart of many runs is looked at before its runs have ended.
  await holdAnswers(page, /./);
  for (const [lesson, { steps }] of Object.entries(LESSONS)) {
    for (const { title, question, try: task } of steps) {
      await waitForText(page, "h1", title);
      await settle(page);
      assert.deepEqual(await outOfView(page, ["#figure", "#onward"]), [], title);
      if (question) {
        await page.getByRole("link", { name: "Show answer" }).tap();
        await waitForText(page, "#answer", "The answer is");
      } else if (task) await page.locator("#task").evaluate((element) => element.scrollIntoView());
      await settle(page);
      assert.deepEqual(await missingControls(page), [], title);
      const parts = ["#figure", "#onward", task && "#task", question && "#answer"];
      if (lesson === "whole" && title === steps[0].title) parts.push("#program");
      assert.deepEqual(await outOfView(page, parts.filter(Boolean)), [], `${lesson}, ${title}`);

      const { used, defined, text, width } = await page.evaluate(() => {
        const letters = (part) =>
          [...document.querySelectorAll(`${part} mi:not(msub > mi + mi)`)].map((mi) => mi.textContent);
        // A rule's own text has stars in it.
        const code = [...document.querySelectorAll("main :is(code, #rule)")].map(({ innerText }) => innerText);
        const text = code.reduce((rest, piece) => rest.replace(piece, ""), document.querySelector("main").innerText);
        return {
          used: letters("#equation"),
          defined: letters("#symbols dt"),
          text,
          width: document.documentElement.scrollWidth,
        };
      });
      assert.deepEqual(
        used.filter((symbol) => !defined.includes(symbol)),
        [],
      );
      assert.doesNotMatch(text, /\br[12₁₂]|NaN|undefined|\bNext\b|\b([Gg]aps?|holes?|candidates?)\b|[{}*]/, title);
      assert.equal(width, SMALL_PHONE.viewport.width, title);
      await page.locator("#onward").tap();
    }
  }
  await page.waitForURL(/compare/);
});

test("PageDown and PageUp turn the pages, also from a slider, and stop at both ends", async (t) => {
  const page = await open(t, "learn.html", STILL);
  const turn = async (key, selector, text) => {
    await page.keyboard.press(key);
    await waitForText(page, selector, text);
  };
  await turn("PageUp", "h1", "Where should a sensor go?");
  await turn("PageDown", "h1", "A map of every place");
  await page.locator("[type=range][name=weight-movement]").focus();
  await turn("PageDown", "h1", "A class of guesses");
  await turn("PageDown", "#onward", "Show answer");
  await turn("PageDown", "#answer", "The answer is B");
  await turn("PageDown", "h1", "Look inside a learner");
  await turn("PageUp", "#onward", "Show answer");
  await page.getByRole("link", { name: "Sandbox" }).click();
  await waitForText(page, "h1", "Your own experiment");
  await page.keyboard.press("PageDown");
  await settle(page);
  assert.match(page.url(), /lesson=sandbox/);
});
