"""The routes for accounts, people and companies."""

from allauth.account import urls as account_urls
from allauth.mfa.base import urls as mfa_urls
from allauth.mfa.recovery_codes import views as recovery_codes
from django.urls import include, path

from submissions.pages.people import account, companies, members

_OFFERED = {
    "account_login",
    "account_logout",
    "account_inactive",
    "account_reauthenticate",
    "account_change_password",
    "account_set_password",
    "account_reset_password",
    "account_reset_password_done",
    "account_reset_password_from_key",
    "account_reset_password_from_key_done",
}
"""Of allauth's routes, only these exist: nobody signs up, or changes an e-mail address."""

urlpatterns = [
    path("language/", account.set_language, name="set_language"),
    path("accounts/", include([route for route in account_urls.urlpatterns if route.name in _OFFERED])),
    path("accounts/name/", account.own_name, name="own_name"),
    path("accounts/2fa/", include(mfa_urls)),
    path("accounts/2fa/totp/", include("allauth.mfa.totp.urls")),
    path("accounts/2fa/recovery-codes/", recovery_codes.view_recovery_codes, name="mfa_view_recovery_codes"),
    path(
        "accounts/2fa/recovery-codes/new/", recovery_codes.generate_recovery_codes, name="mfa_generate_recovery_codes"
    ),
    path("invitations/<slug:token>/", account.invitation, name="invitation"),
    path("people/", members.people, name="people"),
    path("people/<slug:slug>/", members.people, name="people_at"),
    path("people/<slug:slug>/invite/", members.invite, name="invite"),
    path("people/<slug:slug>/invitations/<int:invitation_id>/revoke/", members.revoke, name="revoke_invitation"),
    path("people/<slug:slug>/<int:person_id>/", members.person, name="person"),
    path("companies/", companies.companies, name="companies"),
    path("companies/new/", companies.add, name="add_company"),
    path("companies/<int:company_id>/", companies.company, name="company"),
    path("companies/<int:company_id>/edit/", companies.edit, name="edit_company"),
    path("companies/<int:company_id>/invitations/<int:invitation_id>/revoke/", companies.revoke, name="revoke_admin"),
    path("companies/<int:company_id>/signers/<int:person_id>/confirm/", companies.confirm, name="confirm_signer"),
    path("companies/<int:company_id>/signers/<int:person_id>/withdraw/", companies.unconfirm, name="unconfirm_signer"),
]
