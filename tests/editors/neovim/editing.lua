-- A student's first minutes.
local t = ...

t.wait_for_server()

t.step("a mistake is marked before it is saved, and unmarked once mended", function()
  local before_mistake, errors = "p -𝜀-> q -", { severity = vim.diagnostic.severity.ERROR }
  vim.api.nvim_buf_set_lines(0, 8, 8, true, { before_mistake .. "ab-> r" })
  t.wait_for("a diagnostic", function()
    return vim.diagnostic.get(0, errors)[1]
  end)
  local found = vim.diagnostic.get(0, errors)[1]
  t.same(
    { found.code, found.lnum, found.col, found.end_col },
    { "long-symbol", 8, #before_mistake, #before_mistake + 2 }
  )
  vim.api.nvim_buf_set_lines(0, 8, 9, true, {})
  t.wait_for("the diagnostic to go", function()
    return #vim.diagnostic.get(0) == 0
  end)
end)

t.step("a hover shows the ε-closure", function()
  vim.api.nvim_win_set_cursor(0, { 7, #"p -𝜀-> " })
  vim.cmd("normal K")
  t.wait_for("the hover window", function()
    return vim.b.lsp_floating_preview
  end)
  local window = vim.b.lsp_floating_preview
  t.contains(t.text(vim.api.nvim_win_get_buf(window)), "ε-closure(q) = {q, r}")
  vim.api.nvim_win_close(window, true)
end)

t.step("closures stand beside the text", function()
  t.wait_for("a hint", function()
    return vim.iter(vim.lsp.inlay_hint.get({ bufnr = 0 })):any(function(hint)
      return hint.inlay_hint.label == "ε-closure(q) = {q, r}"
    end)
  end)
end)

t.step("gcc comments a line out and in", function()
  vim.cmd("normal 6Ggcc")
  t.same(vim.fn.getline(6), "# p -a-> p")
  vim.cmd("normal gcc")
  t.same(vim.fn.getline(6), "p -a-> p")
end)

local function wait_for_lens(title)
  t.wait_for(title, function()
    return t.virtual_text("codelens"):find(title, 1, true)
  end)
end

t.step("the lenses stand in the documented order", function()
  wait_for_lens("transitions | Remove ε | Convert to DFA | Minimise | Complete")
end)

t.step("examples that pass have a tick", function()
  t.wait_for("a tick", function()
    return vim.iter(vim.lsp.inlay_hint.get({ bufnr = 0 })):any(function(hint)
      return hint.inlay_hint.label == "✓ passes" and hint.inlay_hint.position.line == 9
    end)
  end)
end)

t.step("a refused rename is a sentence", function()
  vim.api.nvim_win_set_cursor(0, { 6, 0 })
  vim.lsp.buf.rename("q")
  local refusal = t.message("`q`")
  assert(refusal:find("^fa: `q` already .*%.$") and not refusal:find("32803"), refusal)
end)

t.step("an action for an older text is refused once, in a sentence", function()
  vim.ui.select = function(items, _, on_choice)
    vim.api.nvim_buf_set_lines(0, -1, -1, true, { "# later" })
    on_choice(items[1], 1)
  end
  vim.lsp.buf.code_action({ context = { only = { "refactor.rewrite.fa.dfa" }, diagnostics = {} } })
  t.same(t.message("has changed"), "fa: the text has changed since this action was offered: choose it again.")
  vim.cmd("FaDescribe")
  t.contains(t.message("fa: "), "minimal")
  t.same(vim.fn.getline(2), "enfa blocks")
  vim.api.nvim_buf_set_lines(0, -2, -1, true, {})
end)

t.step("the lens follows an edit, and grx runs it", function()
  wait_for_lens("ε-NFA with 3 states")
  vim.api.nvim_buf_set_lines(0, 8, 8, true, { "r -b-> s -b-> r" })
  wait_for_lens("ε-NFA with 4 states")
  t.will_choose("Remove ε")
  vim.cmd("normal 2Ggrx")
  t.wait_for("the NFA", function()
    return vim.fn.getline(2) == "nfa blocks"
  end)
end)

t.step("the DFA action changes the buffer", function()
  t.will_choose("DFA")
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.kind == "refactor.rewrite.fa.dfa"
    end,
  })
  t.wait_for("the DFA", function()
    return vim.fn.getline(2) == "dfa blocks"
  end)
  wait_for_lens("DFA with")
end)

t.step("the lens follows a file that is reloaded", function()
  vim.cmd("silent edit!")
  wait_for_lens("ε-NFA with 3 states")
  vim.api.nvim_buf_set_lines(0, 8, 8, true, { "r -b-> s -b-> u -b-> r" })
  wait_for_lens("ε-NFA with 5 states")
end)

t.step("a second file shares the server, and the options switch hints and lenses off", function()
  local first = t.client().id
  vim.g.fa = { inlay_hints = false, code_lenses = false }
  vim.fn.mkdir("other folder")
  t.open("other folder/é #1.fa", { "->p -ε-> *q" })
  t.wait_for_server()
  vim.cmd("FaDescribe")
  t.message("minimal")
  t.same(t.client().id, first)
  t.same({ vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), t.own_mapping("grx") }, { false, "" })
end)
