local editor = require("editor")
local scenarios = {}

function scenarios.a_run_follows_the_grammar()
  local source = editor.open_grammar("S -> a S | b")
  local preview = editor.preview("GrammarParse slr1 a b", "Accepted")
  editor.contains(editor.text(), "SLR(1)")
  vim.api.nvim_buf_set_lines(source, 0, -1, false, { "S -> b S | a" })
  editor.wait_for_text("Rejected", preview)
end

function scenarios.the_input_is_asked_for_and_can_be_changed()
  editor.open_grammar("S -> a S | b")
  editor.type(":GrammarParse earley<CR>a<CR>")
  editor.wait_for_text("Rejected")
  editor.type("i b<CR>")
  editor.wait_for_text("Accepted")
end

return scenarios
