-- What happens when a buffer gets the file type `fa`, and when it loses it.
local lenses = require("fa.lenses")
local server = require("fa.server")
local treesitter = require("fa.treesitter")

local M = {}

-- A buffer may get its name only when it is saved, and that drops its own autocommands.
vim.api.nvim_create_autocmd("BufWritePost", {
  group = vim.api.nvim_create_augroup("fa", {}),
  callback = function(event)
    if vim.bo[event.buf].filetype == "fa" and not server.client(event.buf) then
      server.attach(event.buf)
    end
  end,
})

---@param buffer integer
function M.enter(buffer)
  treesitter.start(buffer)
  server.attach(buffer)
  lenses.map_key(buffer)
end

---@param buffer integer
function M.leave(buffer)
  lenses.unmap_key(buffer)
  treesitter.stop(buffer)
  server.detach(buffer)
end

return M
