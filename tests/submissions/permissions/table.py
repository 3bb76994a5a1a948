"""Who may use each route, and in which states of a return. A new route needs a line here, or the suite fails."""

from tests.submissions.custody import layout_file
from tests.submissions.permissions.rows import (
    ANYONE,
    BOT,
    CEO,
    COMPANY_ADMIN,
    COMPLIANCE,
    FILED,
    INSIDERS,
    OIC,
    OPEN,
    OTHER_CHIEF,
    OTHER_PREPARER,
    PREPARER,
    READERS,
    REGULATOR_ADMIN,
    SIGNED_IN,
    STATES,
    WITH_PREPARER,
    WITH_RESULT,
    form,
    gate,
    get,
    post,
    step,
)
from tests.submissions.permissions.scene import code, minutes
from tests.submissions.world import PASSWORD, life_file

REASONS, TEXT = {"reasons": "Look again."}, {"text": "Why?"}
PROOF = {"password": PASSWORD, "code": code}
NEW_ANSWER = {"{warning}": "Changed.", "was.{warning}": "{answer_base}", "void": "{stake}"}
MEETING = {"number": "3", "day": "2026-07-20", "agenda_item": "4", "subject": "Capital", "minutes": minutes}
DELIVERY = {"day": "2026-08-01", "how": "By post."}
REPORT = {"what": "report", "language": "th"}
NAMES = {"name_th": "ใหม่ประกันชีวิต", "name_en": "New Life"}
THE_COMPANY, THE_OIC = {"slug": "{company_id}"}, {"slug": "oic"}
PREPARERS, ADMINS = PREPARER | OTHER_PREPARER, COMPANY_ADMIN | REGULATOR_ADMIN | OTHER_CHIEF | BOT

READING = [
    *get("filing", READERS, STATES),
    *get("progress", READERS, STATES),
    *get("section", READERS, WITH_RESULT, at={"slug": "overview"}),
    *get("movement", READERS, WITH_RESULT),
    *get("movement_summary", READERS, WITH_RESULT, at={"against": "{version_id}"}),
    *get("api:comparables", READERS, WITH_RESULT),
    *get("api:movement", READERS, WITH_RESULT, at={"against": "{version_id}"}),
    *get("allocation", READERS, WITH_RESULT),
    *get("allocation_parts", READERS, WITH_RESULT),
    *get("headroom", READERS, WITH_RESULT),
    *get("figures", READERS, WITH_RESULT),
    *get("figure", READERS, WITH_RESULT),
    *get("source", READERS, WITH_RESULT),
    *get("sources", READERS, WITH_RESULT),
    *get("source_sheet", READERS, STATES),
    *get("policies", READERS, WITH_RESULT),
    *get("policy", READERS, WITH_RESULT),
    *get("warnings", READERS, WITH_RESULT),
    *get("other_entries", READERS, WITH_RESULT),
    *get("parameters", READERS, WITH_RESULT),
    *get("computation_progress", READERS, WITH_RESULT, tried_in=WITH_RESULT),
    *get("changed_rows", INSIDERS, WITH_RESULT, at={"against": "{version_id}"}),
    *get("today", READERS, WITH_RESULT),
    *get("history", READERS, WITH_RESULT),
    *get("comments", INSIDERS, WITH_RESULT),
    *get("review", INSIDERS, WITH_RESULT),
    *get("receipt", READERS, FILED),
    *get("api:filing", READERS, STATES),
    *get("api:figures", READERS, WITH_RESULT),
    *get("api:figure", READERS, WITH_RESULT),
    *get("api:lines", READERS, WITH_RESULT),
    *get("api:row", READERS, WITH_RESULT),
    *get("api:reserves", READERS, WITH_RESULT),
    *get("api:policies", READERS, WITH_RESULT),
    *get("api:policy", READERS, WITH_RESULT),
    *get("api:allocation", READERS, WITH_RESULT),
    *get("api:allocation_groups", READERS, WITH_RESULT),
    *get("api:limits", READERS, WITH_RESULT),
    *get("api:margins", READERS, WITH_RESULT),
    *get("api:answers", READERS, WITH_RESULT),
    *get("api:entries", READERS, WITH_RESULT),
    *get("api:sources", READERS, STATES),
    *get("api:used_layouts", READERS, STATES),
    *get("api:decisions", READERS, STATES),
    *get("api:comments", INSIDERS, STATES),
]

ACTING = [
    *post("retry", PREPARER, {"failed"}, to="calculating"),
    *post("api:retry", PREPARER, {"failed"}, to="calculating"),
    *post("warnings", PREPARER, OPEN, data=NEW_ANSWER, tried_in=WITH_RESULT),
    *post("other_entries", PREPARER, OPEN, data={"remove": "note", "void": "{stake}"}, tried_in=WITH_RESULT),
    *post("api:answers", PREPARER, OPEN, data={"answers": {"{warning}": "Changed."}}),
    *post("api:entries", PREPARER, OPEN, data={"entries": {"note": None}}),
    *post("comment", INSIDERS, OPEN | FILED, data=TEXT),
    *post("api:comments", INSIDERS, OPEN | FILED, data=TEXT | {"figure": "{key}"}),
    *step("withdraw", PREPARER, WITH_PREPARER | {"held", "invalid", "failed"}, to="withdrawn"),
    *post("make_current", PREPARER, {"held", "withdrawn"}, data={"void": "{stake}"}, to="calculating"),
    *post("api:make_current", PREPARER, {"held", "withdrawn"}, to="calculating"),
    *step("send", PREPARER, WITH_PREPARER, to="in_review"),
    *step("return", COMPLIANCE | CEO, {"in_review", "approved"}, data=REASONS, to="returned"),
    *post("approve", COMPLIANCE, {"in_review"}, data={"seen": "{seen}"}, to="approved"),
    *post("api:approve", COMPLIANCE, {"in_review"}, data={"content_sha256": "{seen}"}, to="approved"),
    *form("sign", CEO, {"approved"}, data=PROOF | {"seen": "{seen}"}, to="signed"),
    *form("acknowledge", CEO, {"signed", "submitted", "accepted"}, data=PROOF | MEETING | {"seen": "{board_seen}"}),
    *step("recall", CEO, {"signed"}, to="approved"),
    *step("submit", CEO, {"signed"}, to="submitted"),
    # The scene's regulator is on the installation. tests/submissions/workflow/test_deliveries.py has a company alone.
    *step("deliver", INSIDERS, set(), data=DELIVERY),
    *form("deliver_board", INSIDERS, set(), data=DELIVERY),
    *post("api:retract", INSIDERS, set(), data={"replaces": 1}),
    *step("accept", OIC, {"submitted"}, to="accepted"),
    *step("request_resubmission", OIC, {"submitted", "accepted"}, data=REASONS, to="resubmission_requested"),
    *step("ask", OIC, FILED, data=TEXT),
    *step("reply", INSIDERS, FILED, data=TEXT),
]

# The scene's returns are life returns. tests/submissions/stress tries each person on a stress test.
STRESS_WRITING = [
    *get("stress_narratives", SIGNED_IN, STATES, tried_in={"calculated"}, only_the_gate=True),
    *get("stress_actions", SIGNED_IN, STATES, tried_in={"calculated"}, only_the_gate=True),
    *get("stress_action", SIGNED_IN, STATES, tried_in={"calculated"}, at={"scenario": "severe"}, only_the_gate=True),
]

# tests/submissions/group tries each person on a group's return.
CONFIRMING = get("group_confirmations", SIGNED_IN, STATES, tried_in={"calculated"}, only_the_gate=True)

STRESS_STARTING = [
    *get("stress_start", PREPARER, WITH_RESULT, tried_in=WITH_RESULT),
    *post("stress_start", SIGNED_IN, STATES, tried_in={"calculated"}, only_the_gate=True),
    *get("stress_roll", SIGNED_IN, STATES, tried_in={"calculated"}, only_the_gate=True),
    *gate(SIGNED_IN, "stress_exercises", "period_scenarios"),
]

# A what-if writes nothing, and the scene has no saved one. tests/submissions/analysis/test_whatif.py tries each person.
_GATE = {"tried_in": {"calculated"}, "only_the_gate": True, "at": {"scenario_id": "{version_id}"}}
WHAT_IF = [
    *get("whatif", INSIDERS, WITH_RESULT),
    *get("whatif_choices", INSIDERS, WITH_RESULT),
    *get("whatif_figure", INSIDERS, WITH_RESULT, tried_in={"calculated", "submitted"}),
    *get("whatif_workbook", INSIDERS, WITH_RESULT, tried_in={"submitted"}),
    *get("api:whatif_choices", INSIDERS, WITH_RESULT),
    *get("api:whatif_saved", INSIDERS, WITH_RESULT),
    *get("whatif_saved", SIGNED_IN, STATES, **_GATE),
    *post("whatif", SIGNED_IN, STATES, **_GATE),
    *post("whatif_delete", SIGNED_IN, STATES, **_GATE),
    *post("api:whatif", SIGNED_IN, STATES, **_GATE),
    *post("api:whatif_lines", SIGNED_IN, STATES, **_GATE),
    *post("api:whatif_workbook", SIGNED_IN, STATES, **_GATE),
    *post("api:whatif_saved", SIGNED_IN, STATES, **_GATE),
    *post("api:whatif_delete", SIGNED_IN, STATES, **_GATE),
]

DOWNLOADING = [
    *get("uploaded_file", READERS, STATES),
    *get("attachment", INSIDERS, STATES, at={"attachment_id": "{unsigned_minutes}"}),
    *get("attachment", READERS, FILED, at={"attachment_id": "{signed_minutes}"}, tried_in={"resubmission_requested"}),
    *get("receipt_pdf", READERS, FILED),
    *form("exports", READERS, WITH_RESULT, data=REPORT, tried_in=WITH_RESULT),
    *form("audit_workbook", READERS, WITH_RESULT, data={"language": "en"}),
    *post("marked_workbook", READERS, WITH_RESULT | {"invalid"}),
    *get("export", READERS, WITH_RESULT, tried_in=WITH_RESULT),
    *post("export_again", SIGNED_IN, STATES, tried_in={"calculated"}, only_the_gate=True),
    *get("export_progress", READERS, WITH_RESULT, tried_in=WITH_RESULT),
    *get("export_file", READERS, WITH_RESULT, tried_in=WITH_RESULT),
    *get("api:uploaded_file", READERS, STATES),
    *get("api:receipt", READERS, FILED),
    *get("api:package", READERS, FILED | {"signed"}),
    *post("api:exports", READERS, WITH_RESULT, data=REPORT),
    *get("api:export", READERS, WITH_RESULT, at={"id": "{export_id}"}, tried_in=WITH_RESULT),
    *get("api:export_file", READERS, WITH_RESULT, at={"id": "{export_id}"}, tried_in=WITH_RESULT),
]

FILING = [
    *get("home", SIGNED_IN),
    *get("audit_log", SIGNED_IN),
    *form("upload", PREPARERS, data={"file": life_file}),
    *get("blank_workbook", SIGNED_IN),
    *get("example_workbook", PREPARERS),
    *get("api:caller", SIGNED_IN),
    *get("api:companies", SIGNED_IN),
    *get("api:filings", SIGNED_IN),
    *post("api:filings", PREPARERS, data={"file": life_file}),
    *get("api:layouts", SIGNED_IN),
    *post("api:layouts", PREPARERS, data={"layout": {"name": "cover", "sheet": "Cover", "pass_over": "No data"}}),
    *get("api:layout", INSIDERS),
    *get("api:layout_file", INSIDERS),
    *post("api:retire_layout", PREPARER),
    *get("api:blank_workbook", SIGNED_IN),
]

# The scene's uploads have no file for a layout. tests/submissions/pages/layouts tries each person on the editor.
LAYOUTS = [
    *get("layouts", INSIDERS | OTHER_PREPARER | OTHER_CHIEF),
    *post("layouts", PREPARERS, data={"layouts": lambda: layout_file("another")}),
    *get("layout", INSIDERS),
    *post("layout", PREPARER, data={"layouts": lambda: layout_file("custody")}),
    *get("layout_export", INSIDERS),
    *get("layout_edit", PREPARER),
    *post("layout_retire", PREPARER),
    *post("layout_read", PREPARER, STATES, tried_in={"invalid", "submitted"}),
    *post("layout_restore", SIGNED_IN, only_the_gate=True),
    *post("layout_edit", SIGNED_IN, only_the_gate=True),
    *get("layout_new", SIGNED_IN, STATES, tried_in={"invalid"}, only_the_gate=True),
    *get("layout_codes", SIGNED_IN, STATES, tried_in={"invalid"}, only_the_gate=True),
]

SUPERVISING = [
    *get("register", OIC | BOT),
    *get("register_csv", OIC),
    *post("period_export", OIC),
    *get("export", OIC, at={"export_id": "{period_export_id}"}),
    *get("export_file", OIC, at={"export_id": "{period_export_id}"}),
    *get("api:periods", OIC | BOT),
    *get("api:register", OIC),
    *post("api:period_exports", OIC),
    *get("api:export_file", OIC, at={"id": "{period_export_id}"}),
    *get("periods", REGULATOR_ADMIN | BOT),
    *post("periods", REGULATOR_ADMIN, data={"kind": "life", "end": "2013-03-31", "due": "2013-05-15"}),
    *form("period", REGULATOR_ADMIN, data={"due": "2026-10-31", "board_due": "2026-11-30"}),
    *form("extend", REGULATOR_ADMIN, data={"company": "{company_id}", "due": "2026-10-31", "reason": "Floods."}),
    *form("period_remove", REGULATOR_ADMIN, at={"period_id": "{empty_period_id}"}, data={"reason": "A wrong year."}),
    *form(
        "period_wording", REGULATOR_ADMIN, data={"action": "save", "th": "{wording}", "en": "{wording}", "agreed": ""}
    ),
    *form(
        "period_curves",
        REGULATOR_ADMIN,
        data={"pasted": "term_years,rate_pct\n1,2\n30,3\n", "compounding": 1, "agreed": ""},
    ),
]

MANAGING = [
    *get("people", ADMINS),
    *get("people_at", COMPANY_ADMIN, at=THE_COMPANY),
    *get("people_at", REGULATOR_ADMIN, at=THE_OIC),
    *form("invite", COMPANY_ADMIN, at=THE_COMPANY, data={"email": "new@example.com", "roles": "preparer"}),
    *form("invite", REGULATOR_ADMIN, at=THE_OIC, data={"email": "new@example.com", "roles": "regulator_staff"}),
    *post("revoke_invitation", COMPANY_ADMIN, at=THE_COMPANY),
    *form("person", COMPANY_ADMIN, at=THE_COMPANY, data={"roles": "preparer"}),
    *get("companies", REGULATOR_ADMIN | BOT),
    *get("add_company", REGULATOR_ADMIN | BOT),
    *post("add_company", REGULATOR_ADMIN, data=NAMES | {"regulator": "oic", "code": "NEW"}),
    *form("company", REGULATOR_ADMIN, data={"email": "new@example.com"}),
    *form("edit_company", REGULATOR_ADMIN, data=NAMES | {"agreed": ""}),
    *post("revoke_admin", REGULATOR_ADMIN),
    *post("confirm_signer", REGULATOR_ADMIN, at={"person_id": "{new_signer_id}"}, data={"seen": "{terms}"}),
    *post("unconfirm_signer", REGULATOR_ADMIN),
    *form("own_name", SIGNED_IN, data={"name": "Somchai Jaidee"}),
    *form("tokens", SIGNED_IN, data={"name": "Nightly", "scope": "read", "days": 1}),
    *post("revoke_token", PREPARER),
]

# The scene's application is submitted, by a group whose people are not in the scene. tests/submissions/applications
# tries them, and the earlier states.
APPLYING = [
    *get("applications", BOT),
    *post("applications", set(), data={"group": "APG"}),
    *get("application", BOT),
    *get("application_answers", BOT),
    *get("application_pdf", BOT),
    *get("application_receipt", BOT),
    *get("application_file", BOT),
    *form("application_part", set(), at={"slug": "methods"}),
    *form("application_attachments", set(), data={"sac_crm": minutes}),
    *post("application_send", set()),
    *form("application_return", set(), data=REASONS),
    *form("application_sign", set(), data=PROOF),
    *post("application_recall", set()),
    *post("application_submit", set()),
    *form("application_deliver", set(), data=DELIVERY),
    *form("application_decide", BOT, data=REASONS | {"granted": "yes"}),
    *get("api:applications", SIGNED_IN),
    *get("api:application", BOT),
    *get("api:application_pdf", BOT),
    *get("api:application_file", BOT),
]

RBC1, RBC1_2 = {"name": "rbc1"}, {"name": "rbc1", "number": 2}
FACTOR = {"value": 9, "clause": "RBC 1, clause 1", "standing": "published"}
RULES = [
    *get("rules", SIGNED_IN),
    *get("rulebook_version", SIGNED_IN, at=RBC1_2),
    *get("rulebook_export", SIGNED_IN, at=RBC1_2),
    *get("api:rulebooks", SIGNED_IN),
    *get("api:rulebook", SIGNED_IN, at=RBC1),
    *get("api:rulebook_file", SIGNED_IN, at=RBC1_2),
    *form("rulebook_draft", REGULATOR_ADMIN, at=RBC1, data={"start": "2016-01-01", "reason": "Amendment 2"}),
    *form("rulebook_parameter", REGULATOR_ADMIN, at=RBC1 | {"parameter": "currency_factor"}, data=FACTOR),
    *post("rulebook_try", REGULATOR_ADMIN, at=RBC1),
    *get("rulebook_progress", REGULATOR_ADMIN, at=RBC1),
    *post("rulebook_publish", REGULATOR_ADMIN, at=RBC1, data={"seen": "{draft_seen}"}),
    *post("rulebook_discard", REGULATOR_ADMIN, at=RBC1),
]

GATES = [
    *gate(ANYONE, "healthz", "readyz", "signing_keys", "set_language", "invitation", "become"),
    *gate(SIGNED_IN, "outbox", "demo_own_files"),
    *gate(ANYONE, "api:schema", "api:reference", "api:no_such_route"),
    *gate(ANYONE, "account_login", "account_logout", "account_inactive"),
    *gate(ANYONE, "account_reset_password", "account_reset_password_done"),
    *gate(ANYONE, "account_reset_password_from_key", "account_reset_password_from_key_done"),
    *gate(SIGNED_IN, "account_reauthenticate", "account_change_password", "account_set_password"),
    *gate(SIGNED_IN, "mfa_index", "mfa_authenticate", "mfa_reauthenticate", "mfa_activate_totp", "mfa_deactivate_totp"),
    *gate(SIGNED_IN, "mfa_view_recovery_codes", "mfa_generate_recovery_codes"),
]

TABLE = [
    *READING,
    *ACTING,
    *STRESS_WRITING,
    *STRESS_STARTING,
    *CONFIRMING,
    *WHAT_IF,
    *DOWNLOADING,
    *FILING,
    *LAYOUTS,
    *SUPERVISING,
    *MANAGING,
    *APPLYING,
    *RULES,
    *GATES,
]
