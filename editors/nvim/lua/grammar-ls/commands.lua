-- The user's commands, and the checks of their arguments.
local generators = require("grammar-ls.generators")
local server = require("grammar-ls.server")

local M = {}

local TABLE_PARSERS = { "ll1", "lr0", "slr1", "lalr1", "ielr1", "lr1" }
local INPUT_PARSERS = vim.list_extend(vim.deepcopy(TABLE_PARSERS), { "earley" })
local CHECKED_PARSERS = vim.list_extend(vim.deepcopy(TABLE_PARSERS), { "auto" })

--- The grammar of the current buffer, which may be one of its previews. Says why if there is none to work on.
local function current_grammar()
  local buffer = vim.b.grammar_ls_source or vim.api.nvim_get_current_buf()
  local problem
  if not server.is_grammar(buffer) and generators.is_generator_file(buffer) then
    problem = "the setting attachToBisonAndLark is off."
  elseif not server.is_grammar(buffer) then
    problem = "this buffer is not a grammar. To treat it as one, :set filetype=cfg-grammar"
  elseif server.is_unnamed(buffer) then
    problem = server.NEEDS_A_NAME
  elseif not server.client_of(buffer) then
    problem = server.problem()
  end
  if problem then
    server.warn(problem)
    return nil
  end
  return buffer
end

local function warn_of_unknown(parser, known)
  server.warn(("%s is not a parser. Choose from %s."):format(parser, table.concat(known, ", ")))
end

local function show_tables(call)
  local parser, state = call.fargs[1], call.fargs[2]
  if parser and not vim.list_contains(TABLE_PARSERS, parser) then
    return warn_of_unknown(parser, TABLE_PARSERS)
  elseif #call.fargs > 2 or (state and (parser == "ll1" or not state:find("^%d+$") or #state > 9)) then
    return server.warn("only the number of a state can follow, and only after an LR parser.")
  end
  local source = current_grammar()
  if source then
    require("grammar-ls.tables").open(source, { parser = parser, row = tonumber(state) }, call.smods)
  end
end

local function show_parse(call)
  local parser, input = call.args:match("^(%S*)%s*(.*)")
  if not vim.list_contains(INPUT_PARSERS, parser) then
    parser, input = nil, call.args
  end
  local source = current_grammar()
  if source then
    require("grammar-ls.parse").open(source, { parser = parser, input = input ~= "" and input or nil }, call.smods)
  end
end

local function choose_parsers(call)
  local names = call.fargs
  for _, name in ipairs(names) do
    if not vim.list_contains(CHECKED_PARSERS, name) then
      return warn_of_unknown(name, CHECKED_PARSERS)
    elseif name == "auto" and #names > 1 then
      return server.warn("give either auto or the names of parsers.")
    end
  end
  local source = current_grammar()
  if source and #names == 0 then
    require("grammar-ls.parsers").pick(source)
  elseif source then
    require("grammar-ls.parsers").set(source, names[1] == "auto" and {} or names)
  end
end

local function transform(source, call)
  if not vim.bo[source].modifiable then
    return server.warn("the grammar cannot be transformed, because 'modifiable' is off.")
  end
  require("grammar-ls.tools").transform(source, call.fargs)
end

local function show_sentences(source, call)
  local argument = { random = false }
  for _, word in ipairs(call.fargs) do
    if word == "random" then
      argument.random = true
    elseif word:find("^[1-9]%d*$") and #word <= 9 and not argument.count then
      argument.count = tonumber(word)
    else
      return server.warn("only the word random and a number of sentences can follow.")
    end
  end
  require("grammar-ls.tools").sentences(source, argument, call.smods)
end

local function compare(source, call)
  require("grammar-ls.tools").compare(source, call.fargs[1], call.smods)
end

local function convert(source, call)
  require("grammar-ls.tools").convert(source, call.fargs, call.smods)
end

local function export(source, call)
  require("grammar-ls.export").run(source, call.args, call.smods)
end

local function complete_export(lead, line, cursor)
  return require("grammar-ls.export").complete(lead, line, cursor)
end

local function draw(source, call)
  require("grammar-ls.tools").diagram(source, call.fargs)
end

local function completing_choices(of)
  return function(lead)
    return require("grammar-ls.completion").choices(of, lead)
  end
end

local function complete_rules(lead)
  return require("grammar-ls.completion").rules(lead)
end

local function complete_unused_parsers(lead, line, cursor)
  local before = line:sub(1, cursor - #lead):match("Grammar%a*(.*)")
  local used = vim.split(before, "%s+", { trimempty = true })
  if used[1] == "auto" then
    return {}
  end
  return vim.tbl_filter(function(parser)
    return vim.startswith(parser, lead) and not vim.list_contains(used, parser)
  end, #used == 0 and CHECKED_PARSERS or TABLE_PARSERS)
end

local function completing(parsers)
  return function(lead, line, cursor)
    local is_first_argument = line:sub(1, cursor):find("Grammar%a*%s+%S*$")
    return vim.tbl_filter(function(parser)
      return is_first_argument and vim.startswith(parser, lead)
    end, parsers)
  end
end

--- A command can come before the server has said that the buffer is a grammar, as in `nvim g.cfg +GrammarTables`.
local function once_decided(command)
  return function(call)
    local buffer = vim.api.nvim_get_current_buf()
    require("grammar-ls.filetype").when_decided(buffer, function()
      if vim.api.nvim_get_current_buf() == buffer then
        command(call)
      end
    end)
  end
end

---@param run fun(source: integer, call: table)
local function register_tool(name, run, nargs, complete, description)
  local command = once_decided(function(call)
    local source = current_grammar()
    if source then
      run(source, call)
    end
  end)
  vim.api.nvim_create_user_command(name, command, { nargs = nargs, complete = complete, desc = description })
end

function M.register()
  vim.api.nvim_create_user_command("GrammarTables", once_decided(show_tables), {
    nargs = "*",
    bar = true,
    complete = completing(TABLE_PARSERS),
    desc = "Show the grammar's parse tables in a split",
  })
  vim.api.nvim_create_user_command("GrammarParse", once_decided(show_parse), {
    nargs = "*",
    complete = completing(INPUT_PARSERS),
    desc = "Run the grammar on an input, and show the steps in a split",
  })
  vim.api.nvim_create_user_command("GrammarParsers", once_decided(choose_parsers), {
    nargs = "*",
    bar = true,
    complete = complete_unused_parsers,
    desc = "Choose the parsers that the grammar is checked with",
  })
  register_tool("GrammarTransform", transform, "*", completing_choices("steps"), "Propose a transformed grammar")
  register_tool("GrammarSentences", show_sentences, "*", completing({ "random" }), "List sentences of the grammar")
  register_tool("GrammarCompare", compare, "?", "file", "Compare the language with that of the saved file, or another")
  register_tool("GrammarConvert", convert, "?", completing_choices("targets"), "Write the grammar for another tool")
  register_tool("GrammarExport", export, "*", complete_export, "Write a table as Markdown, LaTeX or CSV")
  register_tool("GrammarDiagram", draw, "*", complete_rules, "Show railroad diagrams in the browser")
  vim.api.nvim_create_user_command("GrammarCancel", function()
    require("grammar-ls.job").cancel_all()
  end, { desc = "Stop the grammar commands that are under way" })
end

return M
