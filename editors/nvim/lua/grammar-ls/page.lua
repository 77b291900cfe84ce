-- Puts a page into a buffer and colours it. A page is the result of `grammar-ls.buffer`, and counts from 0.
local GROUPS = require("grammar-ls.highlights").GROUPS

---@class grammar-ls.Page
---@field lines string[]
---@field marks [integer, integer, string, table?][][] By line: first byte, end byte, look and link.
---@field sections {name: string, line: integer, level: integer}[]
---@field grids {header: integer, last: integer}[]
---@field productions? [integer, integer][]

local M = {}

---@type table<integer, grammar-ls.Page>
local pages = {}
local namespace = vim.api.nvim_create_namespace("grammar-ls.page")

-- Only the lines on the screen are coloured, so a long page costs no more than a short one.
vim.api.nvim_set_decoration_provider(namespace, {
  on_win = function(_, _, buffer)
    return pages[buffer] ~= nil
  end,
  on_line = function(_, _, buffer, line)
    for _, mark in ipairs(pages[buffer].marks[line + 1] or {}) do
      if GROUPS[mark[3]] then
        local highlight = { end_col = mark[2], hl_group = GROUPS[mark[3]], ephemeral = true, strict = false }
        vim.api.nvim_buf_set_extmark(buffer, namespace, line, mark[1], highlight)
      end
    end
  end,
})

---@return grammar-ls.Page
function M.plain(lines)
  return { lines = lines, marks = {}, sections = {}, grids = {} }
end

--- The section's first line, counted from 1, and the line after its last.
function M.find_section(page, name)
  for index, section in ipairs(page.sections) do
    if section.name == name then
      local following = page.sections[index + 1]
      return section.line + 1, (following and following.line or #page.lines) + 1
    end
  end
end

--- Where a line of the old page is in the new one: as far into the same section. Lines count from 1.
local function moved(line, old, new)
  local section = vim.iter(old.sections):rfind(function(each)
    return each.line < line
  end)
  local first, stop = M.find_section(new, section and section.name)
  return first and math.min(first + line - 1 - section.line, stop - 1) or line
end

function M.show(buffer, page)
  -- Writing the same lines again would count as a move of the cursor, and close a floating window.
  local shown = pages[buffer]
  if shown and vim.deep_equal(shown.lines, page.lines) then
    pages[buffer] = page
    return
  end
  local views = {}
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    views[window] = vim.api.nvim_win_call(window, vim.fn.winsaveview)
  end
  local old = shown or page
  pages[buffer] = page
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, page.lines)
  vim.bo[buffer].modifiable = false
  for window, view in pairs(views) do
    view.topline, view.lnum = moved(view.topline, old, page), moved(view.lnum, old, page)
    vim.api.nvim_win_call(window, function()
      vim.fn.winrestview(view)
    end)
  end
end

function M.forget(buffer)
  pages[buffer] = nil
end

return M
