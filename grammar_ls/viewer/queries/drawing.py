"""A whole automaton as a graph. Graphviz only places boxes of given sizes, so it never sees the author's text."""

from itertools import islice
from textwrap import wrap
from unicodedata import east_asian_width

from grammar_ls.analysis.lr.automaton import START_STATE, StateId
from grammar_ls.features.wording import Wording, counted
from grammar_ls.reports.model.states import StateItem, States, states_of
from grammar_ls.reports.views.states import item_text, lookahead_names
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.names import names_of
from grammar_ls.viewer.query import Json, Query

_MOST_STATES = 60
_MOST_EDGES = 200
_MOST_ITEMS = 16
_LINES_OF_AN_ITEM = 4
_LONGEST_LINE = 56
# In pixels, as `web/graph/picture.js` draws them.
_CHARACTER_WIDTH, _LINE_HEIGHT, _PADDING = 7.3, 16, 8
_PIXELS_AN_INCH = 72
_SHAPES = ("rankdir=LR; ranksep=0.2;", "rankdir=LR; ranksep=1.6;", "rankdir=TB; ranksep=0.2;")


def drawing(snapshot: Snapshot, query: Query) -> Json | None:
    """The boxes, the edges, and DOT for layouts of several shapes. None if one picture cannot hold them."""
    states, names = states_of(snapshot, query.parser), names_of(snapshot)
    automaton = states.automaton
    if len(automaton.states) > _MOST_STATES:
        return None
    edges: list[Json] = [
        {"from": number, "to": target, "label": names.symbols[symbol]}
        for number in automaton.states
        for symbol, target in automaton.transitions(number).items()
    ]
    if len(edges) > _MOST_EDGES:
        return None
    boxes = [_box(Wording(snapshot.source), states, number) for number in automaton.states]
    graph = [
        "nodesep=0.15; node [shape=box, fixedsize=true];",
        "edge [fontname=Courier, fontsize=12];",
        *(f"{box['state']} [width={_inches(box['width'])}, height={_inches(box['height'])}];" for box in boxes),
        *(f"{edge['from']} -> {edge['to']} [label={'x' * (_columns(edge['label']) + 1)}];" for edge in edges),
    ]
    layers = _layers(states)
    dots = ["\n".join([f"digraph {{ {shape}", *graph, *layers, "}"]) for shape in _SHAPES]
    return {"boxes": boxes, "edges": edges, "dots": dots}


def _layers(states: States) -> list[str]:
    """States at one distance from the start stand in one line. Graphviz's own layers would be twice as many."""
    distance = {START_STATE: 0}
    layers = {0: [START_STATE]}
    for state in states.numbers[1:]:
        distance[state] = distance[states.automaton.first_predecessor(state)] + 1
        layers.setdefault(distance[state], []).append(state)
    return [f"{{ rank=same; {'; '.join(map(str, layer))} }}" for layer in layers.values()]


def _box(words: Wording, states: States, state: StateId) -> Json:
    shown = list(islice(states.items(state), _MOST_ITEMS))
    lines: list[Json] = [
        {"text": text, "isFaint": not item.is_in_kernel} for item in shown for text in _item_lines(words, item)
    ]
    if left_out := states.item_count(state) - len(shown):
        lines.append({"text": f"… {counted(left_out, 'more item')}", "isFaint": True})
    has_conflict = states.has_conflict(state)
    title = f"State {state} · conflict" if has_conflict else f"State {state}"
    columns = max(map(_columns, [title, *(each["text"] for each in lines)]))
    return {
        "state": state,
        "title": title,
        "lines": lines,
        "hasConflict": has_conflict,
        "width": round(columns * _CHARACTER_WIDTH) + 2 * _PADDING,
        "height": (len(lines) + 1) * _LINE_HEIGHT + 2 * _PADDING,
    }


def _item_lines(words: Wording, item: StateItem) -> list[str]:
    """A long item goes on in indented lines."""
    text, names = item_text(words, item), lookahead_names(words, item)
    whole = visible(f"{text}  [{' '.join(names)}]" if names else text)
    return wrap(
        whole,
        _LONGEST_LINE,
        subsequent_indent="    ",
        break_on_hyphens=False,
        max_lines=_LINES_OF_AN_ITEM,
        placeholder=" …",
    )


def _inches(pixels: int) -> str:
    return f"{pixels / _PIXELS_AN_INCH:.3f}"


def _columns(text: str) -> int:
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in text)
