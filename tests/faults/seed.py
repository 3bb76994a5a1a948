"""Makes the installation's tables and people, and prints the preparer's API token and session."""

import django
from django.core.management import call_command


def main():
    django.setup()
    from django.test import Client

    from submissions.models import Scope
    from submissions.support.tokens import issue
    from tests.submissions.world import World

    call_command("migrate", verbosity=0)
    preparer, browser = World().preparer, Client()
    browser.force_login(preparer)
    print(issue(actor=None, owner=preparer, name="faults", scope=Scope.WRITE), browser.session.session_key)


if __name__ == "__main__":
    main()
