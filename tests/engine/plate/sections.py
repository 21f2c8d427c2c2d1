"""Plates with a section, for the tests to vary."""

from tests.engine.plate import plates
from tests.engine.plate.plates import grid

POST = plates.PLATE | {
    "depth": 150,
    "plate": {"width": 300, "length": 300, "thickness": 16},
    "positions": grid([-110, 110], [-110, 110]),
    "column": {"shape": "box", "width": 150, "length": 150, "weld": 6},
    "loads": [{"name": "Wind", "N": 20, "Vx": 8, "Mx": 6}],
}


def check(**changes):
    return plates.check(**POST | changes)


def report(**changes):
    return plates.report(**POST | changes)


def thick(thickness, **others):
    return {"plate": POST["plate"] | {"thickness": thickness} | others}


def section(**changes):
    return {"column": POST["column"] | changes}


def random_section(draw):
    """Any shape, anywhere on the plate, among a grid, a scatter or one line of M12 anchors. Some are refused."""
    width, length = draw.randrange(160, 500, 10), draw.randrange(160, 700, 10)
    shape = draw.choice(["box", "box", "round", "i", "h"])
    column = {"shape": shape, "width": draw.choice([6, 50, draw.uniform(20, 0.6 * min(width, length))])}
    if shape != "round":
        column["length"] = draw.choice([10, 100, draw.uniform(20, 0.8 * length)])
    if draw.random() < 0.5:
        column["x"] = draw.uniform(-1, 1) * (width - column["width"]) / 2
        column["y"] = draw.uniform(-1, 1) * (length - column.get("length", column["width"])) / 2
    xs, ys = ([side * (size / 2 - 20) for side in (-1, 0, 1)] for size in (width, length))
    if draw.random() < 0.6:
        positions = grid(draw.sample(xs, draw.randint(1, 3)), draw.sample(ys, draw.randint(1, 3)))
    else:
        positions = [[draw.uniform(xs[0], xs[2]), draw.uniform(ys[0], ys[2])] for _ in range(draw.randint(2, 6))]
    halves = {"left": width / 2, "right": width / 2, "bottom": length / 2, "top": length / 2}
    ranges = {"N": 60, "Vx": 20, "Vy": 20, "Mx": 10, "My": 10, "T": 3}
    return plates.PLATE | {
        "size": "M12",
        "depth": draw.randrange(90, 200, 5),
        "cracked": draw.random() < 0.4,
        "plate": {"width": width, "length": length, "thickness": draw.choice([0.5, 3, 8, 12, 20, 40, 100])},
        "positions": positions,
        "column": column | {"weld": 6},
        "edges": {side: half + draw.uniform(50, 200) for side, half in halves.items() if draw.random() < 0.4},
        "standoff": draw.choice([None, None, {"type": "grout", "height": 25}, {"type": "gap", "height": 25}]),
        "loads": [
            {"name": name} | {key: draw.uniform(-most, most) * (draw.random() < 0.6) for key, most in ranges.items()}
            for name in "ABC"
        ],
    }


def accepted_section(draw):
    """The next random case that is within scope, with its result. Failing to converge is no matter of scope."""
    while True:
        values = random_section(draw)
        result = plates.check(**values)
        assert not any("no anchor forces" in problem.message for problem in result.problems), values
        if result.loads:
            return values, result
