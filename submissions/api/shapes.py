"""A filing as the API shows it."""

from typing import Any, get_args

from rest_framework import serializers as s

from calc.figures import Status
from submissions.api.viewing import SIGNING
from submissions.models import Regulator, Stage, State
from submissions.workflow.permissions import RULES

STATUSES = get_args(Status)

COMPANY_DELIVERS = "If true, `submitted` means only closed: the regulator was not on this site, and was sent nothing."


class CompanySerializer(s.Serializer[Any]):
    code = s.CharField()
    name_en = s.CharField()
    name_th = s.CharField()
    regulator = s.ChoiceField(Regulator.choices)


class PersonSerializer(s.Serializer[Any]):
    name = s.CharField()
    email = s.EmailField()


class HeadlineSerializer(s.Serializer[Any]):
    ratio_pct = s.FloatField()
    minimum_pct = s.FloatField()
    level_pct = s.FloatField(help_text="An insurer's supervisory level, or a group's minimum with its buffers.")
    name = s.DictField(child=s.CharField(), allow_null=True, help_text="Which ratio it is, where there are several.")
    risk_weighted = s.FloatField(allow_null=True, help_text="A group's risk-weighted assets at Full level, in baht.")
    available = s.FloatField(help_text="Capital, in baht.")
    held_pct = s.FloatField(
        allow_null=True, help_text="The ratio on `held`. Where it is not null, the status is judged on it."
    )
    held = s.FloatField(
        allow_null=True, help_text="The capital that the balance sheet holds, in baht, where it does not hold it all."
    )

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {"required": s.FloatField(help_text="Capital, in baht.")}


class FileSerializer(s.Serializer[Any]):
    name = s.CharField(source="file_name")
    size = s.IntegerField(source="file_size")
    sha256 = s.CharField(source="file_sha256")


class ProgressSerializer(s.Serializer[Any]):
    stage = s.ChoiceField(Stage.choices)
    percent = s.IntegerField()


class FindingSerializer(s.Serializer[Any]):
    """As `rbcweb calc --json` prints it."""

    code = s.CharField()
    message = s.CharField()
    message_th = s.CharField()
    mend = s.CharField()
    mend_th = s.CharField()
    table = s.CharField(required=False)
    sheet = s.CharField(required=False)
    column = s.CharField(required=False)
    row = s.IntegerField(required=False)
    cell = s.CharField(required=False)
    value = s.CharField(required=False)
    more = s.IntegerField(required=False, help_text="Further places with this fault that are not listed.")


class TaskSerializer(s.Serializer[Any]):
    title = s.CharField()
    done = s.BooleanField()


class SignatureSerializer(s.Serializer[Any]):
    by = PersonSerializer()
    at = s.DateTimeField()
    content_sha256 = s.CharField()
    form = s.DictField(source="fields", child=s.CharField())
    wording = s.DictField(child=s.CharField(), help_text="What was signed, by language.")


class AppendixSerializer(s.Serializer[Any]):
    needed = s.BooleanField(source="required")
    due = s.DateField(allow_null=True)
    signature = SignatureSerializer(allow_null=True)


class BoardSignatureSerializer(SignatureSerializer):
    supersedes = s.CharField(
        source="content.supersedes", allow_null=True, help_text="The `content_sha256` of the one that this corrects."
    )
    reason = s.CharField(source="content.reason", allow_null=True, help_text="What was wrong with that one.")


class BoardAppendixSerializer(AppendixSerializer):
    signature = BoardSignatureSerializer(allow_null=True)
    superseded = BoardSignatureSerializer(many=True, help_text="Those that were corrected, oldest first.")


class AppendicesSerializer(s.Serializer[Any]):
    a = AppendixSerializer(help_text="Appendix ก, the company's certification.")
    b = BoardAppendixSerializer(help_text="Appendix ข, the board's acknowledgement.")


class RemarkSerializer(s.Serializer[Any]):
    text = s.CharField()
    by = PersonSerializer()
    at = s.DateTimeField()


class DeliverySerializer(s.Serializer[Any]):
    id = s.IntegerField(help_text="A correction names it as `replaces`.")
    day = s.DateField()
    how = s.CharField(source="text")
    by = PersonSerializer()
    at = s.DateTimeField(help_text="When it was recorded.")


class DeliveriesSerializer(s.Serializer[Any]):
    package = DeliverySerializer(allow_null=True)
    board = DeliverySerializer(allow_null=True, help_text="Of an appendix ข that was signed after closing.")


class ReceiptSerializer(s.Serializer[Any]):
    """Where the company delivers, `at` is when the version was closed, and this is no proof that it arrived."""

    reference = s.CharField()
    at = s.DateTimeField()
    content_sha256 = s.CharField()
    due = s.DateField()
    late = s.BooleanField(allow_null=True, help_text="By the first version to arrive. Null while this awaits delivery.")


class FilingSummarySerializer(s.Serializer[Any]):
    """One uploaded version of a return. What the file itself decides is null until it has been calculated."""

    id = s.UUIDField(source="version.pk")
    state = s.ChoiceField(State.choices, source="version.state")
    company_delivers = s.BooleanField(source="version.company_delivers", help_text=COMPANY_DELIVERS)
    company = CompanySerializer(source="version.company", allow_null=True)
    kind = s.CharField(source="version.filing.period.kind", allow_null=True)
    period = s.DateField(source="version.filing.period.end", allow_null=True, help_text="Its last day.")
    due = s.DateField(source="version.filing.due", allow_null=True)
    version = s.IntegerField(source="version.number", allow_null=True)
    status = s.ChoiceField(STATUSES, source="version.run.headline.status", allow_null=True)
    headline = HeadlineSerializer(source="version.run.headline", allow_null=True)
    file = FileSerializer(source="version")
    uploaded_by = PersonSerializer(source="version.uploaded_by")
    uploaded_at = s.DateTimeField(source="version.uploaded_at")


class FilingSerializer(FilingSummarySerializer):
    """One uploaded version of a return, with its result and what can be done next."""

    content_sha256 = s.CharField(allow_null=True, help_text="Names all that an approval covers. `approve` asks for it.")
    progress = ProgressSerializer(source="version.run", allow_null=True)
    rules = s.CharField(source="result.calculation.summary.rules", allow_null=True)
    rules_version = s.IntegerField(source="result.rulebook_version", allow_null=True, help_text="1 is as shipped.")
    unit = s.CharField(source="result.calculation.summary.unit", allow_null=True, help_text="Of amounts in `figures`.")
    figures = s.DictField(child=s.FloatField(), help_text="Every figure, unrounded, by its dotted key.")
    warnings = FindingSerializer(many=True)
    unpublished_parameters = s.ListField(child=s.DictField())
    voided_earlier = s.BooleanField(
        source="version.voided_earlier",
        allow_null=True,
        help_text="Whether it voided a review, approval or signature when it became the current version.",
    )
    checklist = TaskSerializer(many=True)
    actions = s.ListField(child=s.ChoiceField(sorted(set(RULES) - SIGNING)), help_text="What your roles allow now.")
    obstacle = s.CharField(allow_null=True, help_text="Why you cannot take the next step, though it is your role's.")
    resubmission_request = RemarkSerializer(
        source="open_request", allow_null=True, help_text="The regulator's, which this version is yet to answer."
    )
    appendices = AppendicesSerializer()
    deliveries = DeliveriesSerializer(allow_null=True, help_text="As recorded. Null unless `company_delivers`.")
    receipt = ReceiptSerializer(source="version.receipt", allow_null=True)

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {
            "errors": FindingSerializer(many=True)
        }  # a serializer has an attribute of that name
