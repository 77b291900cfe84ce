-- The preview of the parse tables, and moving about in it.
local Preview = require("grammar-ls.preview")
local page_view = require("grammar-ls.page")
local server = require("grammar-ls.server")

local M = {}

local function marks_of(preview, line)
  return preview.page and preview.page.marks[line] or {}
end

--- The link under the cursor or right beside it. On a line of a list, the line's first link.
local function link_at_cursor(preview)
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  local first, beside
  for _, mark in ipairs(marks_of(preview, line)) do
    local link = mark[4]
    if link and mark[1] <= column and column < mark[2] then
      return link
    end
    first = first or link
    beside = (column == mark[2] or column == mark[1] - 1) and link or beside
  end
  local is_in_grid = first
    and vim.iter(preview.page.grids):any(function(grid)
      return grid.header < line and line <= grid.last + 1
    end)
  return beside or (not is_in_grid or vim.fn.col(".") <= vim.fn.indent(".")) and first or nil
end

local function jump(line, column)
  vim.cmd("normal! m'")
  vim.api.nvim_win_set_cursor(0, { math.min(line, vim.api.nvim_buf_line_count(0)), column })
end

local function go_to_production(preview, number)
  local place = preview.page.productions[number + 1]
  local window = vim.fn.bufwinid(preview.source)
  if window == -1 then
    vim.cmd("aboveleft sbuffer " .. preview.source)
  else
    vim.api.nvim_set_current_win(window)
  end
  jump(place[1] + 1, place[2])
  vim.cmd("normal! zv")
end

--- Asks for the page that shows the row in full, and goes there.
local function go_to_row(preview, parser, row, section)
  local window = vim.api.nvim_get_current_win()
  preview:ask({ parser = parser, row = row }, function()
    local line = page_view.find_section(preview.page, section)
    if not line then
      server.warn(("there is no state %d."):format(row))
    elseif vim.list_contains(vim.fn.win_findbuf(preview.buffer), window) then
      vim.api.nvim_win_call(window, function()
        jump(line, 0)
        vim.cmd("normal! zt")
      end)
      preview:update_bars()
    end
  end)
end

local function follow_link(preview)
  local link = link_at_cursor(preview)
  if link and link.production then
    go_to_production(preview, link.production)
  elseif link then
    go_to_row(preview, preview.argument.parser, link.row, link.section)
  end
end

--- Shows where a link leads without going there.
local function peek(preview)
  local link, lines = link_at_cursor(preview), nil
  if link and link.production then
    local first, stop = page_view.find_section(preview.page, "productions")
    lines = vim.tbl_filter(function(line)
      return tonumber(line:match("^ *(%d+)  ")) == link.production
    end, vim.list_slice(preview.page.lines, first + 1, stop - 1))
  elseif link then
    local first, stop = page_view.find_section(preview.page, link.section)
    lines = first and vim.list_slice(preview.page.lines, first, stop - 1) or { "On another page. Enter goes there." }
  end
  if lines and #lines > 0 then
    vim.lsp.util.open_floating_preview(lines, "", { border = "rounded", wrap = false, focus_id = "grammar-ls.peek" })
  end
end

local function conflicts(page)
  local places = {}
  for line, marks in ipairs(page.marks) do
    local previous_end
    for _, mark in ipairs(marks) do
      if mark[3] == "conflict" then
        places[#places + 1] = mark[1] ~= previous_end and { line, mark[1] } or nil
        previous_end = mark[2]
      end
    end
  end
  return places
end

local function headings(page)
  return vim
    .iter(page.sections)
    :map(function(section)
      return section.level == 1 and { section.line + 1, 0 } or nil
    end)
    :totable()
end

--- A key that goes to the next (1) or previous (-1) of some places, and wraps around at the ends.
local function stepping(places_in, direction)
  return function(preview)
    local places = preview.page and places_in(preview.page) or {}
    if #places == 0 then
      return vim.notify("No conflict on this page.")
    end
    local ordered = direction == 1 and places or vim.iter(places):rev():totable()
    for _ = 1, vim.v.count1 do
      local line, column = unpack(vim.api.nvim_win_get_cursor(0))
      jump(unpack(vim.iter(ordered):find(function(place)
        return direction * (place[1] ~= line and place[1] - line or place[2] - column) > 0
      end) or ordered[1]))
    end
  end
end

--- The page may have the tables of several parsers. The one at the cursor counts, and else the first.
local function shown(preview)
  local parser
  for _, section in ipairs(preview.page and preview.page.sections or {}) do
    local named = section.name:match("^%l+[01]")
    if named and (not parser or section.line < vim.fn.line(".")) then
      parser = named
    end
  end
  return { parser = preview.argument.parser or parser }
end

---@type grammar-ls.PreviewKind
local KIND = {
  name = "tables",
  command = "grammar-ls.buffer",
  hints = "Enter go to · K peek · ]c conflict · ]] section · x export · q close",
  to_page = function(result)
    return result
  end,
  shown = shown,
  keys = {
    ["<CR>"] = { follow_link, "Go to the production or state" },
    K = { peek, "Show the production or state" },
    ["]c"] = { stepping(conflicts, 1), "Next conflict" },
    ["[c"] = { stepping(conflicts, -1), "Previous conflict" },
    ["]]"] = { stepping(headings, 1), "Next section" },
    ["[["] = { stepping(headings, -1), "Previous section" },
  },
}

---@param argument {parser?: string, row?: integer} A row needs a parser.
function M.open(source, argument, modifiers)
  local preview = Preview.open(KIND, source, modifiers)
  if argument.row then
    go_to_row(preview, argument.parser, argument.row, ("%s row %d"):format(argument.parser, argument.row))
  else
    preview:ask(argument)
  end
end

return M
