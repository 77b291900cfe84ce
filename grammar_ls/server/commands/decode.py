"""`grammar-ls.decode`: the text of a file, for a client that has only its bytes."""

from base64 import b64decode

from pygls.exceptions import JsonRpcInvalidParams

from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import failure
from grammar_ls.server.state import GrammarServer
from grammar_ls.text.decoding import UnreadableFile, decode

_DECODE = "grammar-ls.decode"


async def run_decode(server: GrammarServer, arguments: Arguments) -> dict[str, str | None]:
    name = arguments.required("name", str)
    try:
        data = b64decode(arguments.required("base64", str), validate=True)
    except ValueError:
        raise JsonRpcInvalidParams(f"{_DECODE}: base64 is not in Base64.") from None
    try:
        decoded = await server.workers.run(lambda: decode(data))
    except UnreadableFile as reason:
        raise failure(f"{name} {reason}.") from None
    return {"text": decoded.text, "guess": decoded.guess}
