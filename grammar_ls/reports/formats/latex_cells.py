"""The text of a cell in lines of LaTeX: symbols in the typewriter font, and our own words in the text font."""

import string
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from grammar_ls.features.blocks import Line, Piece, Style, faint
from grammar_ls.features.token_sets import CLASH_MARK
from grammar_ls.reports.formats.latex_layout import BOLD_LETTER_WIDTH, Box, GlyphOf, printed_form
from grammar_ls.reports.views.sets import GROUP_MARK

# pdflatex has neither of these two signs.
_RESPELT = {CLASH_MARK: Piece("(clash)", "bad"), faint(GROUP_MARK): faint("↪ ")}
# How wide the characters of the text font are at most, in typewriter letters.
_TEXT_WIDTHS = {
    **dict.fromkeys(string.ascii_lowercase, 1.1),
    **dict.fromkeys(string.ascii_uppercase, 1.55),
    **dict.fromkeys(string.digits, 1.0),
    **dict.fromkeys("fijlrst (),.:-", 0.8),
    **dict.fromkeys("mw", 1.7),
    **dict.fromkeys("MW", 2.05),
}
_TYPEWRITER = r"\texttt{%s}"
_BOLD = r"\textbf{%s}"
_TEXT_FONTS: dict[Style, str] = {"strong": _BOLD, "bad": _BOLD, "faint": r"\textsl{%s}"}
# The typewriter font has no bold.
_SYMBOL_FONTS: dict[Style, str] = {"code": _TYPEWRITER, "clash": r"\underline{\texttt{%s}}"}
# What a slanted word may add at its end.
_SLANTED_LETTER_WIDTH = 1.1


class Letter(NamedTuple):
    character: str
    source: str
    width: float
    font: str
    """LaTeX with `%s` for the letters."""


def printed_text(cell: Line) -> str:
    return "".join(_RESPELT.get(piece, piece).text for piece in cell)


def letters_of(cell: Line, glyph_of: GlyphOf) -> list[Letter]:
    letters = []
    for text, style in (_RESPELT.get(piece, piece) for piece in cell):
        for character in printed_form(text):
            glyph = glyph_of(character)
            # A space between two symbols is as wide as one within a piece of code.
            if style in _SYMBOL_FONTS or character not in _TEXT_WIDTHS or text.isspace():
                font, width = _SYMBOL_FONTS.get(style, _TYPEWRITER), glyph.width
            else:
                font = _TEXT_FONTS.get(style, "%s")
                scale = BOLD_LETTER_WIDTH if font == _BOLD else _SLANTED_LETTER_WIDTH if style == "faint" else 1
                width = _TEXT_WIDTHS[character] * scale
            letters.append(Letter(character, glyph.source, width, font))
    return letters


def width_of(letters: Sequence[Letter]) -> float:
    return sum(letter.width for letter in letters)


def widest_word(letters: Sequence[Letter]) -> float:
    words = groupby(letters, key=lambda letter: letter.character == " ")
    return max((width_of(list(word)) for _, word in words), default=0)


def wrapped_cell(letters: Sequence[Letter], width: float) -> Box:
    lines = list(_lines(letters, width))
    return Box(list(map(_source, lines)), max(map(width_of, lines), default=0))


def _lines(letters: Sequence[Letter], width: float) -> Iterator[Sequence[Letter]]:
    """A line ends at a space. A name is split only if it is wider than a line, and then after `_` or `-` if it can."""
    start = 0
    while start < len(letters):
        end, used = start + 1, letters[start].width
        # The sum of the same widths in another order may differ in its last digits.
        while end < len(letters) and used + letters[end].width <= width + 0.001:
            used += letters[end].width
            end += 1
        if end < len(letters):
            text = "".join(letter.character for letter in letters[start : end + 1])
            if (space := text.rfind(" ")) > 0:
                end = start + space
            elif (mark := max(text.rfind(each, 0, -1) for each in "_-")) > 0:
                end = start + mark + 1
        yield letters[start:end]
        start = end + 1 if end < len(letters) and letters[end].character == " " else end


def _source(letters: Sequence[Letter]) -> str:
    runs = groupby(letters, key=lambda letter: letter.font)
    return "".join(font % "".join(letter.source for letter in run) for font, run in runs)
