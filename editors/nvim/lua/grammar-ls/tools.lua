-- Transform, sentences, compare, convert, export and diagram: each asks the server once, and shows the answer.
local choices = require("grammar-ls.choices")
local job = require("grammar-ls.job")
local report = require("grammar-ls.report")
local server = require("grammar-ls.server")
local windows = require("grammar-ls.windows")

local M = {}

local LINE_ENDS = { unix = "\n", dos = "\r?\n", mac = "[\r\n]" }
local FILETYPES = { [".y"] = "yacc", [".lark"] = "lark", [".tex"] = "tex", [".md"] = "markdown", [".csv"] = "csv" }
local BYTE_ORDER_MARK = "\239\187\191"

local function lines_of(buffer)
  return vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
end

local function split_lines(text, fileformat)
  local lines = vim.split(text, LINE_ENDS[fileformat])
  if #lines > 1 and lines[#lines] == "" then
    table.remove(lines)
  end
  return lines
end

--- Runs `open`, which goes to a new window. The user's next key must not land there by surprise.
local function present(is_awaited, open)
  local window = vim.api.nvim_get_current_win()
  open()
  if not is_awaited and vim.api.nvim_win_is_valid(window) then
    local is_in_another_tab = vim.api.nvim_win_get_tabpage(window) ~= vim.api.nvim_get_current_tabpage()
    vim.api.nvim_set_current_win(window)
    if is_in_another_tab then
      server.tell("the result is in the next tab page. gt goes there.")
    end
  end
end

--- Neovim would write another character in place of an ε that the encoding lacks.
local function encoding_note(source, text)
  local encoding = vim.bo[source].fileencoding
  local is_unicode = encoding == "" or encoding:find("^utf") or encoding:find("^ucs")
  if is_unicode or vim.fn.iconv(vim.fn.iconv(text, "utf-8", encoding), encoding, "utf-8") == text then
    return nil
  end
  return ("The result cannot be saved in %s. Run :set fileencoding=utf-8 before you write it."):format(encoding)
end

local function show_transformed(source, title, old, result)
  if type(result.edit) == "table" then
    vim.list_extend(result.notes, { encoding_note(source, result.text) })
    local new = split_lines(result.text, vim.bo[source].fileformat)
    require("grammar-ls.proposal").show({ source = source, title = title, old = old, new = new, answer = result })
  elseif result.reached then
    server.tell(table.concat({ "there is nothing to change.", unpack(result.notes) }, "\n"))
  else
    report.open("working", source, "LL(1) was not reached. Nothing was changed", result.content)
    -- The reason is at the end.
    vim.cmd("normal! G")
  end
end

function M.transform(source, names)
  choices.choose(source, "steps", names, "Transform the grammar:", function(steps)
    local old = lines_of(source)
    local argument = { steps = choices.names(steps), format = "text" }
    job.run(source, "transform", "Transforming", argument, function(result, is_awaited)
      if not vim.deep_equal(lines_of(source), old) then
        return server.warn(require("grammar-ls.proposal").HAS_CHANGED)
      end
      present(is_awaited, function()
        show_transformed(source, table.concat(argument.steps, " "), old, result)
      end)
    end)
  end)
end

---@param argument {random: boolean, count?: integer}
function M.sentences(source, argument, modifiers)
  argument = vim.tbl_extend("error", argument, { format = "text" })
  job.run(source, "sentences", "Looking for sentences", argument, function(result, is_awaited)
    present(is_awaited, function()
      report.open("sentences", source, "Sentences", result.content, modifiers)
    end)
  end)
end

local function buffer_named(path)
  return vim.fn.bufexists(path) == 1 and vim.fn.bufadd(path) or nil
end

---@param file? string Without one, the saved file.
function M.compare(source, file, modifiers)
  local argument = { format = "text" }
  local path = file and vim.fn.fnamemodify(file, ":p")
  local other = path and buffer_named(path)
  if path and other ~= source then
    argument.other = vim.uri_from_fname(path)
    if other and vim.api.nvim_buf_is_loaded(other) then
      argument.otherText = table.concat(lines_of(other), "\n") .. "\n"
    end
  end
  job.run(source, "compare", "Comparing", argument, function(result, is_awaited)
    present(is_awaited, function()
      local title = "Compared with " .. (argument.other and vim.fs.basename(path) or "the saved file")
      report.open("comparison", source, title, result.content, modifiers)
    end)
  end)
end

--- The grammar's path without its suffix.
local function stem_of(source)
  return vim.fn.fnamemodify(vim.api.nvim_buf_get_name(source), ":r")
end

--- A path that no file and no buffer has.
local function free_path(stem, suffix)
  local path, number = stem .. suffix, 1
  while vim.uv.fs_lstat(path) or buffer_named(path) do
    number = number + 1
    path = ("%s-%d%s"):format(stem, number, suffix)
  end
  return path
end

---@param result {content: string, suffix: string}
local function open_unsaved(stem, result, modifiers)
  local buffer = vim.api.nvim_create_buf(true, false)
  -- A spreadsheet needs the mark in the file, but it must not be yanked with the text.
  local content, marks = result.content:gsub("^" .. BYTE_ORDER_MARK, "")
  vim.bo[buffer].fileencoding, vim.bo[buffer].bomb = "utf-8", marks > 0
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, split_lines(content, "unix"))
  windows.split(buffer, modifiers)
  vim.api.nvim_buf_set_name(buffer, free_path(stem, result.suffix))
  vim.bo[buffer].filetype = FILETYPES[result.suffix] or "cfg-grammar"
  return buffer
end

local function open_converted(source, result, modifiers)
  local buffer = open_unsaved(stem_of(source), result, modifiers)
  if #result.losses > 0 then
    local notes = report.open_notes("losses", buffer, "What is lost · q close", result.losses, "belowright")
    vim.api.nvim_create_autocmd("BufWinLeave", {
      buffer = buffer,
      once = true,
      callback = vim.schedule_wrap(function()
        windows.wipe(notes)
      end),
    })
  end
end

function M.convert(source, names, modifiers)
  choices.choose(source, "targets", names, "Convert the grammar to:", function(targets)
    job.run(source, "convert", "Converting", { to = targets[1].name }, function(result, is_awaited)
      present(is_awaited, function()
        open_converted(source, result, modifiers)
      end)
    end)
  end)
end

---@param argument grammar-ls.Export
function M.export(source, argument, modifiers)
  job.run(source, "export", "Exporting", argument, function(result, is_awaited)
    present(is_awaited, function()
      open_unsaved(("%s-%s"):format(stem_of(source), argument.subject), result, modifiers)
      -- Wrapped lines would hide the columns.
      vim.wo[0][0].wrap = false
    end)
  end)
end

---@param rules string[] None stands for all.
function M.diagram(source, rules)
  -- The server has the page opened, by way of `browser.lua`.
  job.run(source, "diagram", "Drawing", { rules = #rules > 0 and rules or nil, show = true }, function() end)
end

return M
