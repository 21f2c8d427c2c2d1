"""Designs Ramset chemical anchors. ``check``, ``select`` and ``products`` are the calls for a script."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from calculator.scripting import check, products, select

__all__ = ["check", "products", "select"]


def __getattr__(name: str) -> Any:
    # On first use, as every command imports this package and few of them need the engine.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from calculator import scripting

    return getattr(scripting, name)
