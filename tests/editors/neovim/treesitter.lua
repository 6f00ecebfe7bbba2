local t = ...

local function captures_at(line, column)
  vim.treesitter.get_parser(0):parse(true)
  return vim.tbl_map(function(found)
    return found.capture
  end, vim.treesitter.get_captures_at_pos(0, line - 1, column))
end

-- What a Neovim that starts now uses for colours.
local function highlighter_at_next_start(options)
  -- Quitting while a server starts makes Neovim complain, so this one has none.
  options.program = "./absent"
  local report = "lua io.write(vim.b.ts_highlight and 'parser' or vim.b.current_syntax)"
  local command = { vim.v.progpath, "-n", "-i", "NONE", "--headless", "blocks.fa", "-c", report, "-c", "qall!" }
  local result = vim.system(vim.list_extend(command, { "--cmd", "lua vim.g.fa = " .. vim.inspect(options) })):wait()
  assert(not result.stderr:find("Error"), result.stderr)
  return result.stdout
end

t.step(":FaBuildParser switches the open file to tree-sitter", function()
  t.same(vim.b.ts_highlight, nil)
  vim.cmd("FaBuildParser")
  t.message("parser is built")
  t.contains(table.concat(captures_at(1, 0)), "comment")
  t.contains(table.concat(captures_at(2, 0)), "keyword")
  t.same(vim.treesitter.get_parser(0):parse()[1]:root():has_error(), false)
  t.contains(t.health(), "uses the tree-sitter parser")
end)

t.step("a reloaded file keeps the parser, and no second highlighter", function()
  vim.cmd("silent edit")
  t.same({ vim.b.ts_highlight, vim.fn.synID(1, 1, true) }, { true, 0 })
end)

t.step("an automaton folds", function()
  vim.cmd("setlocal foldmethod=expr foldexpr=v:lua.vim.treesitter.foldexpr()")
  t.wait_for("the fold", function()
    return vim.fn.foldlevel(6) > 0
  end)
end)

t.step("the next start uses the parser, unless told not to", function()
  t.same(highlighter_at_next_start({}), "parser")
  t.same(highlighter_at_next_start({ treesitter = false }), "fa")
end)

t.step("after the grammar changes, the syntax file takes over", function()
  vim.fn.writefile({ "// newer" }, require("fa.repository").grammar .. "/src/parser.c", "a")
  t.same(highlighter_at_next_start({}), "fa")
end)
