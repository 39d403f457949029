// Keeps a lesson's place in its run, and moves it forward and back.

export class Cursor {
  /** The iterations that are complete. @type {number} */
  iteration;
  /** The move of the next that is on show, counted from 1; 0 shows the whole class. @type {number} */
  move;

  /**
   * @param {{population: number, iterations: number}} settings
   * @param {{iteration: number, move: number}} place
   * @param {{movesPerLearner: number, startsWithoutMoving: boolean}} rhythm
   */
  constructor({ population, iterations }, { iteration, move }, { movesPerLearner, startsWithoutMoving }) {
    this.iterations = iterations;
    this.firstMovingIteration = startsWithoutMoving ? 2 : 1;
    this.movesPerLearner = movesPerLearner;
    this.movesPerIteration = this.movesPerLearner * population;
    this.iteration = Math.min(iteration, this.iterations);
    this.move = Math.min(move, this.movesPerIteration);
    if (this.move && this.iteration === this.iterations) {
      this.iteration = this.iterations - 1;
      this.move = this.movesPerIteration;
    }
  }

  rewind() {
    this.iteration = 0;
    this.move = 0;
  }

  /** Whether the class is still where it began. */
  get atStart() {
    return !this.move && this.iteration < this.firstMovingIteration;
  }

  get atEnd() {
    const isOnLastMove = this.move > 0 && this.move === this.movesPerIteration;
    return this.iteration === this.iterations || (this.iteration === this.iterations - 1 && isOnLastMove);
  }

  /** Stepping by learner keeps to the same phase. @param {1 | -1} direction @param {string} unit */
  step(direction, unit) {
    if (unit === "iteration" || !this.movesPerLearner) {
      // From within an iteration, a step back goes to the start of that one.
      const by = direction < 0 && this.move ? 0 : direction;
      this.iteration = Math.max(0, Math.min(this.iterations, this.iteration + by));
      this.move = 0;
      // An iteration that moves nothing is passed over.
      if (this.atStart) this.iteration = direction > 0 ? this.firstMovingIteration : 0;
      return;
    }
    const stride = unit === "learner" ? this.movesPerLearner : 1;
    // From the whole class, a step goes to the first move.
    const by = this.move ? direction * stride : Math.max(0, direction);
    const madeBefore = this.iteration * this.movesPerIteration + this.move;
    const made = Math.max(0, Math.min(this.iterations * this.movesPerIteration, madeBefore + by));
    this.iteration = Math.max(0, Math.ceil(made / this.movesPerIteration) - 1);
    this.move = made - this.iteration * this.movesPerIteration;
  }
}
