// How a test keeps from racing the page. It never sleeps, and waits only for a state that lasts.
//
// | To check                                    | Use                                              |
// | ------------------------------------------- | ------------------------------------------------ |
// | what an action ends in, or that nothing did | `settle`, and then read                          |
// | an animation, or anything that goes by time | `stopClock`, and then `nextFrame` or `runFor`    |
// | the middle of a run                         | `holdAnswers`, and then `releaseAnswers`         |
// | what was on show along the way              | `record`, before the action                      |
//
// On every page, a timer of over a second waits for the test, and there seem to be two cores (probe.js).

/** How long any one wait may take. It only ends a test that has already failed. */
export const PATIENCE_MS = Number(process.env.TEST_PATIENCE_MS ?? 30_000);

/** As `page.evaluate`, which by itself would wait for ever. */
function evaluateOrFail(page, what, action, argument) {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const failure = new Error(`Waited in vain for ${what}.`);
  const givenUp = new Promise((_, reject) => signal.addEventListener("abort", () => reject(failure)));
  return Promise.race([page.evaluate(action, argument), givenUp]);
}

/**
 * Waits until the page has nothing left to do: no frame, short timer, scrolling or answer from a worker is still to come.
 * A run that is playing plays to its end, and animations are hurried.
 * It does not see downloads, storage or the reading of a file, so first wait for what those bring to the screen.
 */
export const settle = (page) =>
  evaluateOrFail(page, "the page to settle", async () => {
    const { testClock, testWorkers } = globalThis;
    // A canvas learns its size at the end of a frame, and may then ask for another.
    const QUIET_FRAMES = 3;
    const HURRY_MS = 500;
    let quiet = 0;
    const stir = () => (quiet = 0);
    addEventListener("scroll", stir, true);
    while (quiet < QUIET_FRAMES) {
      await testWorkers.answered();
      testClock.skip(HURRY_MS);
      await testClock.realFrame();
      quiet = testClock.isBusy() || testWorkers.isBusy() ? 0 : quiet + 1;
    }
    removeEventListener("scroll", stir, true);
  });

/**
 * From now on frames, timers and `performance.now()` wait for the test. `open` can do this from the start.
 * Locators still work, but `page.waitForFunction` looks only once, since it polls on the page's frames.
 */
export const stopClock = (page) => page.evaluate(() => globalThis.testClock.stop());

/** Gives a page with a stopped clock one frame, with workers that always keep up. Says whether it wants another. */
export const nextFrame = (page, framesPerSecond = 60) =>
  evaluateOrFail(
    page,
    "the workers to answer",
    async (ms) => {
      const { testClock, testWorkers } = globalThis;
      await testWorkers.answered();
      testClock.advance(ms);
      await testWorkers.answered();
      return testClock.wantsFrame();
    },
    1000 / framesPerSecond,
  );

/** Advances a stopped clock, on a slow screen since frames cost time. */
export async function runFor(page, seconds, framesPerSecond = 10) {
  for (let frame = 0; frame < seconds * framesPerSecond; frame++) await nextFrame(page, framesPerSecond);
}

/**
 * Makes a worker seem stuck in any call whose JSON matches `pattern`, apart from the first `except` of them.
 * It takes the place of an earlier hold.
 */
export const holdAnswers = (page, pattern, { except = 0 } = {}) =>
  page.evaluate((hold) => globalThis.testWorkers.setHold(hold), { pattern, except });

export const releaseAnswers = (page) => page.evaluate(() => globalThis.testWorkers.setHold(undefined));

/** Notes the text of whatever matches `selector`, now and whenever it changes. Gives a function that reads the notes. */
export async function record(page, selector) {
  const notes = await page.evaluateHandle((selector) => {
    const notes = [];
    function look() {
      const text = [...document.querySelectorAll(selector)].map((element) => element.textContent).join(" ");
      if (text !== notes.at(-1)) notes.push(text);
    }
    look();
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver(look).observe(document, everything);
    return notes;
  }, selector);
  return () => notes.jsonValue();
}

/** Changes what follows the "#", and waits until the page has been told. */
export const followLink = (page, fragment) =>
  evaluateOrFail(
    page,
    "the address to change",
    (fragment) =>
      new Promise((resolve) => {
        addEventListener("hashchange", () => resolve(), { once: true });
        location.hash = fragment;
      }),
    fragment,
  );

/** Reloads once the address has caught up with the page. */
export async function reloadAtRest(page) {
  await settle(page);
  await page.reload();
}

/** Keeps every write to a store from finishing for as long as this page lives. */
export const stallWrites = (page, database, store) =>
  page.evaluate(
    async ({ database, store }) => {
      const request = indexedDB.open(database);
      await new Promise((resolve) => (request.onsuccess = resolve));
      const held = request.result.transaction(store, "readwrite").objectStore(store);
      const hold = () => (held.count().onsuccess = hold);
      hold();
    },
    { database, store },
  );
