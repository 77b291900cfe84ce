"""Where we depart from the protocol handling of pygls."""

from typing import Any

from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol


class GrammarProtocol(LanguageServerProtocol):
    # pygls splits lines where LSP does not, and a cancellation never reaches its commands. With these built-in
    # handlers gone, our own get the messages directly.
    lsp_text_document__did_open = None  # type: ignore[assignment]
    lsp_text_document__did_change = None  # type: ignore[assignment]
    lsp_text_document__did_close = None  # type: ignore[assignment]
    lsp_workspace__execute_command = None  # type: ignore[assignment]

    def structure_message(self, data: dict[str, Any]) -> Any:
        """pygls would leave a request with malformed parameters without any reply."""
        try:
            return super().structure_message(data)
        except JsonRpcException as error:
            if "id" in data and "method" in data:
                self._send_response(data["id"], error=error.to_response_error())
            raise
