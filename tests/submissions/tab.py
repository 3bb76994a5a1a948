"""An open page, whose form is sent later just as a browser would send it."""

from html.parser import HTMLParser


class Tab(HTMLParser):
    """Holds the fields of every form in the page's content. `press` gives the page that answers."""

    def __init__(self, client, url, response=None):
        super().__init__()
        self.client, self.url, self.response = client, url, response or client.get(url)
        self.status, self.text = self.response.status_code, self.response.text
        self.fields, self._in_box = [], False
        self.feed(self.text.partition("<main")[2])

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        self._in_box = tag == "textarea"
        if tag in ("input", "textarea") and "name" in given and given.get("type") != "file":
            ticks = given.get("type") in ("checkbox", "radio")
            value = given.get("value", "on" if ticks else "")
            self.fields.append({"name": given["name"], "value": value, "sent": not ticks or "checked" in given})

    def handle_data(self, data):
        if self._in_box:
            self.fields[-1]["value"] = data.removeprefix("\n").replace("\n", "\r\n")
        self._in_box = False

    def __getitem__(self, name):
        return self._named(name)[-1]["value"]

    def fill(self, name, value):
        self._named(name)[0]["value"] = value
        return self

    def tick(self, name, option=0, *, on=True):
        self._named(name)[option]["sent"] = on
        return self

    def press(self, **more):
        sent = {}
        for field in self.fields:
            if field["sent"]:
                sent.setdefault(field["name"], []).append(field["value"])
        return Tab(self.client, self.url, self.client.post(self.url, sent | more))

    def _named(self, name):
        return [field for field in self.fields if field["name"] == name]


MINE, THEIRS = 0, 1
"""The options beside a newer text."""
