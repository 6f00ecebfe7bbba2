-- The result window follows the text.
local t = ...

local function write(first, last, lines)
  vim.api.nvim_buf_set_lines(0, first, last, true, lines)
end

local function wait_for_result(pattern)
  t.wait_for(pattern, function()
    return t.result():find(pattern)
  end)
end

t.open("followed.fa", { "nfa N", "->p -a-> *q" })
t.wait_for_server()

t.step("the table follows its automaton, also when another is put above it", function()
  vim.cmd("FaTable")
  wait_for_result("^δ.*→p")
  write(0, 0, { "nfa other", "->x -a-> *y" })
  write(-1, -1, { "q -a-> fresh" })
  wait_for_result("^δ.*→p.*fresh")
end)

t.step("it says that it is old while the text cannot be read", function()
  write(-1, -1, { "q -b" })
  wait_for_result("^Old: .*\nWhy: .*fresh")
  write(-2, -1, { "q -b-> mended" })
  wait_for_result("^δ.*mended")
end)

t.step("it does not pass to another automaton when its own is deleted", function()
  write(2, -1, {})
  wait_for_result("^Old: .*no longer in the file.*mended")
end)

t.step("the steps follow a file that is reloaded, and its next edit", function()
  vim.cmd("FaSteps dfa")
  wait_for_result("^The subset construction.*{x}")
  vim.cmd("silent edit!")
  wait_for_result("^The subset construction.*{p}")
  write(-1, -1, { "q -a-> later" })
  wait_for_result("^The subset construction.*{later}")
end)

t.step("a window that is scrolled down also says that it is old", function()
  local window = vim.fn.bufwinid("fa://result")
  vim.fn.win_execute(window, "normal! Gzt")
  write(-1, -1, { "q -b" })
  wait_for_result("^Old: ")
  t.contains(vim.wo[window].winbar, "Old")
  write(-2, -1, {})
  wait_for_result("^The subset construction")
  t.same(vim.wo[window].winbar, "")
end)
