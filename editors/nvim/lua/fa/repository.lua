-- The plugin is a folder of fa's repository, which also holds the grammar and the server's source.
local M = {}

local this_file = debug.getinfo(1, "S").source:sub(2)

---Links are followed, since the plugin's folder may be linked into a package.
---@type string
M.root = vim.fn.fnamemodify(vim.uv.fs_realpath(this_file) or this_file, ":p:h:h:h:h:h")

---@type string
M.grammar = vim.fs.joinpath(M.root, "grammar", "tree-sitter")

return M
