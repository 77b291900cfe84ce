local editor = require("editor")
local scenarios = {}

function scenarios.lenses_follow_the_text_and_open_the_split()
  editor.open_grammar("S -> a | b")
  editor.wait_for_screen("LL(1) ✓")
  editor.type("$ra")
  editor.wait_for_screen("LL(1) ✗")
  vim.lsp.codelens.run()
  editor.wait("the tables", function()
    return editor.text():find("Productions", 1, true)
  end)
end

function scenarios.hints_follow_their_setting()
  editor.open_grammar("S -> a")
  editor.wait_for_screen("S -> a 1: {a}")
  require("grammar-ls").setup({ inlayHints = false })
  editor.wait("the hint to go", function()
    return not editor.screen():find("{a}", 1, true)
  end)
  require("grammar-ls").setup({ inlayHints = true })
  editor.wait_for_screen("S -> a 1: {a}")
end

function scenarios.semantic_tokens_tell_symbols_apart()
  editor.open_grammar("S -> A b\nA -> ε")
  local function token_at(column)
    return editor.wait("a semantic token", function()
      return (vim.lsp.semantic_tokens.get_at_pos(0, 0, column) or {})[1]
    end)
  end
  editor.equal({ token_at(5).type, token_at(5).modifiers }, { "type", { nullable = true } })
  editor.equal(token_at(7).type, "enumMember")
end

return scenarios
