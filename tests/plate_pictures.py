"""Plates as their drawings take them."""

import random
from math import cos, sin

from calculator.engine.core import checking
from catalogue.fixture_files import read_catalogue
from tests.plate_pages import PLATE

BOX = {"shape": "box", "width": 100, "length": 150, "weld": 6}


def picture_of(**changes):
    case = checking.read_case(PLATE | {"loads": [{"name": "Wind", "N": 30, "Vx": 10}]} | changes)
    return checking.report(checking.check(case, read_catalogue()))["picture"]


def varied_pictures(count):
    """Grids, rings and scatters of 1 to 16 anchors, with edges from very near to very far. Some are refused."""
    draw = random.Random(13)
    for _ in range(count):
        width, length = draw.choice([90, 200, 350, 800, 1500]), draw.choice([90, 200, 350, 800])
        columns, rows = draw.choice([(1, 1), (2, 1), (2, 2), (3, 2), (4, 4), (8, 2), (1, 7), (16, 1)])
        total = columns * rows
        shares = draw.choice(
            [
                [((2 * i + 1) / columns - 1, (2 * j + 1) / rows - 1) for i in range(columns) for j in range(rows)],
                [(0.8 * cos(6.283 * i / total + 0.1), 0.8 * sin(6.283 * i / total + 0.1)) for i in range(total)],
                [(draw.uniform(-0.85, 0.85), draw.uniform(-0.85, 0.85)) for _ in range(total)],
            ]
        )
        halves = {"left": width / 2, "right": width / 2, "bottom": length / 2, "top": length / 2}
        picture = picture_of(
            size="M12",
            depth=draw.choice([70, 110, 240]),
            member_thickness=draw.choice([280, 2500]),
            plate={"width": width, "length": length, "thickness": 12.5},
            positions=[[round(u * width / 2, 1), round(v * length / 2, 1)] for u, v in shares],
            edges={
                side: half + draw.choice([0, 45, 200, 9000]) for side, half in halves.items() if draw.random() < 0.5
            },
            standoff=draw.choice([None, {"type": "grout", "height": 25}]),
            loads=[{"name": "Wind", "N": 20, "Vx": draw.uniform(-9, 9), "Vy": draw.uniform(-9, 9)}],
        )
        column = {"width": width / 3, "length": length / 3, "x": draw.choice([0, width / 3]), "weld": 6}
        yield picture | {"column": column | {"shape": draw.choice(["box", "round", "i", "h", None])}}
