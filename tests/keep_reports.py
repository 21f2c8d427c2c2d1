"""``python -m tests.keep_reports NAME`` keeps the reports of a spread of cases in tests/data/reports/NAME.jsonl.gz.

``present`` is a net under changes that must alter no report: keep it anew only when a change is meant to show.
A release keeps its own, which every later version must draw.
"""

import gzip
import json
import sys

import anchorsite
from tests.expected import DATA, expected_cases
from tests.situations import EACH

KEPT = DATA / "reports"

_CONCRETE = {"concrete_strength": 32, "cracked": True, "member_thickness": 300}
_ROW = {"product": "reo502-xtrem", "size": "M16", **_CONCRETE}
_BAR = {"product": "reo502-rebar", "size": "N16", "concrete_strength": 32, "member_thickness": 900}
_PLATE = {
    **_ROW,
    "plate": {"width": 300, "length": 300, "thickness": 20},
    "positions": [[-100, -100], [100, -100], [-100, 100], [100, 100]],
}
_WIND = [{"name": "Wind", "N": 12, "Vx": 4, "Mx": 1}]
_BOX = {"shape": "box", "width": 100, "length": 100, "weld": 6}
UNUSUAL = [
    _ROW,
    _ROW | {"tension": 10, "spacing": 80, "steel": "316", "finish": "zinc"},
    _ROW | {"tension": 5, "shear": 3, "anchors": 4, "spacing": 400, "edge": 150},
    _ROW | {"tension": 50, "shear": 20},
    _ROW | {"tension": "ten", "edgee": 100},
    _ROW | {"size": "M17"},
    {"product": "Reo 502"},
    _BAR,
    _BAR | {"depth": 300},
    _BAR | {"shear": 5},
    _ROW | {"plate": None},
    _PLATE | {"loads": [{"name": "Nothing"}]},
    _PLATE | {"loads": [{"name": "G+Eu", "N": 10}, {"name": "ENV Max", "N": -50}]},
    _PLATE | {"loads": _WIND, "standoff": {"type": "gap", "height": 30}},
    _PLATE | {"loads": _WIND, "edges": {"right": 250}},
    _PLATE | {"loads": _WIND, "product": "maxima"},
    _PLATE | {"loads": [*_WIND, {"name": "Gravity", "N": -90, "Vy": 9}], "column": _BOX},
    *EACH.values(),
    _BAR | {"product": "reo502-plus-rebar", "method": "development", "bond_strength": 2.7, "depth": 600},
]


def spread():
    """For each file of expected cases, the first few of each verdict. Then those that random cases never are."""
    for file in sorted((DATA / "cases").glob("*.jsonl")):
        lines = expected_cases(file.stem)
        for verdict in ("pass", "fail", "refused"):
            cases = [line["case"] for line in lines if line["expected"]["verdict"] == verdict]
            yield from cases[: 6 if file.stem == "plate" else 2]
    yield from UNUSUAL


def kept(name):
    """Each as ``{"case", "report"}``."""
    return [json.loads(line) for line in gzip.decompress((KEPT / f"{name}.jsonl.gz").read_bytes()).splitlines()]


def main(name):
    lines = [json.dumps({"case": case, "report": anchorsite.check(case, working=True)}) for case in spread()]
    KEPT.mkdir(exist_ok=True)
    (KEPT / f"{name}.jsonl.gz").write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))


if __name__ == "__main__":
    main(sys.argv[1])
