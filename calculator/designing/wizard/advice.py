"""What the wizard shows beyond the check itself: fixes, least sizes, the reserve and charts."""

from django.utils.safestring import mark_safe

from calculator import engine
from calculator.designing.services import advice
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.options import as_apply, outcome, typed_changes
from calculator.designing.wizard.replaced import anchor_text, remembering
from calculator.engine import MAX_RESERVE, MAX_SWEPT_LOADS, STEELS, Json, Option, can_be_fixed, load_count, to_flat
from calculator.sheet.charts.interaction import interaction_plot
from calculator.sheet.charts.sizes import sizes_chart
from calculator.sheet.charts.utilisation import utilisation_plot


def advice_for(design: Design, *, asked: bool = False) -> Json:
    """A slow search waits until it is ``asked`` for."""
    result = design.result
    shown: Json = {"design": design, "sizes": _sizes(design) if design.step == 1 else None}
    needs_fixes = design.verdict != "pending" and can_be_fixed(result)
    if not needs_fixes and design.verdict != "pass":
        return shown
    if design.concludes and (drawn := interaction_plot(design.report, width=400, height=260)):
        shown["interaction"] = mark_safe(drawn.svg())
    if advice.is_slow(design.case) and not asked:
        return shown | {"waits": True}
    shown["least_sizes"] = _least_sizes(design)
    if design.concludes:
        shown["sweeps"] = [
            {"label": sweep.label, "svg": mark_safe(utilisation_plot(sweep).svg())}
            for sweep in engine.sweeps(result, design.catalogue)
        ]
        shown["swept_loads"] = MAX_SWEPT_LOADS if load_count(design.case) > MAX_SWEPT_LOADS else None
    if not needs_fixes:
        reserve = engine.reserve(result, design.catalogue)
        caveat = design.kind.moves.scaling_caveat
        return shown | {"reserve": reserve, "reserve_is_more": reserve == MAX_RESERVE, "reserve_caveat": caveat}
    fixes = _fixes(design)
    return shown | {
        "needs_fixes": True,
        "fixes": [fix for fix in fixes if not fix["lacks"]],
        "fixes_with_losses": [fix for fix in fixes if fix["lacks"]],
    }


def find_offer(design: Design, key: str) -> Json | None:
    """What an Apply or Try button stands for with these inputs, which may be newer than the button."""
    if key.startswith("try-"):
        sizes = _sizes(design)
        offers = sizes["rows"] if sizes else []
    elif key.startswith("least-"):
        offers = [size for size in _least_sizes(design) if size["apply"]]
    else:
        offers = _fixes(design)
    return next((offer for offer in offers if offer["key"] == key), None)


def _fixes(design: Design) -> list[Json]:
    offers = []
    for fix in engine.fixes(design.result, design.catalogue, design.typed.get("country", "")):
        changes = typed_changes(design.case, fix.result.case)
        if fix.lacks:
            changes |= remembering(design, anchor_text(design))
        offers.append(
            {
                "key": f"product-{fix.result.case.product}" if fix.field == "product" else fix.field,
                "text": fix.text,
                "outcome": outcome(fix.result),
                "lacks": fix.lacks,
                "apply": as_apply(changes),
            }
        )
    return offers


def _least_sizes(design: Design) -> list[Json]:
    return [
        {
            "key": size.name,
            "text": size.text,
            "note": size.note,
            "is_present": size.case == design.result.case,
            "apply": size.case and as_apply(typed_changes(design.case, size.case)),
        }
        for size in engine.least_sizes(design.result, design.catalogue)
    ]


def _sizes(design: Design) -> Json | None:
    if design.sheet is None:
        return None
    results = design.kind.moves.each_size(design.result.case, design.sheet, design.catalogue)
    if not results:
        return None
    steel = design.case.steel or design.sheet.steels[0]
    chosen = design.size.name if design.size else None
    rows = [
        {
            "key": f"try-{fixing.size.name}",
            "text": Option.of(result).name,
            "result": result,
            "is_chosen": fixing.size.name == chosen,
            "other_steel": fixing.steel if fixing.steel != steel else "",
            "apply": as_apply(to_flat(Option.of(result).chosen)),
        }
        for result in results
        if (fixing := result.fixing)
    ]
    return {
        "chart": mark_safe(sizes_chart(results, chosen)),
        "rows": rows,
        "has_load": bool(results[0].peak_utilisation),
        "basis": results[0].fixing,
        "steel": STEELS[steel],
    }
