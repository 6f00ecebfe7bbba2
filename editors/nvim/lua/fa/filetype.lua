-- Biologists' FASTA files end in .fa too.
local M = {}

local LINES_READ = 50

---@param buffer integer
---@return string[] lines the first ones, less the blank ones and FASTA's `;` comments
local function opening(buffer)
  return vim.tbl_filter(function(line)
    return line:find("^%s*[^%s;]") ~= nil
  end, vim.api.nvim_buf_get_lines(buffer, 0, LINES_READ, false))
end

---@param buffer integer? absent when only a file's name is known
---@return "fa"|"fasta"
function M.detect(buffer)
  local lines = buffer and vim.api.nvim_buf_is_valid(buffer) and opening(buffer) or {}
  local first, second = lines[1] or "", lines[2] or ""
  if not vim.startswith(first, ">") then
    return "fa"
  end
  -- `>q0 -a-> q1` is a student's start mark, which the server explains; `>primer 5'->3'` has a sequence below it.
  local has_arrow = first:find("->", 1, true) or first:find("→", 1, true)
  local has_sequence = second:find("^[%a*.-]+%s*$")
  return has_arrow and not has_sequence and "fa" or "fasta"
end

return M
