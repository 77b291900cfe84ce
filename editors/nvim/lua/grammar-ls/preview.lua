-- A split that shows the result of a server command, and asks again whenever the grammar or the settings change.
local page_view = require("grammar-ls.page")
local server = require("grammar-ls.server")
local windows = require("grammar-ls.windows")

---@class grammar-ls.PreviewKind
---@field name string
---@field command string
---@field hints string For the window bar.
---@field to_page fun(result: table): grammar-ls.Page
---@field shown fun(preview: grammar-ls.Preview): {parser?: string, input?: string} What an export takes over.
---@field keys table<string, [fun(preview: grammar-ls.Preview), string]> Each with its description.

---@class grammar-ls.Preview
---@field kind grammar-ls.PreviewKind
---@field source integer The grammar's buffer.
---@field buffer integer
---@field argument table What the command gets beside the URI.
---@field page? grammar-ls.Page
---@field failure? string Why the page is out of date.
---@field when_shown? fun() Runs once the page for the present argument is there.
local Preview = {}
Preview.__index = Preview

---@type table<string, grammar-ls.Preview>
local previews = {}

function Preview:update_bars()
  for _, window in ipairs(vim.fn.win_findbuf(self.buffer)) do
    local bar = require("grammar-ls.winbar").text(self, window)
    if vim.wo[window].winbar ~= bar then
      vim.wo[window][0].winbar = bar
    end
  end
end

function Preview:receive(error, result)
  if error and self.page then
    -- A half-typed text leaves the last page, and so the reader's place in it.
    self.failure = error.message
  elseif error then
    page_view.show(self.buffer, page_view.plain({ error.message }))
  else
    self.page, self.failure = self.kind.to_page(result), nil
    page_view.show(self.buffer, self.page)
  end
  self:update_bars()
end

--- At most one request is under way, however fast the text changes.
function Preview:refresh()
  local client = server.client_of(self.source)
  if not client then
    return
  elseif self.busy_client == client then
    self.is_outdated = true
    return
  end
  self.busy_client, self.is_outdated = client, false
  local asked = self.argument
  local argument = vim.tbl_extend("error", asked, { uri = vim.uri_from_bufnr(self.source) })
  local call = { command = self.kind.command, arguments = { argument } }
  client:request("workspace/executeCommand", call, function(error, result)
    self.busy_client = nil
    if not vim.api.nvim_buf_is_valid(self.buffer) then
      return
    end
    if server.is_outdated(error) then
      self.is_outdated = true
    elseif asked == self.argument then
      self:receive(error, result)
      local when_shown = self.when_shown
      self.when_shown = nil
      if when_shown and self.page then
        when_shown()
      end
    end
    if self.is_outdated then
      self:refresh()
    end
  end, self.source)
end

function Preview:ask(argument, when_shown)
  self.argument, self.when_shown = argument, when_shown
  self:refresh()
end

function Preview:listen(key)
  local group = vim.api.nvim_create_augroup("grammar-ls.preview." .. self.buffer, {})
  local function on(events, buffer, callback)
    vim.api.nvim_create_autocmd(events, { group = group, buffer = buffer, callback = callback })
  end
  -- Neovim sends a change once typing pauses, whichever way the text was changed.
  on("LspNotify", nil, function(event)
    local method, client = event.data.method, server.client_of(self.source)
    if not client or client.id ~= event.data.client_id then
      return
    end
    local is_new_text = (method == "textDocument/didChange" or method == "textDocument/didOpen")
      and event.data.params.textDocument.uri == vim.uri_from_bufnr(self.source)
    if is_new_text or method == "workspace/didChangeConfiguration" then
      self:refresh()
    end
  end)
  on("WinScrolled", nil, function()
    self:update_bars()
  end)
  on({ "BufDelete", "BufWipeout" }, self.source, function()
    vim.schedule(function()
      -- Renaming a buffer fires these events too.
      if not vim.api.nvim_buf_is_loaded(self.source) then
        self:close()
      end
    end)
  end)
  on("BufWipeout", self.buffer, function()
    previews[key] = nil
    page_view.forget(self.buffer)
    vim.api.nvim_del_augroup_by_id(group)
  end)
end

function Preview:close()
  windows.wipe(self.buffer)
end

--- The preview in the current window, if that has one.
function Preview.current()
  return vim.iter(vim.tbl_values(previews)):find(function(preview)
    return preview.buffer == vim.api.nvim_get_current_buf()
  end)
end

local function export(preview)
  require("grammar-ls.export").run(preview.source, "")
end

local COMMON_KEYS = { x = { export, "Export as Markdown, LaTeX or CSV" }, q = { Preview.close, "Close" } }

local function create(kind, source, key)
  local buffer = windows.scratch(kind.name, source, {})
  local preview = setmetatable({ kind = kind, source = source, buffer = buffer }, Preview)
  page_view.show(buffer, page_view.plain({ "Waiting for the server…" }))
  for lhs, binding in pairs(vim.tbl_extend("keep", kind.keys, COMMON_KEYS)) do
    vim.keymap.set("n", lhs, function()
      binding[1](preview)
    end, { buffer = buffer, nowait = true, desc = binding[2] })
  end
  preview:listen(key)
  return preview
end

--- Goes to the grammar's preview of this kind, and opens it first if need be.
---@param modifiers? table Those of the user's command, such as :vertical.
---@return grammar-ls.Preview
function Preview.open(kind, source, modifiers)
  local key = kind.name .. source
  previews[key] = previews[key] or create(kind, source, key)
  local preview = previews[key]
  local window = vim.fn.bufwinid(preview.buffer)
  if window ~= -1 then
    vim.api.nvim_set_current_win(window)
  else
    windows.split(preview.buffer, modifiers)
    windows.make_plain()
    vim.bo[preview.buffer].filetype = "grammar-" .. kind.name
  end
  preview:update_bars()
  return preview
end

return Preview
