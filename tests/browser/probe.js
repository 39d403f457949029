// The half of timing.js that lives in the page. It stands between the page and its clock and workers.
// Each function is sent to the browser as text, before the page's own scripts, so it can use nothing else in this file.

/** Gives the page a clock that a test can stop and advance, as `testClock`. */
export function installClock({ stopped }) {
  /** A timer longer than this fires only when the test advances the clock, so a notice stays until it has been read. */
  const LONGEST_TIMER_MS = 1000;
  const real = {
    now: performance.now.bind(performance),
    setTimeout: setTimeout.bind(globalThis),
    requestAnimationFrame: requestAnimationFrame.bind(globalThis),
  };
  const frames = new Map();
  const timers = new Map();
  let lastId = 0;
  let skipped = 0;
  let stoppedAt = stopped ? 0 : undefined;
  const isRunning = () => stoppedAt === undefined;
  const now = () => stoppedAt ?? real.now() + skipped;

  /** Makes a call that is waiting in `frames` or `timers`, unless it has been cancelled. */
  function fire(waiting, id, ...args) {
    const call = waiting.get(id);
    waiting.delete(id);
    call?.callback(...args);
  }

  performance.now = now;
  globalThis.requestAnimationFrame = (callback) => {
    const id = ++lastId;
    frames.set(id, { callback });
    real.requestAnimationFrame((time) => isRunning() && fire(frames, id, time + skipped));
    return id;
  };
  globalThis.setTimeout = (callback, delay = 0, ...args) => {
    const id = ++lastId;
    const isShort = delay <= LONGEST_TIMER_MS;
    timers.set(id, { callback: () => callback(...args), due: now() + delay, isShort });
    if (isShort) real.setTimeout(() => isRunning() && fire(timers, id), delay);
    return id;
  };
  globalThis.cancelAnimationFrame = (id) => void frames.delete(id);
  globalThis.clearTimeout = (id) => void timers.delete(id);

  globalThis.testClock = {
    realFrame: () => new Promise(real.requestAnimationFrame),
    wantsFrame: () => frames.size > 0,
    /** Whether a frame or a timer will come without the test's help. */
    isBusy: () => isRunning() && (frames.size > 0 || [...timers.values()].some(({ isShort }) => isShort)),
    /** Brings animations on a running clock nearer to their end. */
    skip(ms) {
      skipped += ms;
    },
    stop() {
      stoppedAt = now();
    },
    /** Moves a stopped clock on, fires the timers that are due, and then gives one frame. */
    advance(ms) {
      if (isRunning()) throw new Error("Stop the clock before advancing it.");
      stoppedAt += ms;
      const inOrder = [...timers].sort(([, a], [, b]) => a.due - b.due);
      for (const [id, { due }] of inOrder) if (due <= stoppedAt) fire(timers, id);
      for (const id of [...frames.keys()]) fire(frames, id, stoppedAt);
    },
  };
}

/** Lets a test see and hold back the answers of workers, as `testWorkers`. A worker answers each call once, in order. */
export function installWorkers() {
  // How a study's runs are shared out must not depend on the machine.
  Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });
  const workers = new Set();
  let hold;
  let wake = () => {};
  const matches = (call) => hold !== undefined && hold.pattern.test(JSON.stringify(call));
  const isHeld = (call) => matches(call) && hold.except === 0;

  globalThis.Worker = class extends Worker {
    #calls = [];
    /** The calls that the worker has not been given. It is spared the work of a held call until that is released. */
    #unsent = [];
    #answers = [];

    constructor(...args) {
      super(...args);
      workers.add(this);
      this.addEventListener("message", (event) => {
        // The events that `deliver` makes are not trusted ones, and go on to the page.
        if (!event.isTrusted) return;
        event.stopImmediatePropagation();
        this.#answers.push(event.data);
        this.deliver();
      });
    }

    get isBusy() {
      return this.#calls.length > 0 && !isHeld(this.#calls[0]);
    }

    postMessage(call) {
      const copy = structuredClone(call);
      this.#calls.push(copy);
      this.#unsent.push(copy);
      this.send();
    }

    /** Gives the worker the calls that come before any held one. */
    send() {
      while (this.#unsent.length > 0 && !isHeld(this.#unsent[0])) super.postMessage(this.#unsent.shift());
    }

    terminate() {
      super.terminate();
      workers.delete(this);
      wake();
    }

    /** Passes on the answers that are not held, each in a task of its own, as a browser does. */
    deliver() {
      if (this.#answers.length === 0 || !this.isBusy || !workers.has(this)) return;
      if (matches(this.#calls.shift())) hold.except--;
      this.dispatchEvent(new MessageEvent("message", { data: this.#answers.shift() }));
      wake();
      if (this.#answers.length > 0) scheduler.postTask(() => this.deliver());
    }
  };

  const isBusy = () => [...workers].some((worker) => worker.isBusy);
  globalThis.testWorkers = {
    isBusy,
    /** Ends when every call is answered or held, including those that the answers lead to. */
    async answered() {
      while (isBusy()) {
        await new Promise((resolve) => (wake = resolve));
        await globalThis.testClock.realFrame();
      }
    },
    setHold(next) {
      hold = next;
      for (const worker of workers) {
        worker.send();
        worker.deliver();
      }
    },
  };
}
