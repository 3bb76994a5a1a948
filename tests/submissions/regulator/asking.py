"""Steps that a regulator's page asks about before it takes them."""


def agreed(client, url, action):
    question = client.post(url, {"action": action})
    return client.post(url, {"action": action, "seen": question.context["seen"]})
