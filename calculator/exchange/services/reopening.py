"""Finds the project and the revision that a PDF came from, and the firm's product that it used."""

from dataclasses import dataclass

from anchorsite.accounts.models import User
from calculator.models import Project, Revision
from calculator.products import services as products
from calculator.register.services.access import projects_of
from calculator.register.services.pdf_metadata import identity_of
from catalogue.assessed_format import Finding, ProductData, digest_of, read_product
from catalogue.assessed_format.names import words_of
from catalogue.models import ProductVersion


@dataclass(frozen=True, slots=True)
class CarriedProduct:
    """The product in a PDF, beside the firm's own."""

    data: ProductData
    doubts: tuple[Finding, ...]
    held: ProductVersion | None
    """The firm's latest version that has these very values."""
    namesake: str
    """The slug of the firm's product that has its slug or its name."""

    @property
    def to_import(self) -> ProductData:
        return _renamed(self.data) if self.namesake else self.data


def carried_product(user: User, data: ProductData) -> CarriedProduct:
    same = products.versions_of(user).filter(digest__in=[digest_of(data), digest_of(_renamed(data))])
    own = list(products.latest_versions(user).values_list("data", flat=True))
    namesakes = [other["slug"] for other in own if other["slug"] == data["slug"]]
    namesakes += [other["slug"] for other in own if _name_of(other) == _name_of(data)]
    return CarriedProduct(
        data=data,
        doubts=read_product(data).doubts,
        held=same.order_by("-pk").first(),
        namesake=namesakes[0] if namesakes else "",
    )


def import_carried(user: User, carried: CarriedProduct, *, splitting_confirmed: bool) -> ProductVersion:
    """As a product of its own, not checked. The user has been shown its doubts."""
    return products.add_product(
        user=user,
        raw=carried.to_import,
        splitting_confirmed=splitting_confirmed,
        acknowledged=[doubt.message for doubt in carried.doubts],
    )


def find_project(user: User, *, name: str, created: str) -> Project | None:
    """The firm's project that was created then, or else its only one of that number and name."""
    projects = list(projects_of(user).only("number", "name", "country", "archived", "created_at"))
    found = [project for project in projects if identity_of(project)["created"] == created]
    found = found or [project for project in projects if str(project) == name]
    return found[0] if len(found) == 1 else None


def issued_as(user: User, pdf: bytes, mark: str) -> Revision | None:
    """The firm's revision that has this very PDF. A sheet of release 0.1.0 carries no details, but its record does."""
    revisions = Revision.objects.filter(entry__project__in=projects_of(user), details__mark=mark, pdf=pdf)
    return revisions.select_related("entry__project").defer("pdf", "result").first()


def _renamed(data: ProductData) -> ProductData:
    """The same values always get the same name, so that the next such PDF finds them."""
    number = int(digest_of(data), 16) % 1_000_000
    slug = f"{data['slug'][:40].rstrip('-')}-{number}"
    return data | {"slug": slug, "name": f"{data['name'][:40].rstrip()} (import {number})"}


def _name_of(data: ProductData) -> tuple[frozenset[str], str]:
    return words_of(f"{data['maker']} {data['name']}"), data["kind"]
