-- Is this a grammar at all? A mirror of grammar_ls/syntax/sniff.py, held to the same answers by the tests.
local M = {}

M.SNIFFED_CHARACTERS = 65536

-- Lua's patterns know only bytes. So each character beyond ASCII that is no letter is first replaced by one byte, and
-- the high bytes that remain are letters.
local ARROW_SIGN, SPACE, OTHER_SIGN = "\1", "\v", "\4"
local STAND_INS = {
  ["→"] = ARROW_SIGN,
  ["⟶"] = ARROW_SIGN,
  ["⇒"] = ARROW_SIGN,
  ["⟹"] = ARROW_SIGN,
  ["➔"] = ARROW_SIGN,
  ["➝"] = ARROW_SIGN,
  ["⟨"] = "<",
  ["⟩"] = ">",
  ["’"] = "\2",
  ["′"] = "\3",
  ["\194\160"] = " ",
  ["\239\187\191"] = " ",
}
local PRIMES = "^['\2\3]*()"
local LETTER = "[%w_\128-\255]"

local ARROWS = { "::=", ":==", ":=", "-->", "->", ARROW_SIGN, "==>", "=>", ":", "=" }
local WEAK_ARROWS = { ["==>"] = true, ["=>"] = true, [":"] = true, ["="] = true }
local DIRECTIVES = vim.split("start parser token left right nonassoc precedence expect accept reject notation", " ")

local function stand_in(character)
  if STAND_INS[character] then
    return STAND_INS[character]
  end
  local code = vim.fn.char2nr(character)
  if code >= 0x2080 and code <= 0x2089 then
    return "_" -- a subscript digit
  end
  local is_space = (code >= 0x2000 and code <= 0x200A)
    or vim.list_contains({ 0x85, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000 }, code)
  if is_space then
    return SPACE
  end
  return (code < 0xC0 or (code >= 0x2000 and code < 0x3040)) and OTHER_SIGN or character
end

local function lines_of(text)
  if #text > M.SNIFFED_CHARACTERS then
    text = text:sub(1, vim.str_byteindex(text, "utf-32", M.SNIFFED_CHARACTERS, false))
  end
  text = text:gsub("[\1-\3]", OTHER_SIGN):gsub("[\28-\31]", SPACE):gsub("\t", " ")
  text = text:gsub("–>", ARROW_SIGN):gsub("—>", ARROW_SIGN)
  text = text:gsub("[\194-\244][\128-\191]+", stand_in)
  local lines = {}
  for line in text:gmatch("[^\r\n]+") do
    lines[#lines + 1] = line:match("^.*%S")
  end
  return lines
end

local function unindented(line)
  return line:match("^%s*(.*)")
end

--- The position after the name that starts at `start`, if one does.
local function name_end(text, start)
  local stop = text:match("^" .. LETTER .. "+()", start)
  while stop and text:find("^[-.]" .. LETTER, stop) do
    stop = text:match("^." .. LETTER .. "+()", stop)
  end
  return stop and text:match(PRIMES, stop)
end

local function is_name(text)
  return name_end(text, 1) == #text + 1
end

local function arrow_at(text, start)
  for _, arrow in ipairs(ARROWS) do
    if text:sub(start, start + #arrow - 1) == arrow then
      return arrow
    end
  end
end

local function rule_at(line, start)
  local stop = name_end(line, start) or line:match("^<[^<>]+>()", start)
  if not stop then
    return nil
  end
  local places = { stop }
  if line:sub(stop, stop) == "[" then
    for after_bracket in line:sub(stop):gmatch("%]()") do
      places[#places + 1] = stop + after_bracket - 1
    end
  end
  for index = #places, 1, -1 do
    local place = line:match("^ *()", places[index])
    local arrow = arrow_at(line, place)
    if arrow then
      return { head = line:sub(start, stop - 1), arrow = arrow, body = line:sub(place + #arrow) }
    end
  end
end

local function rule_in(line)
  local after_label = line:match("^%(?%d+[.)] +()") or line:match("^%u?%d+: +()")
  return after_label and rule_at(line, after_label) or rule_at(line, 1)
end

local function is_directive(line)
  return line == "%%"
    or vim.startswith(line, "%% ")
    or line == ".CFG"
    or vim.list_contains(DIRECTIVES, line:match("^%% ?(" .. LETTER .. "+)") or "")
    or line:find("^# *grammar%-ls *:")
    or line:find("^// *grammar%-ls *:")
end

local function count(list, condition)
  return #vim.tbl_filter(condition, list)
end

--- Whether enough of the names after the first are used by the rules of other names.
local function are_linked(rules, one_in)
  local heads, used = {}, {}
  for _, rule in ipairs(rules) do
    heads[rule.head] = true
    for word in rule.body:gmatch("[^%s|()%[%]{}*+?;]+") do
      used[word] = used[word] or word ~= rule.head
    end
  end
  local linked = count(vim.tbl_keys(heads), function(head)
    return head ~= rules[1].head and used[head]
  end)
  return linked > 0 and linked * one_in >= vim.tbl_count(heads) - 1
end

local function are_letters_that_use_each_other(rules)
  local heads, has_capital = {}, false
  for _, rule in ipairs(rules) do
    if not rule.head:find("^%u'?$") then
      return false
    end
    heads[rule.head] = true
  end
  for _, rule in ipairs(rules) do
    for capital in rule.body:gmatch("%u") do
      if not heads[capital] then
        return false
      end
      has_capital = true
    end
  end
  return has_capital
end

local function has_rule_after_dollar(body)
  for start in body:gmatch("%$ *()") do
    local stop = name_end(body, start)
    if stop and body:find("^ *:", stop) then
      return true
    end
  end
  return false
end

local function sort_lines(lines)
  local rules, others, sections = {}, 0, 0
  for index, line in ipairs(lines) do
    local text, following = unindented(line), unindented(lines[index + 1] or "")
    local rule = rule_in(text)
    if not rule and is_name(text) and arrow_at(following, 1) then
      rule = rule_in(text .. " " .. following)
    end
    if rule and not line:find("%$[{(]") then
      rules[#rules + 1] = rule
    elseif line:find("^%[[^%s%]][^%]]*%]$") then
      sections = sections + 1
    elseif #rules > 0 and line:find("^[ |;]") then
      rules[#rules].body = rules[#rules].body .. " " .. line
    else
      others = others + 1
    end
  end
  return rules, others, sections
end

local function has_rules(lines)
  local rules, others, sections = sort_lines(lines)
  local sure = vim.tbl_filter(function(rule)
    return not WEAK_ARROWS[rule.arrow] or (rule.head:find("^<") and rule.arrow ~= "=")
  end, rules)
  if (#sure > 0 and sections == 0 and #sure * 4 + 4 >= others + #rules - #sure) or are_linked(sure, 3) then
    return true
  end
  if #rules == 0 or sections > 0 or others > 2 * #rules then
    return false
  end
  local first = rules[1]
  if (first.head:find("^%u'?$") and #rules <= 3 and first.body:find("%a")) or has_rule_after_dollar(first.body) then
    return true
  end
  if are_letters_that_use_each_other(rules) then
    return true
  end
  local with_bars = count(rules, function(rule)
    return rule.body:find("%f[|]|%f[^|]")
  end)
  return with_bars * 2 >= #rules or are_linked(rules, 3)
end

local function has_counted_lists(lines)
  local function count_at(index)
    return tonumber((lines[index] or ""):match("^%d%d?%d?%d?$"))
  end
  local terminals = count_at(1)
  local nonterminals = terminals and count_at(terminals + 2)
  return nonterminals ~= nil
    and terminals + nonterminals + 4 < #lines
    and not table.concat(lines, "", 1, terminals + 1):find(" ")
end

local function has_arrowless_rules(lines)
  local rules, heads = {}, {}
  for _, line in ipairs(lines) do
    local head, body = line:match("^([^ ]*) ?(.*)")
    if head == "" and #rules > 0 then
      head = rules[#rules].head
    elseif not is_name(head) then
      return false
    end
    rules[#rules + 1] = { head = head, body = body }
    heads[head] = true
  end
  return vim.tbl_count(heads) < #rules and are_linked(rules, 1.5)
end

---@param text string
---@return boolean
function M.is_grammar(text)
  local lines, code = lines_of(text), {}
  for _, line in ipairs(lines) do
    local start = unindented(line)
    if is_directive(start) then
      return true
    elseif not start:find("^[#*]") and not start:find("^/[/*]") then
      code[#code + 1] = line
    end
  end
  if #code == 0 then
    local commented_rules = count(lines, function(line)
      local rule = rule_in(line:match("^[#/ ]*(.*)"))
      return rule and not WEAK_ARROWS[rule.arrow]
    end)
    return commented_rules * 2 > #lines and #lines > 1
  end
  return has_counted_lists(lines) or has_rules(code) or has_arrowless_rules(code)
end

return M
