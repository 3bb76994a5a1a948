"""Steps that a regulator's page asks about before it takes them."""

from tests.submissions.tab import Tab

AGREED = {"agreed": "on"}


def agreed(client, url, action):
    return Tab(client, url, client.post(url, {"action": action})).press().response
