"""Following the client's documents and settings."""

import asyncio

from lsprotocol import types

from grammar_ls.server.diagnostics import refresh_diagnostics
from grammar_ls.server.documents import OpenDocument
from grammar_ls.server.settings import SECTION, read_settings
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot


def register(server: GrammarServer) -> None:
    # The handlers are plain functions: pygls keeps an entry for ever for each async notification handler.
    requests: set[asyncio.Future[None]] = set()

    def pull_settings() -> None:
        if server.capability("workspace.configuration"):
            request = asyncio.ensure_future(_pull_settings(server))
            requests.add(request)
            request.add_done_callback(requests.discard)

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        _apply_settings(server, params.initialization_options)

    @server.feature(types.INITIALIZED)
    def initialized(_: types.InitializedParams) -> None:
        pull_settings()

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change_configuration(params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict) and SECTION in params.settings:
            _apply_settings(server, params.settings)
        else:
            pull_settings()

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        if item.uri in server.documents:
            server.documents[item.uri].close()
        encoding = types.PositionEncodingKind(server.workspace.position_encoding or "utf-16")
        document = OpenDocument(item.uri, item.version, Snapshot(item.text, server.options), encoding.value)
        server.documents[item.uri] = document
        refresh_diagnostics(server, document)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        if document := server.documents.get(params.text_document.uri):
            document.change(params.content_changes, params.text_document.version)
            refresh_diagnostics(server, document)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        if document := server.documents.pop(params.text_document.uri, None):
            document.close()
            server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(document.uri, []))


async def _pull_settings(server: GrammarServer) -> None:
    question = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
    answers = await server.workspace_configuration_async(question)
    # A client without such a section leaves the initialization options in force.
    if answers and answers[0]:
        _apply_settings(server, answers[0])


def _apply_settings(server: GrammarServer, raw: object) -> None:
    settings, complaints = read_settings(raw)
    for complaint in complaints if complaints != server.complaints else ():
        message = f"{complaint} The default is used."
        server.window_show_message(types.ShowMessageParams(types.MessageType.Warning, message))
    previous, server.settings, server.complaints = server.settings, settings, complaints
    if settings.parsers != previous.parsers:
        for document in server.documents.values():
            document.configure(server.options)
            refresh_diagnostics(server, document)
    if (
        settings.inlay_hints != previous.inlay_hints
        and server.documents
        and server.capability("workspace.inlay_hint.refresh_support")
    ):
        server.workspace_inlay_hint_refresh(None)
