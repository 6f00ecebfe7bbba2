-- Runs the test file that $FA_TEST names, and lends it these helpers.
local t = {}

local PATIENCE_MS = 60000

local messages = {}

function t.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

function t.wait_for(what, condition)
  local met = vim.wait(PATIENCE_MS, function()
    return condition() and true or false
  end, 20)
  if not met then
    error(("waited in vain for %s\n%s\n%s"):format(what, t.text(), vim.inspect(messages)), 2)
  end
end

function t.same(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

function t.contains(text, part)
  if not text:find(part, 1, true) then
    error(("expected %q in:\n%s"):format(part, text), 2)
  end
end

-- Returns the first unread message that has the part.
function t.message(part)
  local found
  t.wait_for("a message with " .. part, function()
    while not found and messages[1] do
      local message = table.remove(messages, 1)
      found = message:find(part, 1, true) and message
      t.last_message = message
    end
    return found
  end)
  return found
end

function t.result()
  local buffer = vim.fn.bufnr("fa://result")
  return buffer > 0 and t.text(buffer) or ""
end

function t.client()
  return vim.lsp.get_clients({ bufnr = 0, name = "fa" })[1]
end

function t.wait_for_server()
  t.wait_for("the server", t.client)
end

function t.open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("silent edit " .. vim.fn.fnameescape(name))
end

-- What is drawn beside or above the text by the namespaces whose names have the part.
function t.virtual_text(part)
  -- From 0.12, lenses are placed as the window is drawn.
  vim.cmd("redraw")
  local chunks = {}
  for name, namespace in pairs(vim.api.nvim_get_namespaces()) do
    if name:find(part, 1, true) then
      for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })) do
        for _, chunk in ipairs(mark[4].virt_text or (mark[4].virt_lines or {})[1] or {}) do
          table.insert(chunks, chunk[1])
        end
      end
    end
  end
  return table.concat(chunks)
end

-- What a key does in this buffer alone, as opposed to Neovim's defaults.
function t.own_mapping(key)
  local mapping = vim.fn.maparg(key, "n", false, true)
  return mapping.buffer == 1 and mapping.desc or ""
end

function t.health()
  vim.cmd("silent checkhealth fa")
  t.wait_for("the report", function()
    return t.text():find("Highlighting") or t.text():find("parser")
  end)
  local report = t.text()
  vim.cmd("bwipeout!")
  return report
end

-- Answers the next menu with the entry that has the part.
function t.will_choose(part)
  vim.ui.select = function(items, options, on_choice)
    local titles = vim.tbl_map(options.format_item, items)
    for index, title in ipairs(titles) do
      if title:find(part, 1, true) then
        return on_choice(items[index], index)
      end
    end
    error(("no %q in %s"):format(part, vim.inspect(titles)))
  end
end

function t.step(name, body)
  body()
  -- An error in a callback is only printed.
  t.same(vim.v.errmsg, "")
  io.stdout:write("ok: ", vim.env.FA_TEST, ": ", name, "\n")
end

-- conda-forge's Neovim 0.10 lacks the parsers that Neovim ships, and would fail to colour a hover.
local function leave_markdown_plain()
  local start = vim.treesitter.start
  vim.treesitter.start = function(buffer, language)
    if vim.bo[buffer or 0].filetype ~= "markdown" then
      start(buffer, language)
    end
  end
end

function t.main()
  if not vim.api.nvim_get_runtime_file("parser/markdown.*", false)[1] then
    leave_markdown_plain()
  end
  vim.notify = function(message)
    table.insert(messages, message)
  end
  vim.o.report = 10000
  local passed, failure = xpcall(function()
    assert(loadfile(("%s/%s.lua"):format(vim.env.FA_TESTS, vim.env.FA_TEST)))(t)
  end, debug.traceback)
  if not passed then
    io.stderr:write("FAILED: ", failure, "\nLast message: ", t.last_message or "none", "\n")
  end
  vim.cmd(passed and "qall!" or "cquit")
end

return t
