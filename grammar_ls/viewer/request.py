"""Checking a request that comes as JSON."""

from grammar_ls.analysis.parsers import ALL_PARSERS, PARSERS
from grammar_ls.viewer.fields import Fields, InvalidRequest
from grammar_ls.viewer.query import Query


class Request(Fields):
    """Unknown fields are ignored."""

    def __init__(self, fields: object) -> None:
        if not isinstance(fields, dict):
            raise InvalidRequest(f"a request must be an object, but is {fields!r}.")
        super().__init__(fields)

    def query(self) -> Query:
        return Query(
            parser=self.parser("parser", PARSERS) or Query.parser,
            start=self.natural("start") or 0,
            count=self.natural("count"),
            first_column=self.natural("firstColumn") or 0,
            column_count=self.natural("columnCount"),
            conflicts_only=self.optional("conflictsOnly", bool) or False,
            is_full=self.optional("isFull", bool) or False,
            input=self.optional("input", str) or "",
            run_with=self.parser("runWith", ALL_PARSERS),
            branches=self._branches(),
            subject=self.optional("subject", str) or "",
            format=self.optional("format", str) or "",
            position=(self.natural("line") or 0, self.natural("column") or 0),
            set_name="follow" if self.choice("setName", ("first", "follow")) == "follow" else "first",
            symbol=self.optional("symbol", str) or "",
            group=self.natural("group") or 0,
            token=self.optional("token", str) or "",
            width=self.natural("width"),
        )

    def _branches(self) -> tuple[int, ...]:
        branches = self.optional("branches", list) or []
        if any(type(each) is not int or each < 0 for each in branches):
            raise InvalidRequest(f"branches must be a list of whole numbers from 0, but is {branches!r}.")
        return tuple(branches)
