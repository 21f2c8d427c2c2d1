"""The fields that a schedule's columns can hold: an entry's details, and those of every registered kind."""

from collections.abc import Callable, Mapping
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

from calculator.details import DETAIL_FIELDS
from calculator.engine import KINDS, Field, Kind, all_fields, default_kind

Function = TypeVar("Function", bound=Callable[..., Any])


def cached_by_kinds(function: Function) -> Function:
    """Remembers a function's answers until another kind is registered."""

    @lru_cache(maxsize=4096)
    def cached(kinds: tuple[Kind, ...], *args: Any) -> Any:
        return function(*args)

    @wraps(function)
    def wrapper(*args: Any) -> Any:
        return cached(tuple(KINDS.values()), *args)

    return cast(Function, wrapper)


@cached_by_kinds
def column_fields() -> Mapping[str, Field]:
    """In the order of an export."""
    fields = all_fields()
    return {"mark": fields["mark"], **DETAIL_FIELDS, **fields}


@cached_by_kinds
def fixing_fields() -> frozenset[str]:
    """Those that describe a fixing, where the rest only label it."""
    return frozenset(all_fields()) - {"mark"}


@cached_by_kinds
def added_fields() -> frozenset[str]:
    """Those that the default kind does not have."""
    return frozenset(all_fields().keys() - default_kind().fields.keys())


@cached_by_kinds
def load_fields() -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for kind in KINDS.values() for name in kind.load_fields))


@cached_by_kinds
def long_fields() -> Mapping[str, str]:
    """Those that may outgrow a cell and run on in further columns, each with the text that joins its parts."""
    return {name: joiner for kind in KINDS.values() for name, joiner in kind.long_fields.items()}


def kind_claiming(values: Mapping[str, object]) -> Kind:
    """Of values that may be by field, as a schedule gives them, or by JSON key."""
    return next(kind for kind in reversed(KINDS.values()) if _claims(kind, values))


def _claims(kind: Kind, values: Mapping[str, object]) -> bool:
    if kind.claims_fields:
        return kind.claims_fields(values) or kind.claims(values)
    return kind.claims({kind.json_key(name): value for name, value in values.items()} if kind.json_keys else values)
