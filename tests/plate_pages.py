"""A plate and its reactions, and a browser with no JavaScript to take them through the pages."""

import json
from html.parser import HTMLParser
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.html import strip_tags

REACTIONS = Path(__file__).parent / "data" / "files" / "reactions"
PLATE = json.loads((REACTIONS / "plate.json").read_text())
LOADS = json.loads((REACTIONS / "loads.json").read_text())
"""With PLATE, support 1 passes and support 7 fails in “0.9G+Wu, across”."""


class _Forms(HTMLParser):
    """What the form in <main> would send, and its buttons."""

    def __init__(self):
        super().__init__()
        self.action, self.values, self.buttons = None, {}, []
        self._in_main, self._select, self._text = False, None, None

    def handle_starttag(self, tag, pairs):
        attrs = dict(pairs)
        name, value = attrs.get("name"), attrs.get("value") or ""
        self._in_main |= tag == "main"
        if not self._in_main:
            return
        if tag == "form" and self.action is None:
            self.action = attrs.get("action", "")
        elif tag == "input" and name and attrs.get("type") != "file":
            if attrs.get("type") not in ("checkbox", "radio") or "checked" in attrs:
                self.values.setdefault(name, []).append(value or "on" * (attrs.get("type") == "checkbox"))
        elif tag == "select":
            self._select = name
        elif tag == "option" and (self._select not in self.values or "selected" in attrs):
            self.values[self._select] = [value]
        elif tag == "textarea":
            self._text = self.values[name] = [""]
        elif tag == "button":
            self._text = [""]
            self.buttons.append((self._text, {name: value} if name else {}))

    def handle_data(self, data):
        if self._text:
            self._text[0] += data.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("textarea", "button"):
            self._text = None


class Tab:
    def __init__(self, client, address):
        self.client = client
        self._show(client.get(address, follow=True))

    def _show(self, response):
        self.response, self.html, self._forms = response, response.content.decode(), _Forms()
        self.address = response.wsgi_request.get_full_path()
        self._forms.feed(self.html)
        return self

    @property
    def text(self):
        return " ".join(strip_tags(self.html.replace("><", "> <")).split())

    def value(self, name):
        return self._forms.values.get(name, [""])[-1]

    def press(self, label, **typed):
        button = next(sends for (words,), sends in self._forms.buttons if words.strip() == label)
        sent = self._forms.values | typed | button
        return self._show(self.client.post(self._forms.action or self.address, sent, follow=True))

    def upload(self, name, content=None):
        content = (REACTIONS / name).read_bytes() if content is None else content
        return self.press("Preview", file=SimpleUploadedFile(name, content))
