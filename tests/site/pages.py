"""Reads the POST forms of a page, with all that a browser would send for each button."""

from dataclasses import dataclass, field
from html.parser import HTMLParser
from urllib.parse import urljoin


@dataclass
class Button:
    action: str
    values: dict
    label: str = ""


@dataclass
class Form:
    action: str
    values: dict = field(default_factory=dict)
    buttons: list = field(default_factory=list)


class _Reader(HTMLParser):
    def __init__(self, address):
        super().__init__()
        self.address, self.forms = address, []
        self.form = self.button = self.select = self.textarea = None

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        name, value = attributes.get("name"), attributes.get("value") or ""
        if tag == "form" and attributes.get("method") == "post":
            self.form = Form(urljoin(self.address, attributes.get("action") or ""))
            self.forms.append(self.form)
        elif self.form is None:
            return
        elif tag == "button" and attributes.get("type") != "button":
            self.button = Button(attributes.get("formaction") or self.form.action, {name: value} if name else {})
            self.form.buttons.append(self.button)
        elif tag == "input" and name:
            if attributes.get("type") not in ("checkbox", "radio") or "checked" in attributes:
                self.form.values.setdefault(name, []).append(value)
        elif tag == "select":
            self.select = name
        elif tag == "option" and self.select and ("selected" in attributes or self.select not in self.form.values):
            self.form.values[self.select] = [value]
        elif tag == "textarea" and name:
            self.textarea = name
            self.form.values[name] = [""]

    def handle_data(self, data):
        if self.button:
            self.button.label += data
        elif self.textarea:
            self.form.values[self.textarea] = [data.removeprefix("\n")]

    def handle_endtag(self, tag):
        if tag in ("form", "button", "select", "textarea"):
            setattr(self, tag, None)


def post_forms(html, address):
    reader = _Reader(address)
    reader.feed(html)
    return reader.forms


def press(html, address, label, **typed):
    """The address and values that the button with this label sends."""
    for form in post_forms(html, address):
        for button in form.buttons:
            if button.label.strip() == label:
                return button.action, form.values | button.values | typed
    raise AssertionError(f"{address} has no button {label!r}.")
