local editor = require("editor")
local scenarios = {}

--- A server inside Neovim with one hint, and one lens that counts the changes.
local function annotating_server(dispatchers)
  local changes, requests, is_closing = 0, 0, false
  local start = { line = 0, character = 0 }
  local function answer(method, params)
    if method == "initialize" then
      return { capabilities = { textDocumentSync = 1, inlayHintProvider = true, codeLensProvider = {} } }
    elseif method == "textDocument/inlayHint" then
      return { { position = start, label = "hint" } }
    elseif method == "textDocument/codeLens" then
      local arguments = { { uri = params.textDocument.uri, show = true } }
      local command = { title = "changes: " .. changes, command = "grammar-ls.tables", arguments = arguments }
      return { { range = { start = start, ["end"] = start }, command = command } }
    elseif method == "workspace/executeCommand" then
      return require("grammar-ls.page").plain({ params.command })
    end
  end
  local function terminate()
    is_closing = true
    dispatchers.on_exit(0, 0)
  end
  return {
    request = function(method, params, callback)
      requests = requests + 1
      vim.schedule_wrap(callback)(nil, answer(method, params))
      return true, requests
    end,
    notify = function(method)
      changes = changes + (method == "textDocument/didChange" and 1 or 0)
      if method == "exit" then
        terminate()
      end
      return true
    end,
    is_closing = function()
      return is_closing
    end,
    terminate = terminate,
  }
end

local function wait_for_screen(part)
  editor.wait(part, function()
    return editor.screen():find(part, 1, true)
  end)
end

function scenarios.lenses_follow_the_text_and_open_the_split()
  vim.lsp.config("grammar-ls", { cmd = annotating_server })
  editor.open_grammar("S -> a")
  wait_for_screen("changes: 0")
  editor.type("$rb")
  wait_for_screen("changes: 1")
  vim.lsp.codelens.run()
  editor.wait_for_text("grammar-ls.buffer")
end

function scenarios.hints_follow_their_setting()
  vim.lsp.config("grammar-ls", { cmd = annotating_server })
  editor.open_grammar("S -> a")
  wait_for_screen("hintS -> a")
  require("grammar-ls").setup({ inlayHints = false })
  editor.equal(vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), false)
  require("grammar-ls").setup({ inlayHints = true })
  wait_for_screen("hintS -> a")
end

return scenarios
