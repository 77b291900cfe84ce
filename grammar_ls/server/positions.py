"""Between our offsets and the client's positions, whose columns count in the unit that it chose."""

from collections.abc import Iterable
from dataclasses import dataclass

from lsprotocol import types

from grammar_ls.text.document import ColumnUnit, Document, Position
from grammar_ls.text.span import Edit, Span


@dataclass(frozen=True)
class Positions:
    uri: str
    document: Document
    unit: ColumnUnit

    def offset(self, position: types.Position) -> int:
        return self.document.offset(Position(position.line, position.character), self.unit)

    def span(self, range: types.Range) -> Span:
        return Span(*sorted((self.offset(range.start), self.offset(range.end))))

    def position(self, offset: int) -> types.Position:
        return types.Position(*self.document.position(offset, self.unit))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.start), self.position(span.end))

    def location(self, span: Span) -> types.Location:
        return types.Location(self.uri, self.range(span))

    def text_edits(self, edits: Iterable[Edit]) -> list[types.TextEdit]:
        return [types.TextEdit(self.range(edit.span), edit.text) for edit in sorted(edits, key=lambda edit: edit.span)]

    def workspace_edit(self, edits: Iterable[Edit]) -> types.WorkspaceEdit:
        return types.WorkspaceEdit(changes={self.uri: self.text_edits(edits)})
