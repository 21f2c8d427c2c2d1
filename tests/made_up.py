"""A kind and two modes that the program does not have, declared from outside with nothing but the engine's front door.

docs/extending.md follows this file.
"""

from dataclasses import dataclass, replace

from calculator import engine
from calculator.engine import PLATE, ROW, Change, Field, Group, Mode, RowCase, Series, formula

HEAD_CAPACITY = 10
"""kN."""


@formula("beta_h", source="A made-up rule")
def head_used(N_i: float, N_h: float) -> float:
    """Head pull-through utilisation."""
    return N_i / N_h


def _head_check(tension, working):
    working.heading(3, "Head pull-through")
    return head_used.apply(working, N_i=tension, N_h=HEAD_CAPACITY)


PLATE_HEAD = Mode(
    name="head",
    label="Head pull-through",
    short_label="Head",
    step=3,
    action="tension",
    check=lambda checked, working: _head_check(max(checked.forces.tensions), working),
)
ROW_HEAD = replace(PLATE_HEAD, check=lambda result, working: _head_check(result.fixing.tension, working))


@dataclass(frozen=True, slots=True, kw_only=True)
class HangerCase(RowCase):
    """A pipe's hanger, whose tension follows from the pipe's weight and the distance between hangers."""

    kind_name = "hanger"

    pipe_weight: float | None = None
    hanger_spacing: float | None = None


@formula("N_star", unit="kN", source="A made-up rule")
def hanger_tension(w: float, s: float) -> float:
    """Tension on the hanger."""
    return 1.35 * w * s / 1000


def check_hanger(case, catalogue):
    derivation = engine.Working()
    derivation.heading(1, "Load from the pipe")
    tension = hanger_tension.apply(derivation, w=case.pipe_weight or 0, s=case.hanger_spacing or 0)
    result = ROW.check(case.changed(tension=tension), catalogue)
    result.working.entries[:0] = derivation.entries
    return replace(result, case=case)


def closer_hangers(case, result, passes):
    spacings = range(int(case.hanger_spacing) - 100, 0, -100)
    yield Series("hanger_spacing", (Change(f"Hangers at {s} mm", case.changed(hanger_spacing=s)) for s in spacings))


_OWN_FIELDS = {
    "pipe_weight": Field("pipe_weight", "Pipe weight", "In kN per metre, full.", bounds=(0, 100)),
    "hanger_spacing": engine.length_field("hanger_spacing", "Hanger spacing", "s", "Along the pipe."),
}
HANGER = replace(
    ROW,
    name=HangerCase.kind_name,
    title="Pipe hanger",
    tag="Pipe hanger",
    description="One anchor that holds up a pipe.",
    fields={**engine.SHARED_FIELDS, **_OWN_FIELDS},
    groups=(
        Group(1, "Pipe", tuple(_OWN_FIELDS)),
        engine.ANCHOR_GROUP,
        Group(2, "Concrete", ("concrete_strength", "cracked", "member_thickness")),
    ),
    claims=lambda values: "pipe_weight" in values,
    own_keys=tuple(_OWN_FIELDS),
    demands={**ROW.demands, "loads": tuple(_OWN_FIELDS)},
    load_fields=("pipe_weight",),
    read=HangerCase.from_json,
    check=check_hanger,
    moves=engine.Moves(
        scaled=lambda case, factor: case.changed(pipe_weight=case.pipe_weight * factor),
        fixes=closer_hangers,
        ranges=lambda case, depth: (),
    ),
)


def register_modes(monkeypatch):
    monkeypatch.setitem(PLATE.modes, PLATE_HEAD.name, PLATE_HEAD)
    monkeypatch.setitem(ROW.modes, ROW_HEAD.name, ROW_HEAD)


def register_kind(monkeypatch):
    monkeypatch.setitem(engine.KINDS, HANGER.name, HANGER)
