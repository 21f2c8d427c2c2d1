"""Text as a search compares it. SQLite ignores the case of ASCII letters only, and neither database ignores accents."""

import unicodedata


def fold(text: str) -> str:
    """Lower case, without accents: "Ōtāhuhu" becomes "otahuhu"."""
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).casefold()


def search_text(*texts: str) -> str:
    return "\n".join(fold(text) for text in texts)
