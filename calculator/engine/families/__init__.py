"""The method families, by the name that a product's fixture gives."""

from calculator.engine.families import classic, development, en, seismic

FAMILIES = {
    "en": en.FAMILY,
    "seismic": seismic.FAMILY,
    "classic": classic.FAMILY,
    "development": development.FAMILY,
}
