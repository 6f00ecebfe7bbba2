-- What happens when a buffer gets the file type `fa`, and when it loses it.
local lenses = require("fa.lenses")
local server = require("fa.server")
local treesitter = require("fa.treesitter")

local M = {}

---@param buffer integer
---@return integer group emptied
local function autocommands(buffer)
  local group = vim.api.nvim_create_augroup("fa", { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  return group
end

---@param buffer integer
function M.enter(buffer)
  treesitter.start(buffer)
  server.attach(buffer)
  -- A buffer may get its name only now.
  vim.api.nvim_create_autocmd("BufWritePost", {
    group = autocommands(buffer),
    buffer = buffer,
    callback = function()
      if not server.client(buffer) then
        server.attach(buffer)
      end
    end,
  })
  lenses.map_key(buffer)
end

---@param buffer integer
function M.leave(buffer)
  autocommands(buffer)
  lenses.unmap_key(buffer)
  treesitter.stop(buffer)
  server.detach(buffer)
end

return M
