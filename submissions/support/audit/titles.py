"""What each action of the audit log is called on a page. The log itself keeps the code."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from submissions.models import Export, Step
from submissions.models.workflow import CLOSED

_DOWNLOADS: dict[str, StrOrPromise] = {
    **dict(Export.What.choices),
    "application": _("Application for permission: group capital"),
    "application_file": _("Attachment to an application"),
    "application_receipt": _("Receipt for an application"),
    "attachment": _("Attachment to a signature"),
    "file": _("Uploaded file"),
    "receipt": _("Receipt"),
    "rulebook": _("Rulebook"),
}

_TITLES: dict[str, StrOrPromise] = {
    **{f"version.{step}": title for step, title in Step.choices if step != Step.DECIDE},
    "account.authenticator_added": _("Authenticator app set up"),
    "account.authenticator_removed": _("Authenticator app removed"),
    "account.authenticator_reset": _("Authenticator app reset"),
    "account.code_refused": _("Authenticator code refused"),
    "account.password_changed": _("Password changed"),
    "account.proof_failed": _("Proof of identity failed"),
    "account.recovery_code_used": _("Recovery code used"),
    "account.recovery_codes_replaced": _("Recovery codes replaced"),
    "account.renamed": _("Name changed"),
    "account.reset_requested": _("Password reset requested"),
    "account.sign_in_failed": _("Sign-in failed"),
    "account.signed_in": _("Signed in"),
    "account.signed_out": _("Signed out"),
    "account.timed_out": _("Signed out when idle"),
    "application.answer": _("Application edited"),
    "application.attach": _("File attached to an application"),
    "application.close": CLOSED,
    "application.decide": _("Application decided"),
    "application.deliver": Step.DELIVER.label,
    "application.recall": Step.RECALL.label,
    "application.retract": Step.RETRACT.label,
    "application.return": _("Application returned"),
    "application.send": _("Application sent for signature"),
    "application.sign": _("Application signed"),
    "application.start": _("Application started"),
    "application.submit": _("Application submitted"),
    "application.void": _("Application changed, so it must be sent again"),
    "backup.made": _("Backup made"),
    "backup.restored": _("Backup restored"),
    "company.added": _("Company added"),
    "company.changed": _("Company's particulars changed"),
    "export.requested": _("Export requested"),
    "invitation.accepted": _("Invitation accepted"),
    "invitation.revoked": _("Invitation revoked"),
    "invitation.sent": _("Invitation sent"),
    "layout.retired": _("Layout retired"),
    "layout.saved": _("Layout saved"),
    "period.curves_changed": _("Period's curves changed"),
    "period.deadlines_changed": _("Period's deadlines changed"),
    "period.extended": _("Deadline extended"),
    "period.opened": _("Period opened"),
    "period.removed": _("Period removed"),
    "period.scenarios_changed": _("Period's scenarios changed"),
    "period.wording_changed": _("Certification wording changed"),
    "receipt.issued": _("Receipt issued"),
    "register.downloaded": _("Register downloaded"),
    "role.given": _("Role given"),
    "role.taken": _("Role taken away"),
    "rulebook.amended": _("Draft rules amended"),
    "rulebook.discarded": _("Draft rules discarded"),
    "rulebook.drafted": _("Draft rules started"),
    "rulebook.published": _("Rules published"),
    "rulebook.tried": _("Draft rules tried on returns"),
    "secrets.resealed": _("Secrets encrypted again"),
    "signer.confirmed": _("Signer confirmed"),
    "signer.described": _("Signer's particulars changed"),
    "signer.unconfirmed": _("Signer's confirmation withdrawn"),
    "signing_key.rotated": _("Signing key replaced"),
    "token.issued": _("API token issued"),
    "token.revoked": _("API token revoked"),
    "version.calculated": _("Return calculated"),
    "version.close": CLOSED,
    "version.commented": _("Comment added"),
    "version.edited": _("Return edited"),
    "version.failed": _("Calculation failed"),
    "version.invalid": _("Errors found in the file"),
    "version.purged": _("Upload removed by the operator"),
    "version.retried": _("Calculation tried again"),
    "version.uploaded": _("Return uploaded"),
    "what_if.delete": _("What-if scenario deleted"),
    "what_if.save": _("What-if scenario saved"),
}


def action_title(action: str) -> str:
    """The log outlives releases, so a code that has no title is shown as it is."""
    subject, _dot, what = action.partition(".")
    if subject == "download" and what in _DOWNLOADS:
        return _("Downloaded: %(what)s") % {"what": _DOWNLOADS[what]}
    return str(_TITLES.get(action, action))
