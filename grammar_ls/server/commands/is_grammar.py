"""`grammar-ls.isGrammar`: whether an editor should treat a file as a grammar. The file need not be open."""

from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot


async def run_is_grammar(server: GrammarServer, arguments: Arguments) -> dict[str, bool]:
    name, text = arguments.required("name", str), arguments.required("text", str)
    snapshot = Snapshot.of_file(name, text)
    is_grammar = await server.workers.run(lambda: snapshot.is_grammar)
    # Neovim 0.12 takes a bare `false` for no result.
    return {"isGrammar": is_grammar}
