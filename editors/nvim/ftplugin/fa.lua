if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#,://"
-- A wrapped statement would be two broken ones.
vim.opt_local.formatoptions:remove("t")

vim.b.undo_ftplugin = "setlocal commentstring< comments< formatoptions< | call v:lua.require'fa'.leave(bufnr())"

require("fa").enter(vim.api.nvim_get_current_buf())
