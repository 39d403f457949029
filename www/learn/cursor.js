// Keeps a lesson's place in its run, and moves it for Next and Back.

export const ITERATIONS = 60;

/** How many moves a learner makes in an iteration; 0 outside the TLBO family. @param {string} algorithm */
export function movesEach(algorithm) {
  if (!algorithm.includes("tlbo")) return 0;
  return /cstlbo|qilr/.test(algorithm) ? 3 : 2;
}

export class Cursor {
  /** The iterations that are complete. @type {number} */
  iteration;
  /** The move of the next that is on show, counted from 1; 0 shows the whole class. @type {number} */
  move;

  /** @param {{algorithm: string, population: number}} settings @param {number} iteration @param {number} move */
  constructor({ algorithm, population }, iteration, move) {
    this.movesPerLearner = movesEach(algorithm);
    this.movesPerIteration = this.movesPerLearner * population;
    this.iteration = Math.min(iteration, ITERATIONS);
    this.move = Math.min(move, this.movesPerIteration);
    if (this.move && this.iteration === ITERATIONS) {
      this.iteration = ITERATIONS - 1;
      this.move = this.movesPerIteration;
    }
  }

  get atEnd() {
    const isOnLastMove = this.move > 0 && this.move === this.movesPerIteration;
    return this.iteration === ITERATIONS || (this.iteration === ITERATIONS - 1 && isOnLastMove);
  }

  /** Stepping by learner keeps to the same phase. @param {1 | -1} direction @param {string} unit */
  step(direction, unit) {
    if (unit === "iteration" || !this.movesPerLearner) {
      // From within an iteration, Back goes to the start of that one.
      const by = direction < 0 && this.move ? 0 : direction;
      this.iteration = Math.max(0, Math.min(ITERATIONS, this.iteration + by));
      this.move = 0;
      return;
    }
    const stride = unit === "learner" ? this.movesPerLearner : 1;
    // From the whole class, Next goes to the first move.
    const by = this.move ? direction * stride : Math.max(0, direction);
    const madeBefore = this.iteration * this.movesPerIteration + this.move;
    const made = Math.max(0, Math.min(ITERATIONS * this.movesPerIteration, madeBefore + by));
    this.iteration = Math.max(0, Math.ceil(made / this.movesPerIteration) - 1);
    this.move = made - this.iteration * this.movesPerIteration;
  }
}
