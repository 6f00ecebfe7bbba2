-- Keeps the code lenses up with the text. The server refuses a lens that was made for an older one.
local call = require("fa.client").call
local options = require("fa.options")

local M = {}

local PAUSE_MS = 100
local KEY = "grx"
local KEY_DESCRIPTION = "Run a code lens of fa"

---The latest call of `follow` for each buffer. Earlier ones end when they notice.
---@type table<integer, function>
local followers = {}

---@param client vim.lsp.Client
---@param buffer integer
function M.follow(client, buffer)
  if vim.lsp.codelens.enable then
    -- From 0.12, Neovim does this itself.
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end

  local changes = 0
  local refresh

  ---@return boolean
  local function is_wanted()
    return followers[buffer] == refresh and vim.lsp.buf_is_attached(buffer, client.id)
  end

  -- Not `codelens.refresh`: it ignores a call while another is under way, and would miss the last edit.
  function refresh()
    changes = changes + 1
    local change = changes
    vim.defer_fn(function()
      if change == changes and is_wanted() then
        local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
        call(client, "request", "textDocument/codeLens", params, function(failure, lenses, context)
          if change == changes and is_wanted() then
            vim.lsp.codelens.on_codelens(failure, lenses, context)
          end
        end, buffer)
      end
    end, PAUSE_MS)
  end

  followers[buffer] = refresh
  vim.api.nvim_buf_attach(buffer, false, {
    on_reload = refresh,
    on_lines = function()
      refresh()
      return not is_wanted()
    end,
  })
  refresh()
end

---Maps the key unless it has a meaning already.
---@param buffer integer the current one
function M.map_key(buffer)
  if options.get().code_lenses and vim.fn.maparg(KEY, "n") == "" then
    vim.keymap.set("n", KEY, vim.lsp.codelens.run, { buffer = buffer, desc = KEY_DESCRIPTION })
  end
end

---@param buffer integer the current one
function M.unmap_key(buffer)
  if vim.fn.maparg(KEY, "n", false, true).desc == KEY_DESCRIPTION then
    vim.keymap.del("n", KEY, { buffer = buffer })
  end
end

return M
