"""The search that the real one must equal, and random cases to hold the two together."""

from calculator.engine.core import checking
from calculator.engine.families import FAMILIES
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.scope import suits_plate


def every_step(values, catalogue):
    """Checks every depth of every product, size and steel, and keeps the least that passes."""
    case, least = checking.read_case(values), {}
    for sheet in catalogue.sheets.values():
        family = FAMILIES[sheet.family]
        if case.product != sheet.slug and (case.product or sheet.family == "development"):
            continue
        if isinstance(case, PlateCase) and not suits_plate(sheet):
            continue
        for size in sheet.sizes.values():
            for steel in family.steels(sheet, size):
                for depth in family.depths(sheet, size):
                    trial = case.changed(product=sheet.slug, size=size.name, steel=steel, depth=depth)
                    if checking.passes(trial, catalogue) and _answers_the_question(trial, sheet, catalogue):
                        least.setdefault((sheet.slug, size.name, steel), depth)
    return least


def _answers_the_question(trial, sheet, catalogue):
    """With no depth given, a bar for development length must be developed."""
    return sheet.family != "development" or checking.check(trial, catalogue).extras["developed"]


def _concrete(random):
    return {
        "concrete_strength": random.choice([20, 25, 32, 40, 50, 65]),
        "cracked": random.random() < 0.4,
        "member_thickness": random.choice([150, 200, 300, 450, 700, 1200]),
        "hole": random.choice(["dry", "dry", "wet", "flooded"]),
        "max_temperature": random.choice([None, None, 30, 60]),
        "sustained": random.random() < 0.15,
        "finish": random.choice(["zinc", "galvanised"]),
    }


def random_row(random):
    edge = random.choice([None, random.uniform(40, 150), random.uniform(100, 700)])
    scale = 10 ** random.uniform(0.3, 1.9)
    return _concrete(random) | {
        "anchors": random.choice([1, 1, 2, 3, 6]),
        "spacing": random.uniform(50, 500),
        "edge": edge,
        "side_edge": random.choice([None, random.uniform(45, 400)]) if edge else None,
        "tension": scale * random.choice([0, 1, 1, random.random()]),
        "shear": scale * random.choice([0, random.random(), random.random() / 3]),
        "shear_angle": random.choice([0, 90, 180, random.uniform(0, 180)]),
    }


def random_plate(random):
    across, along = random.randint(1, 3), random.randint(2, 3)
    dx, dy = random.randint(70, 320), random.randint(70, 320)
    positions = [[(i - (across - 1) / 2) * dx, (j - (along - 1) / 2) * dy] for i in range(across) for j in range(along)]
    if len(positions) > 3 and random.random() < 0.3:
        positions.pop(random.randrange(len(positions)))
    width, length = (across - 1) * dx + 80, (along - 1) * dy + 80
    halves = {"left": width / 2, "right": width / 2, "bottom": length / 2, "top": length / 2}
    scale = 10 ** random.uniform(0.8, 2)
    reach = {"N": 1.2, "Vx": 0.4, "Vy": 0.4, "Mx": 0.15, "My": 0.05, "T": 0.03}
    return _concrete(random) | {
        "plate": {"width": width, "length": length, "thickness": 16},
        "positions": positions,
        "edges": {side: half + random.uniform(20, 500) for side, half in halves.items() if random.random() < 0.4},
        "standoff": random.choice([None, None, {"type": "grout", "height": 25}, {"type": "gap", "height": 25}]),
        "dense_reinforcement": random.random() < 0.3,
        "loads": [
            {"name": f"Case {number}"}
            | {key: scale * most * random.uniform(-0.6, 1) for key, most in reach.items() if random.random() < 0.6}
            for number in range(random.randint(1, 3))
        ],
    }


def _earthquake(random):
    return {
        "seismic_category": random.choice([None, "none", "C1", "C1", "C2"]),
        "filled_holes": random.random() < 0.5,
        "sustained": random.random() < 0.3,
    }


def random_row_by_any_method(random):
    row = random_row(random) | _earthquake(random)
    return row | {
        "method": random.choice([None, "standard", "standard", "lower"]),
        "dense_reinforcement": random.random() < 0.3,
        "tension": row["tension"] / 2,
        "shear": row["shear"] / 2,
    }


def random_plate_of_any_nature(random):
    """Its load cases are static or for earthquake, with any share lasting."""
    plate = random_plate(random) | _earthquake(random)
    has_category = plate["seismic_category"] in ("C1", "C2")
    for load in plate["loads"]:
        load["seismic"] = random.choice([None, True, False]) if has_category else random.choice([None, False])
        load["sustained"] = random.choice([None, 0, 1, random.random()])
    if has_category and random.random() < 0.8:
        plate["standoff"] = None
    return plate
