"""The method families, by the name that a product's fixture gives."""

from calculator.engine import en

FAMILIES = {
    "en": en.FAMILY,
}
