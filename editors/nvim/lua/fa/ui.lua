-- Messages, and the window that shows results.
local M = {}

local RESULT_NAME = "fa://result"

---@type integer?
local result_buffer

---@param message string
---@param level integer? one of `vim.log.levels`; INFO if absent
function M.say(message, level)
  vim.notify("fa: " .. message, level or vim.log.levels.INFO)
end

---@param message string
function M.warn(message)
  M.say(message, vim.log.levels.WARN)
end

---The server's message without the rule's code in front, and with a full stop.
---@param message string
---@return string
function M.sentence(message)
  local text = message:gsub("^[%l-]+: ", "")
  return text:find("[.?]$") and text or text .. "."
end

---@param reason string as the server words it
function M.refuse(reason)
  M.warn(M.sentence(reason))
end

---@return boolean
function M.has_result()
  return result_buffer ~= nil and vim.api.nvim_buf_is_loaded(result_buffer)
end

---@return integer
local function buffer_for_results()
  if result_buffer and M.has_result() then
    return result_buffer
  end
  result_buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(result_buffer, RESULT_NAME)
  vim.bo[result_buffer].bufhidden = "wipe"
  vim.keymap.set("n", "q", "<Cmd>quit<CR>", { buffer = result_buffer, nowait = true, desc = "Close" })
  return result_buffer
end

---Replaces the result's lines. Each window that shows them fits itself to them, and keeps its place.
---@param lines string[]
---@param is_old boolean?
function M.update(lines, is_old)
  local buffer = buffer_for_results()
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.bo[buffer].modifiable = false
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    -- The first lines say that a result is old, but the window may be scrolled past them.
    local bar = is_old and vim.fn.line("w0", window) > 1 and "%#WarningMsg#Old: the first lines say why." or ""
    vim.api.nvim_set_option_value("winbar", bar, { win = window, scope = "local" })
    local height = math.min(vim.api.nvim_win_text_height(window, {}).all, math.floor(vim.o.lines / 2))
    vim.api.nvim_win_set_height(window, math.max(1, height))
  end
end

---Shows lines below the text, in place of the last result. The cursor stays, ready for the next command.
---@param lines string[]
---@param wrap boolean false for tables, whose rows it would tear
function M.show(lines, wrap)
  local buffer = buffer_for_results()
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    window = vim.api.nvim_open_win(buffer, false, { split = "below", win = 0, style = "minimal" })
  end
  vim.api.nvim_set_option_value("wrap", wrap, { win = window, scope = "local" })
  vim.api.nvim_set_option_value("linebreak", true, { win = window, scope = "local" })
  M.update(lines)
  vim.api.nvim_win_set_cursor(window, { 1, 0 })
end

return M
