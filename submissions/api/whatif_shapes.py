"""A what-if as the API takes and shows it."""

from typing import Any, get_args

from django.utils.translation import gettext as _
from rest_framework import serializers as s

from calc.analysis.whatif.scenario import BUYABLE, Side
from calc.tables.life_codes import ISSUER_TYPES, RULES
from submissions.kinds.life.analysis.whatif.comparison import Comparison
from submissions.kinds.life.analysis.whatif.running import MOST_ROWS


class Exact(s.Serializer[Any]):
    """A misspelt change must not pass for no change."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and (unknown := data.keys() - self.fields.keys()):
            raise s.ValidationError({name: [_("There is no such field.")] for name in unknown})
        return super().to_internal_value(data)


class WhatIfTradeSerializer(Exact):
    asset = s.CharField(max_length=200, help_text="Its id in `assets`, or a name that no other holding has.")
    side = s.ChoiceField(get_args(Side))
    amount = s.FloatField(required=False, allow_null=True, help_text="At the moved prices. None for `sell_all`.")


class WhatIfPurchaseSerializer(Exact):
    issuer = s.CharField(max_length=200)
    category = s.ChoiceField(BUYABLE)
    amount = s.FloatField()
    currency = s.CharField(default="THB", max_length=3)
    country = s.CharField(default="TH", max_length=2)
    index = s.CharField(default="", allow_blank=True, max_length=100, help_text="For a foreign share.")
    issuer_type = s.ChoiceField(list(ISSUER_TYPES), default="", allow_blank=True, help_text="A bond needs one.")
    ratings = s.CharField(default="", allow_blank=True, max_length=100)
    maturity_date = s.DateField(required=False, allow_null=True, help_text="A bond needs one.")
    coupon_pct = s.FloatField(default=0.0)
    listed = s.BooleanField(default=False)


class WhatIfDowngradeSerializer(Exact):
    issuer = s.CharField(max_length=200)
    notches = s.IntegerField()


def _rows(shape: type[Exact]) -> s.ListField:
    return s.ListField(child=shape(), default=list, max_length=MOST_ROWS)


class WhatIfChangesSerializer(Exact):
    """Made in this order. Amounts are in the return's unit."""

    rules = s.ChoiceField(list(RULES), default="", allow_blank=True, help_text="Blank for the return's own.")
    curve_bps = s.FloatField(default=0.0, help_text="A parallel rise. A fall is negative.")
    equity_pct = s.FloatField(default=0.0)
    property_pct = s.FloatField(default=0.0)
    trades = _rows(WhatIfTradeSerializer)
    purchases = _rows(WhatIfPurchaseSerializer)
    downgrades = _rows(WhatIfDowngradeSerializer)
    dividend = s.FloatField(default=0.0)
    new_capital = s.FloatField(default=0.0)


class WhatIfToSaveSerializer(WhatIfChangesSerializer):
    name = s.CharField(max_length=100)


class SavedWhatIfSerializer(s.Serializer[Any]):
    id = s.UUIDField()
    name = s.CharField()
    saved_by = s.EmailField()
    saved_at = s.DateTimeField()
    changes = WhatIfChangesSerializer(help_text="In this return's unit, ready to be run.")


class WhatIfMoveSerializer(s.Serializer[Any]):
    key = s.CharField()
    title = s.CharField()
    before = s.FloatField(allow_null=True)
    after = s.FloatField(allow_null=True)
    change = s.FloatField()


class WhatIfResultSerializer(s.Serializer[Any]):
    car_pct_before = s.FloatField(source="stored.figures.car_pct")
    car_pct = s.FloatField(source="outcome.result.figures.car_pct")
    held_pct_before = s.FloatField(source="stored.run.headline.held_pct", allow_null=True)
    held_pct = s.FloatField(
        allow_null=True,
        help_text="The ratio that `status` is judged on, where the balance sheet does not hold the capital.",
    )
    status = s.CharField(source="outcome.result.status")
    rules = s.CharField(source="outcome.result.rules")
    figures = s.DictField(child=s.FloatField(), source="outcome.result.figures")
    moved = WhatIfMoveSerializer(many=True)
    warnings = s.SerializerMethodField(help_text="Those that the return itself does not raise.")

    def get_warnings(self, comparison: Comparison) -> list[dict[str, Any]]:
        return [each.to_data() for each in comparison.warnings]


class WhatIfWordsSerializer(s.Serializer[Any]):
    q = s.CharField(default="", allow_blank=True, max_length=200)


class WhatIfChoicesSerializer(s.Serializer[Any]):
    holdings = s.ListField(child=s.DictField(), help_text="The `id`, `name` and `value` of each.")
    issuers = s.ListField(child=s.DictField(), help_text="The `name` of each, and its number of rated `holdings`.")
