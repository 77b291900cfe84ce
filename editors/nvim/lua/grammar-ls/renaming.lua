-- The server knows a buffer by its name, and Neovim does not always tell it of a new one.
local server = require("grammar-ls.server")

local M = {}

local function reattach(event)
  local buffer = event.buf
  local known_as, client = vim.b[buffer].grammar_ls_name, server.client_of(buffer)
  if client and known_as and known_as ~= vim.api.nvim_buf_get_name(buffer) then
    vim.lsp.buf_detach_client(buffer, client.id)
    vim.lsp.buf_attach_client(buffer, client.id)
  elseif known_as == "" then
    server.start_if_missing(buffer)
  end
end

function M.register()
  local group = vim.api.nvim_create_augroup("grammar-ls.renaming", {})
  server.on_attach(group, function(_, buffer)
    vim.b[buffer].grammar_ls_name = vim.api.nvim_buf_get_name(buffer)
  end)
  vim.api.nvim_create_autocmd({ "BufFilePost", "BufWritePost" }, { group = group, callback = reattach })
end

return M
