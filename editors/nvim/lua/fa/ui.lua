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

---@return integer
local function buffer_for_results()
  if result_buffer and vim.api.nvim_buf_is_loaded(result_buffer) then
    return result_buffer
  end
  result_buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(result_buffer, RESULT_NAME)
  vim.bo[result_buffer].bufhidden = "wipe"
  vim.keymap.set("n", "q", "<Cmd>quit<CR>", { buffer = result_buffer, nowait = true, desc = "Close" })
  return result_buffer
end

---Shows lines below the text, in place of the last result. The cursor stays, ready for the next command.
---@param lines string[]
---@param filetype string
function M.show(lines, filetype)
  local buffer = buffer_for_results()
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.bo[buffer].modifiable = false
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    window = vim.api.nvim_open_win(buffer, false, { split = "below", win = 0 })
  end
  if vim.bo[buffer].filetype ~= filetype then
    vim.bo[buffer].filetype = filetype
  end
  -- Wrapping would tear the rows of a table.
  vim.api.nvim_set_option_value("wrap", filetype ~= "markdown", { win = window, scope = "local" })
  vim.api.nvim_set_option_value("linebreak", true, { win = window, scope = "local" })
  local height = vim.api.nvim_win_text_height(window, {}).all
  vim.api.nvim_win_set_height(window, math.max(1, math.min(height, math.floor(vim.o.lines / 2))))
  vim.api.nvim_win_set_cursor(window, { 1, 0 })
end

return M
