"""Following the client's settings. They come with `initialize`, are pushed, or are pulled."""

import asyncio
from collections.abc import Coroutine
from contextlib import suppress

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from grammar_ls.server.diagnostics import refresh_diagnostics
from grammar_ls.server.lifetime import exit_with_process
from grammar_ls.server.settings import SECTION, read_settings
from grammar_ls.server.state import GrammarServer


def register(server: GrammarServer) -> None:
    # The handlers are plain functions: pygls keeps an entry for ever for each async notification handler.
    configuration = _Configuration(server)

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        if params.process_id is not None and server.workers.has_threads:
            exit_with_process(server, params.process_id)
        configuration.apply(params.initialization_options)

    @server.feature(types.INITIALIZED)
    def initialized(_: types.InitializedParams) -> None:
        configuration.ask_for_changes()
        configuration.pull()

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change_configuration(params: types.DidChangeConfigurationParams) -> None:
        configuration.receive(params.settings)


class _Configuration:
    def __init__(self, server: GrammarServer) -> None:
        self._server = server
        self._complaints: list[str] = []
        self._had_section = False
        self._changes = 0
        self._requests: set[asyncio.Future[None]] = set()

    def ask_for_changes(self) -> None:
        """Some clients report a change of settings only to a server that has registered for it."""
        if self._server.capability("workspace.did_change_configuration.dynamic_registration"):
            self._start(self._register())

    def receive(self, settings: object) -> None:
        self._changes += 1
        if isinstance(settings, dict) and SECTION in settings:
            self._had_section = True
            self.apply(settings)
        elif self._server.capability("workspace.configuration"):
            self.pull()
        else:
            self._lose_section()

    def pull(self) -> None:
        if self._server.capability("workspace.configuration"):
            self._start(self._pull(self._changes))

    def apply(self, raw: object) -> None:
        server = self._server
        settings, complaints = read_settings(raw)
        if complaints != self._complaints:
            for complaint in complaints:
                server.tell(f"{complaint} The default is used.", types.MessageType.Warning)
        previous, server.settings, self._complaints = server.settings, settings, complaints
        if settings.parsers != previous.parsers:
            for document in server.documents.values():
                document.configure(server.options)
                refresh_diagnostics(server, document)
        if settings != previous and server.documents and server.capability("workspace.inlay_hint.refresh_support"):
            server.workspace_inlay_hint_refresh(None)

    def _lose_section(self) -> None:
        """Settings that were removed go back to their defaults.

        A client that never had the section keeps its initialization options.
        """
        if self._had_section:
            self.apply(None)

    def _start(self, request: Coroutine[None, None, None]) -> None:
        task = asyncio.ensure_future(request)
        self._requests.add(task)
        task.add_done_callback(self._requests.discard)

    async def _register(self) -> None:
        method = types.WORKSPACE_DID_CHANGE_CONFIGURATION
        registration = types.Registration(method, method, {"section": SECTION})
        with suppress(JsonRpcException):
            await self._server.client_register_capability_async(types.RegistrationParams([registration]))

    async def _pull(self, changes: int) -> None:
        question = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
        try:
            answers = await self._server.workspace_configuration_async(question)
        except JsonRpcException:
            return
        if changes != self._changes:
            return  # newer settings have come meanwhile
        if answers and answers[0]:
            self._had_section = True
            self.apply(answers[0])
        else:
            self._lose_section()
