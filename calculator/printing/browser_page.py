"""A document as one file that a browser prints as WeasyPrint would.

Its stylesheets and fonts go inside it. What only WeasyPrint knows (``string-set``, ``bookmark-level`` and
``bookmark-label``) is worked out here from those same stylesheets, so a document needs nothing of its own.
"""

import base64
import mimetypes
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any
from urllib.parse import urljoin
from xml.etree.ElementTree import Element, SubElement, tostring

import cssselect2
import tinycss2
import tinyhtml5
from tinycss2.ast import StringToken, URLToken
from tinycss2.serializer import serialize_string_value

from calculator.printing.renderer import BASE_URL, PICTURE_PREFIXES, STYLESHEETS, own_file

BOOKMARK_LINK = "bookmark:"
"""Each bookmarked heading gets a link to this and its index, as only a link tells which page it fell on."""

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"
# The policy would not stop a <meta> that refreshes, or a <link> that connects ahead.
_LEFT_OUT = ("base", "embed", "iframe", "link", "meta", "object", "script", "style")
_HEADING_LEVELS = {f"h{level}": level for level in range(1, 7)}
_WEASYPRINT_ONLY = ("string-set", "bookmark-level", "bookmark-label")
_LIKE_WEASYPRINT = """
html { print-color-adjust: exact; -webkit-print-color-adjust: exact; text-rendering: geometricPrecision; }
/* A browser shrinks every page if anything is too wide for one, and a drawing would no longer be to scale. */
html, body { overflow-x: clip; }
/* A ligature would hide a running head from a search, and only spacing turns them off in the margins. */
@page { letter-spacing: 0.001px; }
"""

Tokens = list[Any]


@dataclass(frozen=True, slots=True)
class Bookmark:
    level: int
    label: str


@dataclass(frozen=True, slots=True)
class BrowserPage:
    html: str
    metadata: dict[str, str]
    bookmarks: list[Bookmark]


@dataclass(frozen=True, slots=True)
class _Stylesheet:
    url: str
    text: str
    is_shared: bool
    """WeasyPrint lets any rule of a document's own beat these, however specific they are."""


def page_for_browser(html: str) -> BrowserPage:
    root = tinyhtml5.parse(html, namespace_html_elements=False)
    stylesheets = list(_stylesheets(root))
    strings: dict[str, str] = {}
    headings: list[tuple[Element, Bookmark]] = []
    for element, style in _weasyprint_styles(root, stylesheets):
        if "string-set" in style:
            _set_strings(strings, style["string-set"], element)
        if bookmark := _bookmark(element, style):
            headings.append((element, bookmark))
    for index, (heading, _) in enumerate(headings):
        SubElement(heading, "a", href=f"{BOOKMARK_LINK}{index}", style="position: absolute; width: 1px; height: 1px")
    metadata = _metadata(root)
    _make_self_contained(root, [_LIKE_WEASYPRINT, *(_for_browser(sheet, strings) for sheet in stylesheets)])
    page = "<!doctype html>" + tostring(root, encoding="unicode", method="html")
    return BrowserPage(page, metadata, [bookmark for _, bookmark in headings])


def _stylesheets(root: Element) -> Iterator[_Stylesheet]:
    for url in STYLESHEETS:
        yield _Stylesheet(url, own_file(url).read_text("utf-8"), is_shared=True)
    for element in root.iter():
        if element.tag == "style":
            yield _Stylesheet(BASE_URL, element.text or "", is_shared=False)
        elif element.tag == "link" and element.get("rel") == "stylesheet":
            url = urljoin(BASE_URL, element.get("href", ""))
            try:
                yield _Stylesheet(url, own_file(url).read_text("utf-8"), is_shared=False)
            except ValueError:
                continue


def _weasyprint_styles(root: Element, stylesheets: list[_Stylesheet]) -> Iterator[tuple[Element, dict[str, Tokens]]]:
    """Each element, with its values of the properties that a browser does not know."""
    matcher = cssselect2.Matcher()
    for sheet in stylesheets:
        for rule in _printed_rules(tinycss2.parse_stylesheet(sheet.text)):
            declarations = (each for each in tinycss2.parse_blocks_contents(rule.content) if each.type == "declaration")
            if style := {each.lower_name: each.value for each in declarations if each.lower_name in _WEASYPRINT_ONLY}:
                for selector in cssselect2.compile_selector_list(rule.prelude):
                    matcher.add_selector(selector, (sheet.is_shared, style))
    for wrapper in cssselect2.ElementWrapper.from_html_root(root).iter_subtree():
        # Matches come in the order of the cascade, which the sort keeps.
        matches = sorted((payload for *_, payload in matcher.match(wrapper)), key=lambda payload: not payload[0])
        yield wrapper.etree_element, {name: value for _, style in matches for name, value in style.items()}


def _printed_rules(rules: Tokens) -> Iterator[Any]:
    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and "print" in tinycss2.serialize(rule.prelude).split():
            yield from _printed_rules(tinycss2.parse_rule_list(rule.content))


def _set_strings(strings: dict[str, str], value: Tokens, element: Element) -> None:
    name, *content = (token for token in value if token.type != "whitespace")
    text = _text(content, element)
    if strings.setdefault(name.value, text) != text:
        raise ValueError(f"A browser cannot print the string {name.value}, which changes within the document.")


def _bookmark(element: Element, style: dict[str, Tokens]) -> Bookmark | None:
    level = _HEADING_LEVELS.get(element.tag)
    if "bookmark-level" in style:
        level = next((token.int_value for token in style["bookmark-level"] if token.type == "number"), None)
    if level is None:
        return None
    return Bookmark(level, _text(style["bookmark-label"], element) if "bookmark-label" in style else _words(element))


def _text(content: Iterable[Any], element: Element) -> str:
    """What a list of quoted strings, ``content()`` and ``attr()`` comes to."""
    parts = []
    for token in content:
        if token.type == "string":
            parts.append(token.value)
        elif token.type == "function" and token.lower_name == "content":
            parts.append(_words(element))
        elif token.type == "function" and token.lower_name == "attr":
            parts.append(element.get(_first_argument(token), ""))
    return "".join(parts)


def _words(element: Element) -> str:
    return " ".join("".join(element.itertext()).split())


def _first_argument(function: Any) -> str:
    return next((token.value for token in function.arguments if token.type != "whitespace"), "")


def _for_browser(sheet: _Stylesheet, strings: dict[str, str]) -> str:
    def rewritten(token: Any) -> Any:
        name = token.lower_name if token.type == "function" else ""
        if name == "string":
            text = strings.get(_first_argument(token), "")
            # A user's "</style>" must not end the element that this goes into.
            return StringToken(0, 0, text, '"' + serialize_string_value(text).replace("<", r"\3c ") + '"')
        if name == "url" or token.type == "url":
            url = _embedded(urljoin(sheet.url, _first_argument(token) if name else token.value))
            return URLToken(0, 0, url, f"url({url})")
        if token.type == "{} block":
            token.content = [rewritten(inner) for inner in token.content]
        return token

    css = tinycss2.serialize(map(rewritten, tinycss2.parse_component_value_list(sheet.text, skip_comments=True)))
    # A layer is beaten by every rule outside it.
    return f"@layer shared {{ {css} }}" if sheet.is_shared else css


def _embedded(url: str) -> str:
    """A picture that is in the document, or one of our own files. Any other URL comes to name nothing."""
    if url.startswith(PICTURE_PREFIXES):
        return url
    try:
        return _as_data(url)
    except ValueError:
        return "data:,"


@cache
def _as_data(url: str) -> str:
    file = own_file(url)
    return f"data:{mimetypes.guess_type(file)[0] or 'font/ttf'};base64,{base64.b64encode(file.read_bytes()).decode()}"


def _metadata(root: Element) -> dict[str, str]:
    named = {meta.get("name", ""): meta.get("content", "") for meta in root.iter("meta") if meta.get("name")}
    # A browser would give its own name, and the temporary file's.
    usual = {"/Creator": named.pop("generator", ""), "/Title": root.findtext("head/title", "")}
    return usual | {f"/{name}": content for name, content in named.items()}


def _make_self_contained(root: Element, stylesheets: list[str]) -> None:
    for element in root.iter():
        if element.tag in _LEFT_OUT:
            # Emptied and not removed, which would take the text after it too.
            element.tag, element.text, element.attrib = "template", None, {}
        elif element.tag == "img":
            element.set("src", _embedded(urljoin(BASE_URL, element.get("src", ""))))
        elif isinstance(element.tag, str):
            # HTML knows a drawing's elements by their place, and has no prefixes.
            element.tag = element.tag.rpartition("}")[2]
            element.attrib = {name.rpartition("}")[2]: value for name, value in element.items()}
    head = root.findall("head")[0]
    head.insert(0, Element("meta", {"http-equiv": "Content-Security-Policy", "content": _POLICY}))
    head.insert(0, Element("meta", charset="utf-8"))
    for css in stylesheets:
        SubElement(head, "style").text = css
