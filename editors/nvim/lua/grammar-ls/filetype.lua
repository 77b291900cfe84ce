-- Claims the .cfg buffers that hold a grammar, when they are read and while they are typed.
local M = {}

local FILETYPE = "cfg-grammar"
local LINES_A_READ = 1000

local function holds_grammar(buffer)
  local sniff = require("grammar-ls.sniff")
  local chunks, bytes = {}, 0
  for first = 0, vim.api.nvim_buf_line_count(buffer) - 1, LINES_A_READ do
    chunks[#chunks + 1] = table.concat(vim.api.nvim_buf_get_lines(buffer, first, first + LINES_A_READ, false), "\n")
    bytes = bytes + #chunks[#chunks]
    if bytes > 4 * sniff.SNIFFED_CHARACTERS then
      break
    end
  end
  return sniff.is_grammar(table.concat(chunks, "\n"))
end

--- Follows the text of a buffer that nothing has claimed, until someone else sets its file type.
local function watch(buffer)
  local group = vim.api.nvim_create_augroup("grammar-ls.filetype", { clear = false })
  local function stop()
    vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  end
  stop()
  local unclaimed = vim.g.filetype_cfg or "cfg"
  -- Empty if the plugin was loaded so early that Neovim's own detection is still to come.
  local expected = vim.bo[buffer].filetype
  if expected ~= unclaimed and expected ~= "" then
    return
  end

  local is_switching = false
  local function switch(filetype)
    is_switching = true
    vim.bo[buffer].filetype = filetype
    is_switching = false
  end
  local function on(events, callback)
    vim.api.nvim_create_autocmd(events, { group = group, buffer = buffer, nested = true, callback = callback })
  end

  on("FileType", function(event)
    if not is_switching and not (expected == "" and event.match == unclaimed) then
      stop()
    end
    expected = event.match
  end)
  on({ "TextChanged", "TextChangedI" }, function()
    if vim.bo[buffer].filetype ~= FILETYPE and holds_grammar(buffer) then
      switch(FILETYPE)
    end
  end)
  -- The first line of a new configuration file can look like a rule.
  on("BufWritePost", function()
    if vim.bo[buffer].filetype == FILETYPE and not holds_grammar(buffer) then
      switch(unclaimed)
    end
  end)
end

function M.register()
  vim.filetype.add({
    pattern = {
      [".*%.[cC][fF][gG]"] = function(_, buffer)
        return buffer and holds_grammar(buffer) and FILETYPE or nil
      end,
    },
  })
  vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
    group = vim.api.nvim_create_augroup("grammar-ls.filetype", {}),
    pattern = "*.[cC][fF][gG]",
    callback = function(event)
      watch(event.buf)
    end,
  })
end

return M
