-- Whatever goes wrong, a message says what to do.
local t = ...

local PATH = vim.env.PATH

t.wait_for_server()

t.step("a server that dies is reported, and :FaRestart brings it back", function()
  -- The server is idle first, so that Neovim is not writing to it as it dies.
  t.wait_for("the lens", function()
    return t.virtual_text("codelens"):find("states") and next(t.client().requests) == nil
  end)
  local children = vim.api.nvim_get_proc_children(vim.fn.getpid())
  t.same(#children, 1)
  vim.uv.kill(children[1], "sigkill")
  t.message("the server stopped")
  vim.cmd("FaRestart")
  t.wait_for_server()
end)

t.step(":FaRestart replaces a running server, and the lenses follow the new one", function()
  local old = t.client().id
  vim.cmd("FaRestart")
  t.wait_for_server()
  assert(t.client().id ~= old)
  vim.api.nvim_buf_set_lines(0, 8, 8, true, { "r -b-> s -b-> r" })
  t.wait_for("the lens", function()
    return t.virtual_text("codelens"):find("4 states")
  end)
end)

t.step("with no fa on PATH, the plugin says how to get one", function()
  vim.env.PATH = vim.fn.getcwd()
  vim.cmd("FaRestart")
  t.contains(t.message("no `fa` on PATH"), "cargo install --locked --path '" .. vim.fn.resolve(vim.fn.stdpath("data")))
  vim.cmd("FaRun a")
  t.message("no `fa` on PATH")
  t.contains(t.health(), "cargo install")
  vim.cmd("FaBuildParser")
  t.message("needs a C compiler")
  vim.env.PATH = PATH
end)

t.step("an option names another program", function()
  vim.g.fa = { program = "./fa" }
  vim.cmd("FaRestart")
  t.message("vim.g.fa.program is")
  vim.g.fa = { program = "false" }
  t.contains(t.health(), "is another program")
  vim.g.fa = { program = vim.fn.exepath("fa") }
  vim.env.PATH = vim.fn.getcwd()
  vim.cmd("FaRestart")
  t.wait_for_server()
  vim.env.PATH = PATH
end)

t.step("a wrong option is named", function()
  vim.g.fa = { inlay_hint = false }
  vim.cmd("FaRestart")
  t.message("no option `inlay_hint`")
  vim.g.fa = { program = { "fa", "lsp" } }
  t.contains(t.health(), "vim.g.fa.program must be a string")
end)

t.step("a compiler that fails is reported", function()
  vim.env.CC = "false"
  vim.cmd("FaBuildParser")
  t.message("did not compile")
  t.same(vim.b.current_syntax, "fa")
end)
