"""Adds, changes, checks and retires a firm's own products. Another firm's product does not exist."""

from collections.abc import Collection
from dataclasses import asdict

from django.db import transaction
from django.db.models import F, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import Firm, Role, User
from calculator.errors import EditConflictError, RefusedError
from calculator.products.assessment_pdfs import AssessmentPdf
from catalogue.assessed_format import Finding, ProductData, digest_of, read_product
from catalogue.assessed_format.names import words_of
from catalogue.models import FirmProduct, ProductVersion

MAX_PRODUCTS = 200


class ProductRefusedError(RefusedError):
    def __init__(self, findings: Collection[Finding]) -> None:
        super().__init__(" ".join(map(str, findings)), field=next(iter(findings)).field)
        self.findings = list(findings)


class DoubtsError(ProductRefusedError):
    """Its findings are doubts that have yet to be acknowledged."""


def versions_of(user: User) -> QuerySet[ProductVersion]:
    versions = ProductVersion.objects.filter(product__firm_id=user.firm_id).defer("pdf")
    return versions.select_related("product", "entered_by", "checked_by")


def latest_versions(user: User) -> QuerySet[ProductVersion]:
    return versions_of(user).filter(number=F("product__latest_number")).order_by("product_id")


def get_version(user: User, slug: str, number: int | None = None) -> ProductVersion:
    """The latest, unless a number is given."""
    versions = latest_versions(user) if number is None else versions_of(user).filter(number=number)
    return get_object_or_404(versions, product__slug=slug)


@transaction.atomic
def add_product(
    *,
    user: User,
    raw: object,
    splitting_confirmed: bool,
    acknowledged: Collection[str] = (),
    pdf: AssessmentPdf | None = None,
) -> ProductVersion:
    """``acknowledged`` holds the messages of the doubts that the user has seen."""
    _lock_firm(user)
    data, doubts = _accepted(user, raw, splitting_confirmed, acknowledged, slug=None)
    if FirmProduct.objects.filter(firm_id=user.firm_id).count() >= MAX_PRODUCTS:
        raise RefusedError(f"A firm can have at most {MAX_PRODUCTS} products of its own.")
    product = FirmProduct.objects.create(firm_id=user.firm_id, slug=data["slug"])
    return _store(user, product, data, doubts, pdf)


@transaction.atomic
def add_version(
    *,
    user: User,
    slug: str,
    raw: object,
    based_on: int,
    splitting_confirmed: bool,
    acknowledged: Collection[str] = (),
    pdf: AssessmentPdf | None = None,
) -> ProductVersion:
    """``based_on`` is the version that the user saw. Its PDF is kept unless another is given."""
    _lock_firm(user)
    latest = get_version(user, slug)
    if latest.number != based_on:
        message = f"{latest.entered_by} saved version {latest.number} after this change began."
        raise EditConflictError(message, version=latest.number)
    data, doubts = _accepted(user, raw, splitting_confirmed, acknowledged, slug=slug)
    if data["kind"] != latest.data["kind"]:
        raise ProductRefusedError([Finding("kind", "Anchor cannot change between studs and bar. Add another product.")])
    kept = AssessmentPdf(latest.pdf_name, bytes(latest.pdf)) if latest.pdf else None
    if digest_of(data) == latest.digest and pdf in (None, kept):
        raise RefusedError(f"Nothing differs from version {latest.number}, so no new version was made.")
    product = latest.product
    product.latest_number += 1
    product.save(update_fields=["latest_number"])
    return _store(user, product, data, doubts, pdf or kept)


@transaction.atomic
def check_version(*, user: User, slug: str, number: int, alone: bool = False) -> ProductVersion:
    """``alone`` confirms one's own entry, which is allowed only if no one else in the firm could check it."""
    _lock_firm(user)
    version = get_version(user, slug, number)
    if objection := objection_to_checking(user, version, alone=alone):
        raise RefusedError(objection)
    version.checked_by = user
    version.checked_at = timezone.now()
    version.confirmed_alone = alone
    version.save(update_fields=["checked_by", "checked_at", "confirmed_alone"])
    return version


def objection_to_checking(user: User, version: ProductVersion, *, alone: bool) -> str | None:
    if version.checked_by and (alone or not version.confirmed_alone):
        return f"{version.checked_by} has already {'confirmed' if version.confirmed_alone else 'checked'} this version."
    authors = _authors(version)
    if not alone:
        return "You entered values of this version, so someone else must check it." if user.pk in authors else None
    others = User.objects.filter(firm_id=user.firm_id, is_active=True).exclude(role=Role.VIEWER).exclude(pk__in=authors)
    return "Your firm has an engineer who can check this version, so it needs their check." if others.exists() else None


@transaction.atomic
def set_retired(*, user: User, slug: str, retired: bool) -> None:
    _lock_firm(user)
    product = get_version(user, slug).product
    product.retired = retired
    product.save(update_fields=["retired"])


def _lock_firm(user: User) -> None:
    """Makes the writers of a firm's products take turns."""
    require_editor(user)
    Firm.objects.select_for_update(no_key=True).only("pk").get(pk=user.firm_id)


def _authors(version: ProductVersion) -> set[int]:
    """Who entered this version, or one that it builds on and that no second engineer checked."""
    authors = {version.entered_by_id}
    earlier = version.product.versions.filter(number__lt=version.number).order_by("-number")
    for entered_by, checked_by, alone in earlier.values_list("entered_by", "checked_by", "confirmed_alone"):
        if checked_by and not alone:
            break
        authors.add(entered_by)
    return authors


def _accepted(
    user: User, raw: object, splitting_confirmed: bool, acknowledged: Collection[str], *, slug: str | None
) -> tuple[ProductData, tuple[Finding, ...]]:
    reading = read_product(raw)
    if reading.data is None:
        raise ProductRefusedError(reading.problems)
    if clash := _clash_in_firm(user, reading.data, slug):
        raise ProductRefusedError([clash])
    if not splitting_confirmed:
        message = "Splitting distance must be confirmed: the assessment's may be no larger than the method's."
        raise ProductRefusedError([Finding("splitting_confirmed", message)])
    if unseen := [doubt for doubt in reading.doubts if doubt.message not in acknowledged]:
        raise DoubtsError(unseen)
    return reading.data, reading.doubts


def _clash_in_firm(user: User, data: ProductData, slug: str | None) -> Finding | None:
    if slug is not None and data["slug"] != slug:
        return Finding("slug", f"Short name must stay {slug}, as entries name the product by it.")
    for other in latest_versions(user).exclude(product__slug=slug or "").values_list("data", flat=True):
        if other["slug"] == data["slug"]:
            return Finding("slug", f"Short name {data['slug']} is taken by your firm's {other['name']}.")
        is_namesake = words_of(f"{other['maker']} {other['name']}") == words_of(f"{data['maker']} {data['name']}")
        if is_namesake and other["kind"] == data["kind"]:
            message = f"Product name is that of your firm's {other['slug']}. Add what differs, such as the drilling."
            return Finding("name", message)
    return None


def _store(
    user: User, product: FirmProduct, data: ProductData, doubts: Collection[Finding], pdf: AssessmentPdf | None
) -> ProductVersion:
    return product.versions.create(
        number=product.latest_number,
        data=data,
        digest=digest_of(data),
        doubts=[asdict(doubt) for doubt in doubts],
        pdf=pdf.content if pdf else None,
        pdf_name=pdf.name if pdf else "",
        entered_by=user,
    )
