-- Code lenses and inlay hints, which Neovim shows only when asked to.
local server = require("grammar-ls.server")

local M = {}

local function apply_hint_setting(client, buffer)
  if client:supports_method("textDocument/inlayHint", buffer) then
    local is_wanted = vim.tbl_get(client.settings, "grammarLs", "inlayHints") ~= false
    vim.lsp.inlay_hint.enable(is_wanted, { bufnr = buffer })
  end
end

local function keep_lenses_fresh(buffer, group)
  local function refresh()
    if server.client_of(buffer) then
      vim.lsp.codelens.refresh({ bufnr = buffer })
    end
  end
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  -- Neovim drops a refresh while another is under way. New diagnostics mark the end of the server's work on a text.
  vim.api.nvim_create_autocmd({ "BufEnter", "InsertLeave", "TextChanged", "CursorHold", "DiagnosticChanged" }, {
    group = group,
    buffer = buffer,
    callback = refresh,
  })
  vim.schedule(refresh)
end

function M.apply_settings(client)
  for buffer in pairs(client.attached_buffers) do
    apply_hint_setting(client, buffer)
  end
end

function M.register()
  local group = vim.api.nvim_create_augroup("grammar-ls.annotations", {})
  server.on_attach(group, function(client, buffer)
    apply_hint_setting(client, buffer)
    if client:supports_method("textDocument/codeLens", buffer) then
      keep_lenses_fresh(buffer, group)
    end
  end)
end

return M
