"""Every list is given a page at a time."""

from typing import Any

from ninja import Field, Schema
from ninja.pagination import LimitOffsetPagination


class Paging(LimitOffsetPagination):
    class Input(Schema):
        limit: int = Field(100, ge=1, le=1000, description="The most items to give.")
        offset: int = Field(0, ge=0, le=1_000_000_000, description="How many items to skip.")

    class Output(Schema):
        items: list[Any]
        count: int = Field(description="On all pages together.")
