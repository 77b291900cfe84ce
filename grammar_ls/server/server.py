"""Putting the server together, and running it."""

import logging
import sys
from typing import NoReturn

from grammar_ls.server import (
    code_actions,
    configuration,
    decorations,
    editing,
    hover,
    lifetime,
    navigation,
    synchronization,
)
from grammar_ls.server.commands import registry
from grammar_ls.server.state import GrammarServer, is_an_answer
from grammar_ls.server.workers import Threads, Workers
from grammar_ls.work.memory import collect_garbage_rarely

# With Python's 5 ms, a busy worker delays each of the several hand-overs that one reply needs.
_THREAD_SWITCH_SECONDS = 0.001


def create_server(workers: Workers | None = None) -> GrammarServer:
    server = GrammarServer(workers or Threads())
    for part in (configuration, synchronization, hover, navigation, editing, decorations, code_actions, registry):
        part.register(server)
    return server


def prepare_process() -> None:
    logging.basicConfig(level=logging.ERROR, format="%(name)s: %(message)s")
    logging.root.handlers[0].addFilter(lambda record: not (record.exc_info and is_an_answer(record.exc_info[1])))
    collect_garbage_rarely()


def serve() -> NoReturn:
    sys.setswitchinterval(_THREAD_SWITCH_SECONDS)
    server = create_server()
    lifetime.register(server)
    prepare_process()
    server.start_io()
    lifetime.exit_now(server)
