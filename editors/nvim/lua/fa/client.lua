-- Calls to a client, whose functions became methods in Neovim 0.11.
local M = {}

local has_methods = vim.fn.has("nvim-0.11") == 1

---@param client vim.lsp.Client
---@param name "request"|"stop"|"is_stopped"
---@param ... any
---@return any
function M.call(client, name, ...)
  if has_methods then
    return client[name](client, ...)
  end
  return client[name](...)
end

return M
