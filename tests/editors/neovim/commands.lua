local t = ...

local SOURCE = vim.fn.readfile("blocks.fa")

t.wait_for_server()

local function ask_fa(command)
  vim.cmd("silent write")
  local result = vim.system({ "fa", command, vim.api.nvim_buf_get_name(0), "--format", "json" }):wait()
  assert(result.code == 0, result.stdout .. result.stderr .. t.text())
  return vim.json.decode(result.stdout)
end

local function change_by(command)
  local before = t.text()
  vim.cmd(command)
  t.wait_for(command, function()
    return t.text() ~= before
  end)
end

-- The comment and the claims must survive, and still hold.
local function rewritten_by(command)
  change_by(command)
  for _, kept in ipairs({ SOURCE[1], SOURCE[10], SOURCE[11] }) do
    t.contains(t.text(), kept)
  end
  ask_fa("check")
  return ask_fa("convert")
end

local function shown_by(command)
  local before = t.result()
  vim.cmd(command)
  t.wait_for(command, function()
    return t.result() ~= before
  end)
  return t.result()
end

t.step(":FaRun gives the verdict and the states after each symbol", function()
  local accepted = shown_by("FaRun ab")
  t.contains(accepted, "Accepted. ")
  t.contains(accepted, "\nStart   {p, q, r}\nRead a  {p, q, r}\nRead b  {r}")
  local rejected = shown_by("FaRun ba")
  t.contains(rejected, "Rejected. ")
  t.contains(rejected, "Read a  ∅")
  t.contains(shown_by('FaRun a|"b'), "Rejected. ")
end)

t.step(":FaRun asks for a word, and nothing is ε", function()
  vim.ui.input = function(_, on_confirm)
    on_confirm("")
  end
  local empty = shown_by("FaRun")
  assert(empty:find("^Accepted.*\nStart  {p, q, r}$"), empty)
  shown_by("FaRun b")
  t.same(shown_by("FaRun ε"), empty)
end)

t.step(":FaTable and :FaSteps reuse the window, and q closes it", function()
  assert(shown_by("FaTable"):find("^δ +a +b +ε\n[─ ]+\n→p +{p} "))
  local steps = shown_by("FaSteps dfa")
  assert(steps:find("^The subset construction") and not steps:find("[|\\`]"), steps)
  t.same({ vim.fn.winnr("$"), vim.bo.filetype }, { 2, "fa" })
  vim.cmd("wincmd j | normal q")
  t.same(vim.fn.winnr("$"), 1)
  t.contains(shown_by("FaTable"), "δ")
  vim.cmd("silent only")
end)

t.step(":FaRewrite removes ε, builds the subsets and minimises", function()
  local nfa = rewritten_by("FaRewrite nfa")
  t.same({ nfa.kind, nfa.start, vim.fn.sort(nfa.final) }, { "nfa", { "p" }, { "p", "q", "r" } })
  local dfa = rewritten_by("FaRewrite DFA")
  -- {p}, {p, q, r}, {r} and ∅, each with a transition on a and on b.
  t.same({ dfa.kind, dfa.start, #dfa.states, #dfa.transitions }, { "dfa", { "{p}" }, 4, 8 })
  t.will_choose("Minimise (min)")
  t.same(#rewritten_by("FaRewrite").states, 3)
  vim.cmd("FaRewrite min")
  t.message("Nothing to change")
end)

t.step("the server performs every rewrite that is offered, on the automaton at the cursor", function()
  local operands = { "dfa A", "->*x -a-> x", "dfa B", "->y -a-> *z -a-> y" }
  local needs = {
    complete = { "partial dfa", "->p -a-> *q" },
    expand = { "automaton C = union(A, B)" },
    ["expand.epsilon"] = { "automaton C = union(A, B)" },
  }
  local kinds = vim.fn.getcompletion("FaRewrite ", "cmdline")
  t.same(#kinds, 10)
  for _, kind in ipairs(kinds) do
    local last = needs[kind] or { "enfa", "->p -ε-> q -a-> *r", "lost -a-> r" }
    vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.list_extend(vim.deepcopy(operands), last))
    vim.cmd("normal G")
    change_by("FaRewrite " .. kind)
    t.same(vim.fn.getline(1, #operands), operands)
  end
  t.same(vim.fn.getcompletion("FaSteps d", "cmdline"), { "dfa" })
end)

t.step("a wrong argument and a broken automaton get a reason", function()
  vim.cmd("FaRewrite pda")
  t.message("there is no `pda`. Choose from: nfa, ")
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { "->p -ab-> *q" })
  for _, command in ipairs({ "FaRun a", "FaTable", "FaSteps min", "FaRewrite dfa" }) do
    vim.cmd(command)
    t.message("`ab`")
  end
end)

t.step(":FaAdd keeps the automaton, and adds the result below it", function()
  for _, kind in ipairs({ "nfa", "dfa", "min" }) do
    vim.api.nvim_buf_set_lines(0, 0, -1, true, SOURCE)
    vim.cmd("normal gg")
    change_by("FaAdd " .. kind)
    t.same(vim.fn.getline(1, #SOURCE), SOURCE)
    t.contains(t.text(), " blocks_" .. kind .. "\n")
    ask_fa("check")
  end
end)
