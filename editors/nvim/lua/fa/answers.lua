-- Adjusts the server's answers where Neovim would show them badly. Most of these requests take no custom handler.
local ui = require("fa.ui")

local M = {}

local REQUEST_FAILED = -32803

---Neovim prints these requests' refusals after their error code, or as "No references found".
local REFUSABLE = { "textDocument/prepareRename", "textDocument/rename", "textDocument/references" }

---Neovim sorts a line's lenses by column, and shuffles those that share one.
---@param lenses lsp.CodeLens[]
local function keep_order(lenses)
  for index = 2, #lenses do
    local before, range = lenses[index - 1].range, lenses[index].range
    if range.start.line == before.start.line then
      range.start.character = before.start.character + 1
    end
  end
end

---@param method string
---@param callback fun(failure: lsp.ResponseError?, answer: any, ...)
---@return fun(failure: lsp.ResponseError?, answer: any, ...)
local function adjusted(method, callback)
  return function(failure, answer, ...)
    if failure and failure.code == REQUEST_FAILED then
      if method == "codeAction/resolve" then
        -- The server has sent the reason as a message too.
        return
      elseif vim.list_contains(REFUSABLE, method) then
        return ui.refuse(failure.message)
      end
    elseif method == "textDocument/codeLens" and type(answer) == "table" then
      keep_order(answer)
    end
    return callback(failure, answer, ...)
  end
end

---@param client vim.lsp.Client
function M.adjust(client)
  local request = client.rpc.request
  client.rpc.request = function(method, params, callback, ...)
    return request(method, params, adjusted(method, callback), ...)
  end
end

return M
