-- Prints, for a JSON file with a list of texts, whether each is a grammar.
local texts = vim.json.decode(assert(io.open(arg[1])):read("*a"))
io.stdout:write(vim.json.encode(vim.tbl_map(require("grammar-ls.sniff").is_grammar, texts)))
