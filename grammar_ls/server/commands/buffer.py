from grammar_ls.server.commands.running import Command

COMMANDS: dict[str, Command] = {}
