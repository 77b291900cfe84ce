-- :GrammarExport: its words, the questions for those that are missing, and what a preview adds to them.
local server = require("grammar-ls.server")

local M = {}

---@class grammar-ls.Export
---@field subject? string
---@field format? string
---@field parser? string
---@field input? string

local WORDS = {
  subject = { "table", "sets", "productions", "states", "trace", "derivation" },
  format = { "markdown", "latex", "csv" },
  parser = { "ll1", "lr0", "slr1", "lalr1", "ielr1", "lr1", "earley" },
}
local ORDER = { "subject", "format", "parser" }

local function needs_input(subject)
  return subject == "trace" or subject == "derivation"
end

--- Only two parsers lack something: LL(1) has no states, and Earley has nothing but a derivation.
local function suits(parser, subject)
  return not (parser == "ll1" and subject == "states") and not (parser == "earley" and subject ~= "derivation")
end

--- The words may come in any order. Also gives the text from the first word that is none of them.
---@return grammar-ls.Export, string
local function read_words(text)
  local argument = {}
  while true do
    local word, rest = text:match("^%s*(%S*)%s*(.*)")
    local field = vim.iter(ORDER):find(function(each)
      return not argument[each] and vim.list_contains(WORDS[each], word)
    end)
    if not field then
      return argument, (text:gsub("^%s+", ""))
    end
    argument[field], text = word, rest
  end
end

--- The words that can still follow. The subject is offered alone, since it comes first.
local function next_words(argument)
  local words = {}
  for _, field in ipairs(argument.subject and ORDER or { "subject" }) do
    vim.list_extend(words, argument[field] and {} or WORDS[field])
  end
  return vim.tbl_filter(function(word)
    return suits(word, argument.subject)
  end, words)
end

function M.complete(lead, line, cursor)
  local argument, rest = read_words(line:sub(1, cursor - #lead):match("Grammar%a*(.*)"))
  return vim.tbl_filter(function(word)
    return rest == "" and vim.startswith(word, lead)
  end, next_words(argument))
end

local function choose(argument, field, prompt, on_chosen)
  if argument[field] then
    return on_chosen()
  end
  vim.ui.select(WORDS[field], { prompt = prompt }, function(word)
    argument[field] = word
    if word then
      on_chosen()
    end
  end)
end

local function ask_for_input(argument, on_input)
  if argument.input or not needs_input(argument.subject) then
    return on_input()
  end
  require("grammar-ls.parse").prompt(nil, function(input)
    argument.input = input
    on_input()
  end)
end

---@param text string The command's arguments.
function M.run(source, text, modifiers)
  local argument, rest = read_words(text)
  if rest ~= "" and not needs_input(argument.subject) then
    local words = table.concat(next_words(argument), ", ")
    local advice = words == "" and "Only a trace and a derivation take an input." or ("Choose from %s."):format(words)
    return server.warn(("%s cannot stand here. %s"):format(rest:match("%S+"), advice))
  end
  local preview = require("grammar-ls.preview").current()
  local shown = preview and preview.kind.shown(preview) or {}
  argument.input = rest ~= "" and rest or shown.input
  choose(argument, "subject", "Export:", function()
    argument.parser = argument.parser or (suits(shown.parser, argument.subject) and shown.parser or nil)
    choose(argument, "format", ("Export the %s as:"):format(argument.subject), function()
      ask_for_input(argument, function()
        require("grammar-ls.tools").export(source, argument, modifiers)
      end)
    end)
  end)
end

return M
