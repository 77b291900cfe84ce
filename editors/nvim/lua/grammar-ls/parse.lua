-- The preview of a parser's run on an input.
local Preview = require("grammar-ls.preview")
local page_view = require("grammar-ls.page")

local M = {}

local VERDICTS = { Accepted = "good", Rejected = "bad" }

--- The lines of tables and trees recede, so that their content stands out.
local function border_marks(line)
  local marks = {}
  for start, stop in line:gmatch("()\226[\148\149][\128-\191]()") do
    local previous = marks[#marks]
    if previous and previous[2] == start - 1 then
      previous[2] = stop - 1
    else
      marks[#marks + 1] = { start - 1, stop - 1, "border" }
    end
  end
  return marks
end

local function to_page(result)
  local page = page_view.plain(vim.split(result.content, "\n", { trimempty = true }))
  local has_verdict = false
  for number, line in ipairs(page.lines) do
    local word = line:match("^%a+")
    if VERDICTS[word] and not has_verdict then
      page.marks[number], has_verdict = { { 0, #word, VERDICTS[word] } }, true
    elseif word and page.lines[number - 1] == "" and not line:find("[.:]") then
      page.marks[number] = { { 0, #line, "heading" } }
      table.insert(page.sections, { name = line, line = number - 1, level = 1 })
    else
      page.marks[number] = border_marks(line)
    end
  end
  return page
end

function M.prompt(default, on_input)
  vim.ui.input({ prompt = "Input to parse: ", default = default }, function(input)
    -- An empty answer is the empty word. Only nil means that the user cancelled.
    if input then
      on_input(input)
    end
  end)
end

local function change_input(preview)
  M.prompt(preview.argument.input, function(input)
    preview:ask(vim.tbl_extend("force", preview.argument, { input = input }))
  end)
end

--- Unless the user has named the parser, only the verdict says which one has run.
local function shown(preview)
  local title = preview.page and preview.page.lines[1]:match("^%a+ by the (%S+) parser")
  local parser = preview.argument.parser or (title and title:lower():gsub("[()]", ""))
  return { parser = parser, input = preview.argument.input }
end

---@type grammar-ls.PreviewKind
local KIND = {
  name = "parse",
  command = "grammar-ls.parse",
  hints = "i change the input · x export · q close",
  to_page = to_page,
  shown = shown,
  keys = { i = { change_input, "Change the input" } },
}

---@param argument {parser?: string, input?: string} Without an input, the user is asked for one.
function M.open(source, argument, modifiers)
  local function run(input)
    Preview.open(KIND, source, modifiers):ask({ parser = argument.parser, input = input, format = "text" })
  end
  if argument.input then
    run(argument.input)
  else
    M.prompt(nil, run)
  end
end

return M
