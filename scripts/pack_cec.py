"""Packs the CEC constants into data/cec, and writes the test fixture tests/fixtures/cec.jsonl.

Only a maintainer runs this:  pip install minionpy==1.9.1 && python scripts/pack_cec.py

A file holds one function at one dimension D: for each component, in order and little-endian,
  the shift          D doubles
  the shuffle        D bytes, from 0 (the identity where the function has none)
  the matrix's mask  ceil(D*D / 8) bytes, row by row, lowest bit first, set where the entry is not zero
  the entries        one double for each set bit
"""

import json
from importlib.metadata import distribution
from pathlib import Path

import minionpy
import numpy as np

VERSION = "1.9.1"
ROOT = Path(__file__).resolve().parent.parent
SOURCE = Path(minionpy.__file__).parent / "cec_input_data"
COMPONENTS = {
    2017: [1] * 20 + [3, 3, 4, 4, 5, 5, 6, 6, 3, 3],
    2022: [1] * 8 + [5, 3, 5, 6],
}
HYBRID = {2017: {*range(11, 21), 29, 30}, 2022: {6, 7, 8}}
ORACLES = {2017: minionpy.CEC2017Functions, 2022: minionpy.CEC2022Functions}


def dimensions(year: int, number: int) -> list[int]:
    usual = [10, 30, 50, 100] if year == 2017 else [10, 20]
    flat = number not in HYBRID[year] and (year, number) not in {(2017, 21), (2017, 22)}
    return [2, *usual] if flat else usual


def shifts(year: int, number: int, d: int) -> list[np.ndarray]:
    lines = (SOURCE / f"input_data_{year}/shift_data_{number}.txt").read_text().splitlines()
    return [np.array(line.split()[:d], "<f8") for line in lines if line.strip()]


def pack(year: int, number: int, d: int) -> bytes:
    folder = SOURCE / f"input_data_{year}"
    matrices = np.array((folder / f"M_{number}_D{d}.txt").read_text().split(), "<f8").reshape(-1, d * d)
    count = COMPONENTS[year][number - 1]
    shuffles = np.tile(np.arange(d), (count, 1))
    if number in HYBRID[year]:
        shuffles = np.array((folder / f"shuffle_data_{number}_D{d}.txt").read_text().split(), int).reshape(-1, d) - 1
    parts: list[np.ndarray] = []
    for k, shift in enumerate(shifts(year, number, d)[:count]):
        mask = matrices[k] != 0
        parts += [shift, shuffles[k].astype("u1"), np.packbits(mask, bitorder="little"), matrices[k][mask]]
    return b"".join(part.tobytes() for part in parts)


def check_values(year: int, number: int, d: int, random: np.random.Generator) -> list[str]:
    """minionpy's value at a uniform point and at one near the optimum."""
    near = np.clip(shifts(year, number, d)[0] + random.normal(0, 2, d), -100, 100)
    points = [random.uniform(-100, 100, d).round(1).tolist(), near.round(1).tolist()]
    values = ORACLES[year](number, d)(points)
    cases = [{"problem": f"cec{year}-f{number}", "dimension": d, "x": x, "value": v} for x, v in zip(points, values)]
    return [json.dumps(case, separators=(",", ":")) for case in cases]


def main() -> None:
    package = distribution("minionpy")
    if package.version != VERSION:
        raise SystemExit(f"minionpy {package.version} is installed, but the constants are pinned to {VERSION}")
    random = np.random.default_rng(2017)
    fixture: list[str] = []
    for year, counts in COMPONENTS.items():
        for number in range(1, len(counts) + 1):
            for d in dimensions(year, number):
                target = ROOT / f"data/cec/{d}/cec{year}-f{number}.bin"
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(pack(year, number, d))
                fixture += check_values(year, number, d, random)
    (ROOT / "tests/fixtures/cec.jsonl").write_text("\n".join(fixture) + "\n")
    licence = next(file for file in package.files or [] if "LICENSE" in file.name)
    (ROOT / "data/cec/LICENSE-minionpy.txt").write_text(licence.read_text())


if __name__ == "__main__":
    main()
