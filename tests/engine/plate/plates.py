"""Plates for the tests to vary."""

from tests.engine import checks

SQUARE = [[-100, -75], [100, -75], [-100, 75], [100, 75]]
PLATE = {
    "mark": "BP1",
    "product": "reo502-xtrem",
    "size": "M16",
    "depth": 125,
    "concrete_strength": 32,
    "cracked": False,
    "member_thickness": 300,
    "plate": {"width": 300, "length": 240, "thickness": 20},
    "positions": SQUARE,
    "loads": [{"name": "Wind", "N": 20, "Vx": 8, "Mx": 3}],
}


def check(**changes):
    return checks.check(**PLATE | changes)


def report(**changes):
    return checks.report(**PLATE | changes)


def one_load(**components):
    return [{"name": "ULS", **components}]


def grid(xs, ys):
    return [[x, y] for y in ys for x in xs]


def lines_of(sections, title):
    """The values by symbol in the one section whose title starts so."""
    (section,) = [section for section in sections if section["title"].startswith(title)]
    return {line["symbol"]: line["value"] for line in section["lines"]}


def random_plate(draw):
    """An accepted M12 plate that is not square: a grid or a scatter, with any edges and stand-off."""
    width, length = draw.randrange(200, 400, 10), draw.randrange(420, 800, 10)
    if draw.random() < 0.4:
        xs, ys = ([side * (size / 2 - 30) for side in (-1, 0, 1)] for size in (width, length))
        positions = grid(draw.sample(xs, draw.randint(1, 3)), draw.sample(ys, draw.randint(2, 3)))
    else:
        cells = grid(range(30 - width // 2, width // 2 - 39, 70), range(30 - length // 2, length // 2 - 39, 70))
        chosen = draw.sample(cells, draw.randint(2, 9))
        positions = [[x + draw.uniform(0, 15), y + draw.uniform(0, 15)] for x, y in chosen]
    halves = {"left": width / 2, "right": width / 2, "bottom": length / 2, "top": length / 2}
    ranges = {"N": 40, "Vx": 20, "Vy": 20, "Mx": 10, "My": 10, "T": 3}
    return PLATE | {
        "size": "M12",
        "depth": draw.randrange(90, 200, 5),
        "member_thickness": draw.randrange(230, 400, 10),
        "cracked": draw.random() < 0.4,
        "plate": {"width": width, "length": length, "thickness": 16},
        "positions": positions,
        "edges": {side: half + draw.uniform(40, 200) for side, half in halves.items() if draw.random() < 0.6},
        "standoff": draw.choice([None, None, {"type": "grout", "height": 25}]),
        "loads": [
            {"name": name} | {key: draw.uniform(-most, most) * (draw.random() < 0.7) for key, most in ranges.items()}
            for name in "ABC"
        ],
    }
