-- A student's first minutes, in a Neovim that is set up by the README (arg[1]) and nothing else.

local PATIENCE_MS = 60000

-- 𝜀 takes four bytes and two UTF-16 units, so a column after it exposes a wrong position encoding.
local SOURCE = {
  "# a's, then b's",
  "enfa blocks",
  "start p",
  "final r",
  "",
  "p -a-> p",
  "p -𝜀-> q -𝜀-> r",
  "r -b-> r",
  "",
  'accepts "", "aab"',
  'rejects "ba"',
}

---@return string
local function buffer_text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

---@param what string
---@param condition fun(): any
local function wait_for(what, condition)
  local met = vim.wait(PATIENCE_MS, function()
    return condition() and true or false
  end, 20)
  if not met then
    error(("waited in vain for %s\n%s\n%s"):format(what, buffer_text(), vim.inspect(vim.diagnostic.get(0))), 2)
  end
end

---@param actual any
---@param expected any
local function assert_same(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

---@param text string
---@param part string
local function assert_contains(text, part)
  if not text:find(part, 1, true) then
    error(("expected %q in:\n%s"):format(part, text), 2)
  end
end

---Saves the buffer, and returns what a command of `fa` says about the file. The command must succeed.
---@param command string
---@param ... string
---@return table
local function ask_fa(command, ...)
  vim.cmd("silent write")
  local result = vim.system({ "fa", command, vim.api.nvim_buf_get_name(0), "--format", "json", ... }):wait()
  assert(result.code == 0, result.stdout .. result.stderr .. buffer_text())
  return vim.json.decode(result.stdout)
end

---Applies a rewrite as `gra` would, and checks that the comment and the claims survive it and still hold.
---@param kind string
---@return table automaton
local function rewrite(kind)
  local before = buffer_text()
  vim.api.nvim_win_set_cursor(0, { 2, 0 })
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.kind == "refactor.rewrite.fa." .. kind
    end,
  })
  wait_for("the " .. kind .. " rewrite", function()
    return buffer_text() ~= before
  end)
  for _, kept in ipairs({ SOURCE[1], kind .. " blocks", SOURCE[10], SOURCE[11] }) do
    assert_contains(buffer_text(), kept)
  end
  ask_fa("check")
  return ask_fa("convert")
end

---@param name string
---@param body fun()
local function step(name, body)
  body()
  io.stdout:write("ok: ", name, "\n")
end

step("the README's lines attach the server", function()
  local readme = table.concat(vim.fn.readfile(arg[1]), "\n")
  local setup = assert(readme:match("```lua\n(.-)```"), "the README has no Lua block")
  assert(loadstring(setup, "README.md"))()
  vim.fn.writefile(SOURCE, "blocks.fa")
  vim.cmd("silent edit blocks.fa")
  wait_for("the server", function()
    return #vim.lsp.get_clients({ bufnr = 0, name = "fa" }) == 1
  end)
end)

step("a mistake is marked before it is saved, and unmarked once mended", function()
  local before_mistake = "p -𝜀-> q -"
  vim.api.nvim_buf_set_lines(0, 8, 8, true, { before_mistake .. "ab-> r" })
  wait_for("a diagnostic", function()
    return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
  end)
  local found = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
  assert_same(
    { found.code, found.lnum, found.col, found.end_col },
    { "long-symbol", 8, #before_mistake, #before_mistake + #"ab" }
  )
  vim.api.nvim_buf_set_lines(0, 8, 9, true, {})
  wait_for("the diagnostic to go", function()
    return #vim.diagnostic.get(0) == 0
  end)
end)

step("a hover shows the ε-closure", function()
  vim.api.nvim_win_set_cursor(0, { 7, #"p -𝜀-> " })
  vim.lsp.buf.hover()
  wait_for("the hover window", function()
    return vim.b.lsp_floating_preview
  end)
  local window = vim.b.lsp_floating_preview
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  assert_contains(table.concat(lines, "\n"), "ε-closure(q) = {r, q}")
  vim.api.nvim_win_close(window, true)
end)

step("the NFA action removes the ε-transitions", function()
  local nfa = rewrite("nfa")
  table.sort(nfa.final)
  assert_same({ nfa.kind, nfa.start, nfa.final }, { "nfa", { "p" }, { "p", "q", "r" } })
end)

step("the DFA action builds the subsets", function()
  local dfa = rewrite("dfa")
  -- {p}, {p, q, r}, {r} and ∅, each with a transition on a and on b.
  assert_same({ dfa.kind, dfa.start, #dfa.states, #dfa.transitions }, { "dfa", { "{p}" }, 4, 8 })
end)
