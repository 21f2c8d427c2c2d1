"""Works the wizard as a browser without JavaScript does: it sends back what the page's form holds."""

from html.parser import HTMLParser

from django.utils.html import strip_tags


class DesignForm(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.values, self.options, self._open, self._inside = {}, {}, None, False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self._inside = attrs.get("id") == "design"
        elif not self._inside:
            return
        elif tag == "input" and "name" in attrs:
            if attrs.get("type") not in ("radio", "checkbox") or "checked" in attrs:
                self.values[attrs["name"]] = attrs.get("value") or ""
        elif tag in ("select", "textarea") and "name" in attrs:
            self._open = (tag, attrs["name"])
        elif tag == "option" and self._open:
            name = self._open[1]
            self.options.setdefault(name, []).append(attrs["value"])
            if "selected" in attrs or name not in self.values:
                self.values[name] = attrs["value"]

    def handle_data(self, data):
        if self._open and self._open[0] == "textarea":
            self.values[self._open[1]] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self._open = None


class Tab:
    def __init__(self, client, address):
        self.client = client
        self._show(client.get(address, follow=True))

    def press(self, go, **typed):
        self._show(self.client.post("/design/submit/", self.values | typed | {"go": go}, follow=True))
        return self

    def _show(self, response):
        assert response.status_code == 200
        self.address = response.request["PATH_INFO"] + "?" + response.request.get("QUERY_STRING", "")
        self.html = response.content.decode()
        self.text = " ".join(strip_tags(self.html).split())
        form = DesignForm(self.html)
        self.values, self.options = form.values, form.options
