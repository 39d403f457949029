"""Writes tests/fixtures/cmaes.jsonl: generations of pycma 4.6.0, each with the distribution that it leads to."""

import json
from collections.abc import Callable, Iterator

import cma
import numpy as np

# Where pycma's constants differ from the tutorial's, which we follow, it is given the tutorial's.
cma.utilities.math.Mh.chiN = staticmethod(lambda n: np.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)))


def generations(n: int, size: int, objective: Callable) -> Iterator[dict]:
    options = {"popsize": size, "seed": 1, "verbose": -9, "CMA_mirrors": 0, "updatecovwait": 0}
    es = cma.CMAEvolutionStrategy([0] * n, 1, options)
    mu_eff = es.sp.weights.mueff
    rate = (mu_eff + 2) / (n + mu_eff + 5)
    es.adapt_sigma.cs = rate
    es.adapt_sigma.damps = 1 + 2 * max(0, np.sqrt((mu_eff - 1) / (n + 1)) - 1) + rate
    es.adapt_sigma.max_delta_log_sigma = np.inf
    # pycma begins with a covariance that is very slightly stretched.
    es.sm.C, es.sm.B, es.sm.D = np.eye(n), np.eye(n), np.ones(n)
    for _ in range(6):
        points = sorted(es.ask(), key=objective)
        es.tell(points, [objective(x) for x in points])
        yield {
            "points": [x.tolist() for x in points],
            "mean": es.mean.tolist(),
            "sigma": es.sigma,
            "covariance": es.sm.C.tolist(),
        }


def valley(x: np.ndarray) -> float:
    return (x[0] - 1) ** 2 + 30 * sum(np.diff(x) ** 2)


with open("tests/fixtures/cmaes.jsonl", "w") as file:
    # On a slope, the step size is far too small, which stalls the covariance's path.
    for case in [(2, 6, valley), (5, 9, valley), (3, 28, sum)]:
        print(json.dumps(list(generations(*case))), file=file)
