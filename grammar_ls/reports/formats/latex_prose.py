"""Headings, paragraphs, lists and aligned lines, to be put into a LaTeX document with `\\input`."""

import re
from collections.abc import Iterable

from grammar_ls.features.blocks import Block, Bullets, Heading, Line, Paragraph, Preformatted, plain_text
from grammar_ls.reports.formats.latex_characters import definitions_for, glyph
from grammar_ls.reports.formats.latex_layout import printed_form, wrapped_lines

PROSE_OPENING = r"\begingroup\raggedright\setlength{\parindent}{0pt}\setlength{\parskip}{\medskipamount}%"
# The letters of \small\ttfamily in an indented line of an A4 article.
_LINE_WIDTH = 64
_LONGEST_WORD = 30
_ENGLISH_WORD = re.compile(r"\(?[A-Za-z0-9]+(?:-[A-Za-z0-9]+)*(?:\([0-9]\))?\)?[.,:;]?")


def to_latex_prose(blocks: Iterable[Block]) -> str:
    body = "\n\n".join(map(prose_block, blocks))
    return "\n".join(["% Needs no package.", PROSE_OPENING, *definitions_for([body]), body, r"\par\endgroup", ""])


def prose_block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return rf"\{'sub' * (level - 1)}section*{{{_words(text)}}}"
        case Paragraph(pieces):
            return _prose(pieces)
        case Bullets(lines):
            return "\n".join([r"\begin{itemize}", *(rf"\item{{}} {_prose(each)}" for each in lines), r"\end{itemize}"])
        case Preformatted(lines):
            rows = [row for each in lines for row in wrapped_lines(plain_text(each), _LINE_WIDTH, glyph) or [""]]
            opening = r"\begingroup\small\leavevmode\setlength{\parskip}{0pt}%"
            return "\n".join([opening, *(rf"\quad\mbox{{{row}}}\par" for row in rows), r"\endgroup"])
    raise TypeError(f"LaTeX prose has no {type(block).__name__}")


def _prose(pieces: Line) -> str:
    return "".join(_words(piece.text, is_code=piece.style == "code") for piece in pieces)


def _words(text: str, is_code: bool = False) -> str:
    """A word that is not plain English may be the user's, so it is set in the typewriter font, with escapes."""

    def written(word: str) -> str:
        if not is_code and len(word) <= _LONGEST_WORD and _ENGLISH_WORD.fullmatch(word):
            return word
        return r"\allowbreak".join(wrapped_lines(word, _LONGEST_WORD, glyph))

    return " ".join(map(written, printed_form(text).split(" ")))
