"""Long tables: their pages, and the headings that sort them."""

from dataclasses import dataclass
from typing import Any

import polars as pl
from django.core.paginator import Paginator

from submissions.pages.requests import Request

PAGE_SIZE = 50


@dataclass(frozen=True)
class Heading:
    """A column that sorts. `order` is what a click asks for, and `sorted` is ARIA's word for how it stands."""

    title: str
    order: str
    sorted: str


def sortable_heading(title: str, column: str, order: str) -> Heading:
    if order.removeprefix("-") != column:
        return Heading(title, column if column in ("name", "row") else f"-{column}", "none")
    return Heading(title, column, "descending") if order.startswith("-") else Heading(title, f"-{column}", "ascending")


def paged(request: Request, found: pl.DataFrame) -> dict[str, Any]:
    """The `page` that the request asks for, and its `rows`."""
    page = Paginator(range(found.height), PAGE_SIZE).get_page(request.GET.get("page"))
    return {"page": page, "rows": found.slice((page.number - 1) * PAGE_SIZE, PAGE_SIZE).to_dicts()}
