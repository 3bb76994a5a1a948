"""The one sentence that goes beside a ratio whose capital the balance sheet does not hold."""

from django.utils.translation import gettext as _

from submissions.support.reports.blocks import Headline


def both_ratios(headline: Headline) -> str:
    """For wherever there is no room for the Ratio block. Empty where the balance sheet holds the capital."""
    if headline.held_pct is None:
        return ""
    return _(
        "The balance sheet does not hold the capital. The ratio is %(reported)s as reported, but %(held)s on the capital "
        "that it holds, and the status is judged on that."
    ) % {"reported": headline.shown, "held": headline.held_shown}
