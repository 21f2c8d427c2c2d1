"""Reads the fixture files, without Django or a database."""

import hashlib
import tomllib
from functools import cache
from pathlib import Path

from catalogue.records import Record, build_catalogue
from catalogue.sheet import Catalogue

_ROOT = Path(__file__).resolve().parent.parent
_IN_WHEEL = _ROOT / "anchorsite" / "_data" / "fixtures"
FIXTURES = _IN_WHEEL if _IN_WHEEL.is_dir() else _ROOT / "fixtures"


def fixtures_version(folder: Path = FIXTURES) -> str:
    """The digest of all fixtures. They are read as text, so Windows line ends give the same version."""
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*.toml"), key=lambda path: path.name):
        digest.update(path.name.encode() + path.read_text("utf-8").encode())
    return digest.hexdigest()[:12]


def read_products(folder: Path = FIXTURES) -> list[Record]:
    """Every product's record, in the order of their ``position``."""
    products = sorted(
        (_read(path) for path in (folder / "products").glob("*.toml")), key=lambda p: (p["position"], p["slug"])
    )
    for product in products:
        del product["position"]
        product.setdefault("errata", [])
        for table in product["tables"]:
            table["grid"] = [
                [cell.strip() for cell in line.split("|")] for line in table["grid"].strip("\n").splitlines()
            ]
    return products


def read_studs(folder: Path = FIXTURES) -> list[Record]:
    return [{"kind": "stud", **stud} for stud in _read(folder / "studs.toml")["studs"]]


@cache
def read_catalogue(folder: Path = FIXTURES) -> Catalogue:
    return build_catalogue(version=fixtures_version(folder), products=read_products(folder), studs=read_studs(folder))


def _read(path: Path) -> Record:
    return tomllib.loads(path.read_text("utf-8"))
