"""Reading a request's JSON."""

import json
from collections.abc import Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.parsers import BaseParser

LARGEST_BODY_MB = 2


class JsonParser(BaseParser):
    """Refuses what Python would read but could not store or send back: NaN, half a surrogate pair, endless nesting."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        body = stream.read(LARGEST_BODY_MB * 2**20 + 1)
        if len(body) > LARGEST_BODY_MB * 2**20:
            raise ParseError(_("The request is larger than %(limit)d MB.") % {"limit": LARGEST_BODY_MB})
        try:
            data = json.loads(body)
            json.dumps(data, ensure_ascii=False, allow_nan=False).encode()
        except (ValueError, RecursionError) as problem:
            raise ParseError(_("The request is not valid JSON: %(problem)s") % {"problem": problem}) from problem
        return data
