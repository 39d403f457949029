"""Runs your algorithm on cstlbo's problems, and prints a table for Compare and `cstlbo report`.

    python3 starter.py > mine.csv

Put your algorithm in place of `optimise`, and your problems in PROBLEMS. It needs Python 3.8 or later
and the program cstlbo, and no packages.
"""

import argparse
import csv
import json
import random
import subprocess
import sys
from typing import Any, Dict, List, Sequence

ALGORITHM = "my-de"
# Each has the settings that you give to `cstlbo compare`, such as "sensors": 45 or "weights": "1,0,0".
PROBLEMS: List[Dict[str, Any]] = [
    {"problem": "wsn"},
    {"problem": "cec2022-f1", "dimension": 10},
]
COLUMNS = "problem dimension algorithm run fitness evaluations seed coverage redundancy movement".split()


class BudgetSpent(Exception):
    """Ends a run, wherever the algorithm is."""


class Problem:
    """One run's problem. It counts the evaluations, and keeps the best answer."""

    def __init__(self, program: subprocess.Popen, settings: Dict[str, Any], budget: int) -> None:
        self.program = program
        self.settings = settings
        self.budget = budget
        self.evaluations = 0
        self.best: Dict[str, float] = {}
        description = self.ask(describe=True)
        self.name: str = description["problem"]
        self.dimension: int = description["dimension"]
        self.lower: List[float] = description["lower"]
        self.upper: List[float] = description["upper"]

    def ask(self, **question: Any) -> Dict[str, Any]:
        print(json.dumps({**self.settings, **question}, allow_nan=False), file=self.program.stdin, flush=True)
        answer = json.loads(self.program.stdout.readline() or '{"error": "the program has ended"}')
        if "error" in answer:
            sys.exit(f"cstlbo: {answer['error']}")
        return answer

    def clip(self, x: Sequence[float]) -> List[float]:
        if len(x) != self.dimension:
            raise ValueError(f"the point has {len(x)} numbers, and the problem needs {self.dimension}")
        return [min(max(float(value), low), high) for value, low, high in zip(x, self.lower, self.upper)]

    def evaluate(self, x: Sequence[float]) -> float:
        """The fitness at x, clipped to the box. Lower is better. For sensors, x is every x and then every y."""
        if self.evaluations == self.budget:
            raise BudgetSpent
        answer = self.ask(x=self.clip(x))
        self.evaluations += 1
        if not self.best or answer["fitness"] < self.best["fitness"]:
            self.best = answer
        return answer["fitness"]


def optimise(problem: Problem, rng: random.Random) -> None:
    """Differential evolution (rand/1/bin). It goes on until the budget is spent."""
    size, scale, crossover = 30, 0.5, 0.9
    members = [[rng.uniform(low, high) for low, high in zip(problem.lower, problem.upper)] for _ in range(size)]
    fitness = [problem.evaluate(member) for member in members]
    while True:
        for i in range(size):
            a, b, c = rng.sample(members[:i] + members[i + 1 :], 3)
            forced = rng.randrange(problem.dimension)
            trial = list(members[i])
            for j in range(problem.dimension):
                if j == forced or rng.random() < crossover:
                    trial[j] = a[j] + scale * (b[j] - c[j])
            value = problem.evaluate(trial)
            if value <= fitness[i]:
                members[i], fitness[i] = problem.clip(trial), value


def start(path: str) -> subprocess.Popen:
    try:
        return subprocess.Popen([path, "evaluate"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
    except OSError as fault:
        sys.exit(f"{path} could not be started ({fault.strerror}). Install cstlbo, or give its path with --program.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--program", default="cstlbo", help="the path of the program")
    parser.add_argument("--runs", type=int, default=10, help="runs on each problem")
    parser.add_argument("--evaluations", type=int, default=3000, help="the budget of each run")
    parser.add_argument("--seed", type=int, default=1, help="the first run's seed")
    options = parser.parse_args()
    if min(options.runs, options.evaluations) < 1:
        parser.error("--runs and --evaluations must be at least 1")

    with start(options.program) as program:
        table = csv.DictWriter(sys.stdout, COLUMNS, lineterminator="\n")
        table.writeheader()
        for settings in PROBLEMS:
            for run in range(1, options.runs + 1):
                # This run of `cstlbo compare` has the same seed, and so the same start positions.
                seed = (options.seed + run - 1) % 2**32
                problem = Problem(program, {**settings, "seed": seed}, options.evaluations)
                try:
                    optimise(problem, random.Random(seed))
                except BudgetSpent:
                    pass
                row = {"problem": problem.name, "dimension": problem.dimension, "algorithm": ALGORITHM, "run": run}
                table.writerow({**row, "evaluations": problem.evaluations, "seed": seed, **problem.best})
                sys.stdout.flush()


if __name__ == "__main__":
    main()
