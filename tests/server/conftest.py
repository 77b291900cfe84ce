import pytest_lsp
from lsprotocol import types

from tests.support.command import COMMAND
from tests.support.editor import Editor


@pytest_lsp.fixture(config=pytest_lsp.ClientServerConfig(server_command=COMMAND))
async def client(lsp_client: pytest_lsp.LanguageClient):
    lsp_client.editor = Editor(lsp_client)
    yield
    if lsp_client.capabilities is None:
        await lsp_client.initialize_session(types.InitializeParams(types.ClientCapabilities()))
    await lsp_client.shutdown_session()
