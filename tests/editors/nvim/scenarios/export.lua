local editor = require("editor")
local scenarios = {}

--- Types keys, and gives the name, the file type and the text of the buffer that they open.
local function exported(keys)
  local before = vim.api.nvim_get_current_buf()
  editor.type(keys)
  editor.wait("the export of " .. keys, function()
    return vim.api.nvim_get_current_buf() ~= before
  end)
  editor.equal({ vim.bo.modified, vim.fn.filereadable(vim.fn.expand("%")) }, { true, 0 })
  return vim.fn.expand("%:t"), vim.bo.filetype, editor.text()
end

local function answer_menus(...)
  local answers = { ... }
  vim.ui.select = function(words, _, on_choice)
    local answer = table.remove(answers, 1)
    assert(vim.list_contains(words, answer))
    on_choice(answer)
  end
end

function scenarios.a_table_is_a_new_buffer_and_a_preview_gives_its_parser_and_input()
  vim.fn.writefile({ "mine" }, "g-sets.csv")
  editor.open_grammar("%parser ll1 lalr1\nS -> a S | ε")
  editor.equal(vim.fn.getcompletion("GrammarExport s", "cmdline"), { "sets", "states" })
  editor.equal(vim.fn.getcompletion("GrammarExport states csv l", "cmdline"), { "lr0", "lalr1", "lr1" })
  editor.equal(vim.fn.getcompletion("GrammarExport trace a ", "cmdline"), {})

  local name, filetype, text = exported(":GrammarExport se<Tab> c<Tab><CR>")
  editor.equal({ name, filetype, text:match("^.-\n.-\n") }, {
    "g-sets-2.csv",
    "csv",
    "Nonterminal,Nullable,FIRST,FOLLOW\nS,yes,a ε,$\n",
  })
  editor.type(":write<CR>:close<CR>")
  editor.equal(io.open("g-sets-2.csv", "rb"):read(6), "\239\187\191Non")
  editor.equal(vim.fn.readfile("g-sets.csv"), { "mine" })

  -- A file that gets the name in the meantime is safe too.
  answer_menus("latex")
  vim.ui.input = function(_, on_input)
    on_input("a")
  end
  name, filetype, text = exported(":GrammarExport trace<CR>")
  editor.equal({ name, filetype }, { "g-trace.tex", "tex" })
  editor.contains(text, [[\subsection*{LL(1) trace}]])
  vim.fn.writefile({ "mine" }, name)
  editor.contains(select(2, pcall(vim.cmd.write)), "E13")
  vim.cmd("bwipeout!")

  editor.type(":GrammarExport sets pdf<CR>")
  editor.wait_for_message("pdf cannot stand here. Choose from markdown, latex, csv")
  editor.type(":GrammarExport trace csv earley a<CR>")
  editor.wait_for_message("The Earley parser has no stack to trace.")

  editor.preview("GrammarParse slr1 a a", "Accepted")
  answer_menus("trace", "csv")
  editor.contains(select(3, exported("x")), '\n1,0,$,a a $,"shift a, go to 2"\n')
  editor.type(":bwipeout!<CR>:1wincmd w<CR>:only<CR>")
  editor.preview("GrammarParse a", "Accepted by the LL(1)")
  editor.contains(select(3, exported(":GrammarExport derivation markdown<CR>")), "| 2    | `a` ")
  editor.type(":bwipeout!<CR>:1wincmd w<CR>:only<CR>")

  editor.preview("GrammarTables", "LALR(1) table")
  editor.contains(select(3, exported(":GrammarExport table markdown<CR>")), "## LL(1) table")
  editor.type(":bwipeout!<CR>:GrammarTables<CR>")
  editor.go_to("LALR(1) table")
  editor.contains(select(3, exported(":GrammarExport table markdown<CR>")), "## LALR(1) table")
end

return scenarios
