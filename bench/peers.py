"""Times the Python peers for bench/index.js, and prints seconds as JSON."""

import json
import sys
import time
from pathlib import Path
from typing import Callable

import numpy as np


def fastest(tries: int, work: Callable[[], object]) -> float:
    def once() -> float:
        began = time.perf_counter()
        work()
        return time.perf_counter() - began

    return min(once() for _ in range(tries))


def time_mealpy() -> float:
    """A whole TLBO run on the paper's instance, with a vectorised objective."""
    from mealpy import TLO, FloatVar

    start = np.random.default_rng(1).uniform(0, 50, (2, 40))
    grid = np.arange(1.0, 51.0)

    def fitness(layout: np.ndarray) -> float:
        x, y = layout.reshape(2, 40)
        across, up = (grid - x[:, None]) ** 2, (grid - y[:, None]) ** 2
        depth = (across[:, :, None] + up[:, None, :] <= 25).sum(axis=0, dtype=np.uint8)
        movement = np.hypot(x - start[0], y - start[1]).mean()
        return 0.5 * (depth == 0).mean() + 0.25 * movement / (50 * 2**0.5) + 0.25 * (depth >= 2).mean()

    problem = {"obj_func": fitness, "bounds": FloatVar(lb=[0] * 80, ub=[50] * 80), "minmax": "min", "log_to": None}
    return fastest(1, lambda: TLO.OriginalTLO(epoch=1000, pop_size=30).solve(problem, seed=1))


def time_minionpy() -> list[float]:
    """One evaluation of each CEC2017 function at D = 100, less the cost of handing the points to C++."""
    import minionpy

    points = np.random.default_rng(1).uniform(-100, 100, (2000, 100)).tolist()
    functions = [minionpy.CEC2017Functions(number, 100) for number in range(1, 31)]

    def hand_over() -> None:
        # The last point cannot be converted, so the call fails after converting all the others.
        # Its message would print the list, which takes far longer, so the list prints as nothing.
        try:
            functions[0](Unprinted([*points, None]))
        except TypeError:
            pass

    class Unprinted(list):
        def __repr__(self) -> str:
            return ""

    overhead = fastest(3, hand_over)
    return [(fastest(3, lambda: function(points)) - overhead) / len(points) for function in functions]


def time_shapely() -> list[float]:
    """The union of disks at 64 segments a circle, and its intersection with the paper's field. Making the disks is not counted.

    Standard input has groups of layouts as JSON, and each group gets its mean time.
    """
    import shapely

    def mean_time(layouts: list[list[list[float]]]) -> float:
        field = shapely.box(0, 0, 50, 50)
        disks = [shapely.buffer(shapely.points(centres), 5, quad_segs=16) for centres in layouts]
        return fastest(20, lambda: [(shapely.union_all(forty) & field).area for forty in disks]) / len(layouts)

    return [mean_time(layouts) for layouts in json.load(sys.stdin)]


def time_rays() -> dict[str, float]:
    """One check of a layout among walls. Standard input has the arguments of `coverage` as JSON."""
    sys.dont_write_bytecode = True
    sys.path.append(str(Path(__file__).parent.parent / "scripts"))
    from walls_reference import coverage

    given = json.load(sys.stdin)
    return {"coverage": coverage(**given), "seconds": fastest(2, lambda: coverage(**given))}


TASKS = {"shapely": time_shapely, "rays": time_rays, "mealpy": time_mealpy, "minionpy": time_minionpy}
print(json.dumps(TASKS[sys.argv[1]]()))
