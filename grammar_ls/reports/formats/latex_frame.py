"""What stands around the tables of a LaTeX file: the note on packages, the definitions, and the choice by font."""

from collections.abc import Callable, Iterable

from grammar_ls.reports.formats.latex_characters import (
    code_point,
    definitions_for,
    glyph,
    needs_amssymb,
    needs_unicode_font,
    unicode_glyph,
)
from grammar_ls.reports.formats.latex_layout import GlyphOf, printed_form

# The letters of \small\ttfamily in a line of an A4 article, at the size at which it holds fewest.
_PAGE_WIDTH = 67
# Typewriter fonts with many scripts, such as DejaVu Sans Mono, are wider than LaTeX's own.
_UNICODE_PAGE_WIDTH = 58

_FONT_TEST = (
    r"\def\grammarfont{1}"
    r'\def\grammarneeds#1{\ifdefined\Umathchar\iffontchar\font\string"#1 \else\def\grammarfont{0}\fi'
    r"\else\def\grammarfont{0}\fi}%"
)


def framed(texts: Iterable[str], lay_out: Callable[[GlyphOf, float], list[str]]) -> str:
    """The whole file. `lay_out` gives its lines for a width of the page, and `texts` are what it prints."""
    characters = sorted(set("".join(map(printed_form, texts))))
    foreign = [each for each in characters if needs_unicode_font(each)]
    body = lay_out(glyph, _PAGE_WIDTH)
    if foreign:
        # Code points are much wider than letters, so the table is laid out for both, and LaTeX picks one.
        body = _choice_by_font(foreign, lay_out(unicode_glyph, _UNICODE_PAGE_WIDTH), body)
    settings = r"\begingroup\ifmmode\else\small\fi\setlength{\tabcolsep}{0.4em}%"
    return "\n".join([*package_comments(characters), settings, *definitions_for(body), *body, r"\endgroup", ""])


def package_comments(characters: list[str]) -> list[str]:
    comments = ["% Needs no package."]
    if any(map(needs_amssymb, characters)):
        comments = [r"% Needs \usepackage{amssymb}. Without it, some signs print as code points."]
    if any(map(needs_unicode_font, characters)):
        comments += [
            "% pdflatex prints some of these characters as code points. To see them, use lualatex or xelatex",
            r"% with \usepackage{fontspec} and a font that has them, such as \setmonofont{DejaVu Sans Mono}.",
        ]
    return comments


def _choice_by_font(characters: list[str], with_them: list[str], without_them: list[str]) -> list[str]:
    """Lines that run `with_them` if the typewriter font has all the characters, and else `without_them`."""
    return [
        _FONT_TEST,
        r"\ttfamily",
        *(rf"\grammarneeds{{{code_point(each)}}}%" for each in characters),
        r"\normalfont",
        r"\ifnum\grammarfont=1 % The font has every character.",
        *with_them,
        r"\else % The same table, with code points for the characters that the font lacks.",
        *without_them,
        r"\fi",
    ]
