"""What sensors see among walls, by casting rays, with NumPy and Shapely.

As a script, it writes tests/fixtures/walls.jsonl: random walled sites and layouts, with their coverage.
bench/peers.py times `coverage` too.
"""

import json

import numpy as np
import shapely
from shapely.geometry import mapping, shape

# A disk is a polygon with four times this many sides, which makes its area 6e-6 too small.
QUARTER_SIDES = 256
# In radians: a ray passes this far to each side of every end of a wall.
ASIDE = 1e-9
# Overlays are rounded to this grid. Without it, they can fail where many edges meet.
GRID = 1e-8


def view(centre: np.ndarray, radius: float, walls: shapely.Geometry) -> shapely.Geometry:
    """`walls` must be cut where they cross."""
    disk = shapely.Point(centre).buffer(radius, quad_segs=QUARTER_SIDES)
    lines = [shapely.get_coordinates(part) - centre for part in shapely.get_parts(walls & disk)]
    pieces = np.array([pair for line in lines for pair in zip(line, line[1:])]).reshape(-1, 2, 2)
    starts, ends = (pieces @ [1, 1j]).T
    corners = np.angle([*starts, *ends])
    rim = np.linspace(0, 2 * np.pi, 4 * QUARTER_SIDES, endpoint=False)
    rays = np.exp(1j * np.unique(np.concatenate([rim, corners - ASIDE, corners + ASIDE]) % (2 * np.pi)))

    # Each piece, turned so that the ray is the positive real axis.
    starts, ends = starts / rays[:, None], ends / rays[:, None]
    with np.errstate(all="ignore"):
        crossings = (starts.real * ends.imag - ends.real * starts.imag) / (ends.imag - starts.imag)
    is_hit = ((starts.imag > 0) != (ends.imag > 0)) & (crossings > 0)
    outline = rays * np.where(is_hit, crossings, radius).min(axis=1, initial=radius)
    return shapely.set_precision(shapely.Polygon(np.column_stack([outline.real, outline.imag]) + centre).buffer(0), GRID)


def parts_of(site: dict) -> tuple[shapely.Geometry, shapely.Geometry]:
    """The field, and all that blocks."""
    features = [(feature["properties"].get("role"), shape(feature["geometry"])) for feature in site["features"]]
    outline = shapely.union_all([geometry for role, geometry in features if role != "wall"])
    obstacles = shapely.union_all([geometry for role, geometry in features if role == "wall" and geometry.area > 0])
    walls = [geometry for role, geometry in features if role == "wall" and geometry.area == 0]
    solids = [obstacles, outline] if site["defaults"]["enclosed"] else [obstacles]
    return outline - obstacles, shapely.union_all(walls + [solid.boundary for solid in solids])


def coverage(site: dict, radius: float, positions: list) -> float:
    field, walls = parts_of(site)
    seen = shapely.union_all([view(np.array(centre), radius, walls) for centre in positions], grid_size=GRID)
    return (seen & field).area / field.area


def redundancy(site: dict, radius: float, positions: list) -> float:
    field, walls = parts_of(site)
    views = [view(np.array(centre), radius, walls) for centre in positions]
    shared = [shapely.intersection(one, other, grid_size=GRID).buffer(0) for k, one in enumerate(views) for other in views[:k]]
    return (shapely.union_all(shared, grid_size=GRID) & field).area / field.area


def case(random: np.random.Generator) -> dict:
    """On multiples of 5, walls cross, touch and overlap. On multiples of 2.5, sensors line up with them."""
    corners = lambda count: 5.0 * random.integers(-1, 7, (count, 2))
    walls = [shapely.LineString(corners(3)) for _ in range(5)] + [shapely.box(*low, *(low + 5)) for low in corners(2)]
    features = [("field", shapely.box(0, 0, 30, 20))] + [("wall", wall) for wall in walls if wall.length > 0]
    site = {
        "type": "FeatureCollection",
        "units": "m",
        "defaults": {"enclosed": bool(random.integers(2))},
        "features": [{"type": "Feature", "properties": {"role": role}, "geometry": mapping(one)} for role, one in features],
    }
    _, blocking = parts_of(site)
    places = 2.5 * random.integers(0, [13, 9], (14, 2))
    positions = [place.tolist() for place in places if blocking.distance(shapely.Point(place)) > 0.01]
    radius = float(random.choice([5, 7.5, 50]))
    once = coverage(site, radius, positions)
    return {"site": site, "radius": radius, "positions": positions, "value": [once, redundancy(site, radius, positions), once]}


if __name__ == "__main__":
    generator = np.random.default_rng(1)
    with open("tests/fixtures/walls.jsonl", "w", encoding="utf-8") as file:
        file.writelines(json.dumps(case(generator), separators=(",", ":")) + "\n" for _ in range(24))
