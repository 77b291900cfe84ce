local editor = require("editor")
local scenarios = {}

local function group_at(...)
  editor.go_to(...)
  return (vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), 1), "name"):gsub("^cfgGrammar", ""))
end

function scenarios.each_part_has_its_colour()
  editor.edit(
    "g.cfg",
    [[
%token num /[0-9#']+/
E' -> plus T' '#' | ε  # it's a note
<two words> ::= "a\"b" after | %empty
list: # | item
%accept it's # 1]]
  )
  local expected = {
    { "Directive", "%token" },
    { "Pattern", "#']" },
    { "Head", "E'" },
    { "OwnArrow", "->" },
    { "Name", "plus" },
    { "String", "'#'" },
    { "Empty", "ε" },
    { "Comment", "note" },
    { "Head", "words" },
    { "Name", "after" },
    { "Empty", "%empty" },
    { "Name", "item" },
    { "Sample", "# 1" },
  }
  for _, each in ipairs(expected) do
    editor.equal({ group_at(each[2]), each[2] }, each)
  end
end

function scenarios.comments_toggle_in_the_style_of_the_file()
  editor.edit("hash.cfg", "S -> a\nS -> b")
  editor.type("gcc")
  editor.equal(editor.text(), "# S -> a\nS -> b")
  editor.type("gcc")
  editor.equal(editor.text(), "S -> a\nS -> b")
  editor.edit("slashes.cfg", "// Sums\nS -> a")
  editor.type("jgcc")
  editor.equal(editor.text(), "// Sums\n// S -> a")
end

function scenarios.token_modifiers_survive_a_colour_scheme()
  vim.cmd.colorscheme("habamax")
  editor.equal(vim.api.nvim_get_hl(0, { name = "@lsp.mod.nullable.cfg-grammar" }).italic, true)
  editor.equal(vim.api.nvim_get_hl(0, { name = "@lsp.mod.unreachable.cfg-grammar" }).link, "DiagnosticUnnecessary")
end

return scenarios
