local editor = require("editor")
local scenarios = {}

local SUMS = "%parser slr1\nE → E + E | id"

--- A grammar with two states for each rule.
local function chain(length)
  local rules = { "%parser lalr1" }
  for number = 1, length do
    rules[#rules + 1] = ("N%d -> t%d N%d"):format(number, number, number + 1)
  end
  return table.concat(rules, "\n") .. ("\nN%d -> last"):format(length + 1)
end

function scenarios.squiggle_hover_and_preview_follow_an_edit()
  local source = editor.open_grammar("%parser ll1\nS -> A a\nA -> a | ε")
  local conflict = editor.wait_for_diagnostics({ "ll1-first-follow" })[1]
  editor.equal({ conflict.lnum, conflict.col }, { 2, 9 })
  editor.go_to("A ->")
  editor.contains(editor.hover(), "FOLLOW")
  local preview = editor.preview("GrammarTables", "1 cell with a conflict")
  editor.contains(editor.screen(), "2/3")

  editor.type("<C-w>p2GA<BS>b")
  editor.wait_for_text("no conflict", preview)
  editor.equal(vim.fn.mode(), "i")
  editor.type("<Esc>")
  editor.wait_for_diagnostics({}, source)
end

function scenarios.conflicts_stand_out_and_lead_to_their_production()
  local source = editor.open_grammar(SUMS)
  editor.preview("GrammarTables", "SLR(1) table")
  editor.type("]c")
  editor.equal(editor.text_from_cursor():match("%S+"), "s3/r1")
  vim.wo.cursorline = false
  vim.cmd("redraw")
  local place = vim.fn.screenpos(0, vim.fn.line("."), vim.fn.col("."))
  assert(vim.fn.screenattr(place.row, place.col) ~= vim.fn.screenattr(place.row - 1, place.col))
  editor.type("fr")
  editor.contains(editor.hover(), "E → E + E")
  editor.type("<CR>")
  editor.equal(vim.api.nvim_get_current_buf(), source)
  editor.equal(editor.text_from_cursor(), "E + E | id")
end

function scenarios.a_shift_leads_to_its_state_and_back()
  editor.open_grammar(SUMS)
  editor.preview("GrammarTables", "SLR(1) table")
  editor.go_to("s2")
  editor.contains(editor.hover(), "E → id •")
  editor.type("<CR>")
  editor.wait("state 2", function()
    return editor.text_from_cursor() == "State 2"
  end)
  editor.type("<C-o>")
  editor.equal(editor.text_from_cursor():sub(1, 2), "s2")
end

function scenarios.the_reader_keeps_their_place()
  local source = editor.open_grammar(chain(12))
  local preview = editor.preview("GrammarTables", "State 20")
  editor.go_to("State 9")
  editor.type("zt3j4l")
  local function place()
    return { vim.fn.getline("w0"), vim.fn.winline(), vim.fn.col(".") }
  end
  local before = place()
  vim.api.nvim_buf_set_lines(source, -1, -1, false, { "N13 -> other" })
  editor.wait_for_text("N13 → other", preview)
  editor.equal(place(), before)

  -- Not even a text without any rule loses it.
  local lines = vim.api.nvim_buf_get_lines(source, 0, -1, false)
  vim.api.nvim_buf_set_lines(source, 0, -1, false, {})
  editor.wait("a notice", function()
    return vim.wo.winbar:find("holds no grammar")
  end)
  vim.api.nvim_buf_set_lines(source, 0, -1, false, lines)
  editor.wait("the notice to go", function()
    return not vim.wo.winbar:find("holds no grammar")
  end)
  editor.equal(place(), before)
end

function scenarios.the_header_of_a_table_stays_in_view()
  editor.open_grammar(chain(20))
  editor.preview("GrammarTables", "State 20")
  editor.go_to("State │")
  local header = vim.api.nvim_get_current_line()
  editor.type("8jzt4zl")
  editor.wait("the header", function()
    return vim.wo.winbar:find("#" .. header:sub(5), 1, true)
  end)
end

function scenarios.a_long_table_comes_in_pages()
  editor.open_grammar(chain(300))
  editor.preview("GrammarTables", "States 0 to 199")
  editor.go_to("next ›")
  editor.type("<CR>")
  editor.wait_for_text("States 200 to 399")
  vim.cmd("GrammarTables lalr1 555")
  editor.wait("state 555", function()
    return editor.text_from_cursor() == "State 555"
  end)
  vim.cmd("GrammarTables lalr1 9999")
  editor.wait_for_message("there is no state 9999")
end

function scenarios.one_split_serves_all_parsers()
  local source = editor.edit("g.cfg", SUMS)
  -- The server is still starting.
  editor.preview("GrammarTables ll1", "LL(1) table")
  editor.preview("GrammarTables lr1", "LR(1) table")
  editor.equal(#vim.api.nvim_list_wins(), 2)
  editor.type("q")
  editor.equal({ vim.api.nvim_list_bufs(), vim.wo.winbar }, { { source }, "" })
  editor.equal(vim.fn.getcompletion("GrammarTables lr", "cmdline"), { "lr0", "lr1" })
end

function scenarios.the_preview_closes_with_its_grammar()
  local source = editor.open_grammar(SUMS)
  local preview = editor.preview("GrammarTables", "SLR(1) table")
  vim.cmd.bwipeout(source)
  editor.wait("the preview to close", function()
    return not vim.api.nvim_buf_is_valid(preview)
  end)
end

function scenarios.the_code_action_opens_the_split()
  editor.open_grammar(SUMS)
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.command and action.command.command == "grammar-ls.tables"
    end,
  })
  editor.wait("the split", function()
    return vim.bo.filetype == "grammar-tables"
  end)
  editor.wait_for_text("SLR(1) table")
end

function scenarios.markup_in_a_name_is_text()
  local name = "</script><img src=x onerror=alert(1)>"
  editor.open_grammar(("S -> '%s' | '%%{1+1}'"):format(name))
  editor.contains(editor.hover(), name)
  editor.preview("GrammarTables slr1", "SLR(1) table")
  editor.contains(editor.screen(), name)
  editor.go_to("State │")
  editor.type("2jzt")
  editor.wait("the header in the window bar", function()
    return editor.screen():match("^[^\n]*"):find("%{1+1}", 1, true)
  end)
end

function scenarios.wrong_calls_are_explained()
  vim.cmd("GrammarTables")
  editor.wait_for_message("this buffer is not a grammar")
  editor.open_grammar(SUMS)
  vim.cmd("GrammarTables glr")
  editor.wait_for_message("Choose from ll1, lr0")
  editor.equal(#vim.api.nvim_list_wins(), 1)
end

return scenarios
