"""Draft text for an engineer's certificate. It states what the register holds, and certifies nothing.

What only the engineer can say is left in square brackets.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from calculator.documents.services.listed_designs import Designs, ListedDesign
from calculator.documents.services.products_used import ProductUsed, products_used
from calculator.models import Project, State
from calculator.register.services.design_basis import BASIS_FIELDS, basis_in_words

FORM_15, PS1 = "form-15", "ps1"
CERTIFICATES = {FORM_15: "Queensland Form 15", PS1: "New Zealand PS1"}
USUAL_CERTIFICATE = {"AU": FORM_15, "NZ": PS1}

_COMPLIANCE = {
    FORM_15: "National Construction Code [edition, volume and the provisions relied on].",
    PS1: "New Zealand Building Code, clause B1 Structure, by [the verification method, or an alternative solution].",
}


@dataclass(frozen=True, slots=True)
class DraftPart:
    key: str
    title: str
    text: str


def draft_text(project: Project, designs: Designs, certificate: str) -> list[DraftPart]:
    """A design that is known to be wrong is left out of the scope, and named among its exclusions."""
    sound = [design for design in designs.passing if not design.standing.fault]
    if not sound:
        return []
    basis = basis_in_words(project)
    return [
        DraftPart("scope", "Scope", _scope(project, sound, designs)),
        DraftPart("basis", "Basis", _basis(basis, sound, certificate)),
        DraftPart("references", "Reference documents", _references(project, basis, sound)),
    ]


def _scope(project: Project, sound: list[ListedDesign], designs: Designs) -> str:
    opening = (
        f"Structural design of the post-installed chemical anchors in concrete for {project.name}, "
        f"at {project.site or '[site address]'}, limited to the fixings below."
    )
    fixings = [
        ": ".join(filter(None, [design.label, design.details["location"]])) + _if_draft(design) for design in sound
    ]
    left_out = [*(design.label for design in designs.unsafe), *(entry.mark for entry in designs.left_out)]
    return _paragraphs(
        opening,
        _listed("Fixings:", fixings),
        f"Fixings that are not covered: {', '.join(left_out)}." if left_out else "",
        _listed("The calculations do not check:", _with_marks(sound, lambda design: design.report["not_checked"])),
        "Installation, inspection and proof testing are not covered. [Add or remove exclusions.]",
    )


def _basis(basis: dict[str, str], sound: list[ListedDesign], certificate: str) -> str:
    facts = [
        f"{BASIS_FIELDS[name].label}: {basis[name] or '[not stated]'}"
        for name in ("importance_level", "design_life", "exposure")
    ]
    return _paragraphs(
        _COMPLIANCE[certificate],
        _listed("Standards:", basis["standards"].splitlines() or ["[standards and editions]"]),
        "\n".join(facts),
        _listed("Products and methods:", map(_product_line, products_used(sound))),
        _listed("Assumptions:", basis["assumptions"].splitlines()),
        _listed("[Resolve or state these cautions, which are on the sheets:]", _with_marks(sound, _cautions)),
        "The anchors are to be installed as the anchor schedule and the maker's instructions say.",
    )


def _references(project: Project, basis: dict[str, str], sound: list[ListedDesign]) -> str:
    cited = [reference for design in sound if (reference := design.details["drawing_reference"])]
    sheets = [f"{design.label}, revision {design.number}{_if_draft(design)}" for design in sound]
    return _paragraphs(
        _listed("Drawings:", basis["drawings"].splitlines() or ["[drawing numbers and revisions]"]),
        f"Details that the sheets cite: {'; '.join(dict.fromkeys(cited))}." if cited else "",
        _listed(f"Anchor calculations by {project.firm.name} for {project}, dated [date of the pack]:", sheets),
        _listed("Product data:", dict.fromkeys(product.document for product in products_used(sound))),
    )


def _product_line(product: ProductUsed) -> str:
    standards = f" Its data sheet names {'; '.join(product.standards)}." if product.standards else ""
    return (
        f"{product.name}. Assessment: {product.assessment}.{standards} "
        f"Method: {'; or '.join(product.methods)}. {product.earthquake}"
    )


def _cautions(design: ListedDesign) -> list[str]:
    return [*design.report["cautions"], *design.standing.new_cautions]


def _with_marks(designs: list[ListedDesign], sentences_of: Callable[[ListedDesign], list[str]]) -> list[str]:
    """Each sentence once, with its marks unless every design has it."""
    marks = defaultdict(list)
    for design in designs:
        for sentence in dict.fromkeys(sentences_of(design)):
            marks[sentence].append(design.label)
    return [text if len(labels) == len(designs) else f"{text} ({', '.join(labels)})" for text, labels in marks.items()]


def _if_draft(design: ListedDesign) -> str:
    return "" if design.state == State.ISSUED else " [not issued]"


def _listed(heading: str, items: Iterable[str]) -> str:
    lines = [f"- {' '.join(item.split())}" for item in items if item.strip()]
    return "\n".join([heading, *lines]) if lines else ""


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(filter(None, texts))
