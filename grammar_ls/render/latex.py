"""A parse table as a LaTeX `tabular`, to be put into a document with `\\input`."""

from grammar_ls.render.grid import Grid
from grammar_ls.render.visible import visible

_PAGE_ROWS = 45
_ESCAPES = str.maketrans(
    {character: f"\\{character}" for character in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        "-": "-{}",
        "ε": r"$\varepsilon$",
        "λ": r"$\lambda$",
        "→": r"$\rightarrow$",
        "⟨": r"$\langle$",
        "⟩": r"$\rangle$",
        "…": r"\ldots{}",
    }
)


def to_latex(grid: Grid) -> str:
    is_long = grid.row_count > _PAGE_ROWS
    environment = "longtable" if is_long else "tabular"
    actions = grid.first_goto or len(grid.columns)
    layout = f"l|{'c' * actions}{'|' * bool(grid.first_goto)}{'c' * (len(grid.columns) - actions)}"
    lines = [r"% Needs \usepackage{longtable}."] * is_long + [rf"\begin{{{environment}}}{{{layout}}}"]
    lines += [_row([grid.corner, *map(_symbol, grid.columns)]), r"\hline" + r" \endhead" * is_long]
    for row in range(grid.row_count):
        cells = [""] * len(grid.columns)
        for column, entries in grid.cells(row).items():
            cells[column] = entries[0] if len(entries) == 1 else rf"\textbf{{{', '.join(entries)}}}"
        lines.append(_row([str(row) if grid.first_goto else _symbol(grid.row_name(row)), *cells]))
    return "\n".join([*lines, rf"\end{{{environment}}}", ""])


def _symbol(name: str) -> str:
    return rf"\texttt{{{visible(name).translate(_ESCAPES)}}}"


def _row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"
