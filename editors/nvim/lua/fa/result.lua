-- Keeps the table, the steps or the run in the result window up with the text, or else says that they are old.
local call = require("fa.client").call
local server = require("fa.server")
local ui = require("fa.ui")

local M = {}

local PAUSE_MS = 150
local METHOD_NOT_FOUND = -32601

---@class fa.View
---@field method string
---@field fields table what the request takes besides the automaton
---@field lines fun(answer: any): string[]? nothing if the answer lacks what the plugin needs
---@field wrap boolean

---An automaton's number from 0, among the titles of all in its file.
---@alias fa.Subject { automaton: integer, automata: string[] }

---@class fa.Result
---@field buffer integer
---@field view fa.View
---@field subject fa.Subject
---@field lines string[]
---@field changes integer

---@type fa.Result?
local shown

---@return string
local function outdated_program()
  return "this `fa` is older than the plugin. Update it by\n  " .. server.install_command() .. "\nthen :FaRestart."
end

---@param buffer integer
---@param method string
---@param params table
---@param on_answer fun(answer: any)
---@param on_refusal fun(reason: string)
local function ask(buffer, method, params, on_answer, on_refusal)
  local client = server.client(buffer)
  if not client then
    return on_refusal("the file is closed, or the server has stopped")
  end
  params = vim.tbl_extend("keep", params, { uri = vim.uri_from_bufnr(buffer) })
  call(client, "request", method, params, function(failure, answer)
    if failure then
      on_refusal(failure.code == METHOD_NOT_FOUND and outdated_program() or failure.message)
    elseif not answer then
      on_refusal("this file is too large for the editor. Use `fa` in a terminal.")
    else
      on_answer(answer)
    end
  end, buffer)
end

---@param buffer integer
---@param view fa.View
---@param automaton integer
---@param on_lines fun(lines: string[])
---@param on_refusal fun(reason: string)
local function fetch(buffer, view, automaton, on_lines, on_refusal)
  ask(buffer, view.method, vim.tbl_extend("error", view.fields, { automaton = automaton }), function(answer)
    local lines = view.lines(answer)
    if lines then
      on_lines(lines)
    else
      on_refusal(outdated_program())
    end
  end, on_refusal)
end

---Finds the automaton by its title, since edits above it change its number. If it was renamed, it keeps its number.
---@param subject fa.Subject
---@param titles string[]
---@return integer?
local function find_again(subject, titles)
  local title = subject.automata[subject.automaton + 1]
  if titles[subject.automaton + 1] == title then
    return subject.automaton
  end
  local found = vim.fn.index(titles, title)
  if found >= 0 then
    return found
  end
  local is_renamed = #titles == #subject.automata
    and not vim.list_contains(subject.automata, titles[subject.automaton + 1])
  return is_renamed and subject.automaton or nil
end

---@param result fa.Result
---@return boolean
local function is_shown(result)
  return shown == result and ui.has_result()
end

---@param result fa.Result
local function refresh_soon(result)
  result.changes = result.changes + 1
  local change = result.changes

  ---@return boolean
  local function is_latest()
    return change == result.changes and is_shown(result)
  end

  ---@param reason string
  local function mark_old(reason)
    if is_latest() then
      local note = "Old: this is for an earlier text.\nWhy: " .. ui.sentence(reason) .. "\n"
      ui.update(vim.list_extend(vim.split(note, "\n"), result.lines), true)
    end
  end

  ---@param now fa.Subject
  local function on_titles(now)
    local automaton = find_again(result.subject, now.automata)
    if not automaton then
      return mark_old("this automaton is no longer in the file")
    end
    fetch(result.buffer, result.view, automaton, function(lines)
      if is_latest() then
        result.subject, result.lines = { automaton = automaton, automata = now.automata }, lines
        ui.update(lines)
      end
    end, mark_old)
  end

  vim.defer_fn(function()
    if is_latest() then
      ask(result.buffer, "fa/diagram", { automaton = result.subject.automaton }, on_titles, mark_old)
    end
  end, PAUSE_MS)
end

---@param result fa.Result
local function follow(result)
  ---@return boolean done true ends the calls
  local function changed()
    refresh_soon(result)
    return shown ~= result
  end
  local function attach()
    vim.api.nvim_buf_attach(result.buffer, false, { on_lines = changed, on_reload = changed, on_detach = changed })
  end
  attach()
  -- `:edit` unloads the buffer, which ends those calls, and a server that has restarted can answer again.
  vim.api.nvim_create_autocmd({ "BufReadPost", "LspAttach" }, {
    group = vim.api.nvim_create_augroup("fa.result", {}),
    buffer = result.buffer,
    callback = function(event)
      if event.event == "BufReadPost" then
        attach()
      end
      refresh_soon(result)
    end,
  })
end

---Shows a view of the automaton at a position, and follows that automaton from then on.
---@param buffer integer
---@param position lsp.Position
---@param view fa.View
function M.open(buffer, position, view)
  local asked_at = vim.b[buffer].changedtick
  ask(buffer, "fa/diagram", { position = position }, function(diagram)
    fetch(buffer, view, diagram.automaton, function(lines)
      if not vim.api.nvim_buf_is_loaded(buffer) then
        return
      end
      local subject = { automaton = diagram.automaton, automata = diagram.automata }
      shown = { buffer = buffer, view = view, subject = subject, lines = lines, changes = 0 }
      ui.show(lines, view.wrap)
      follow(shown)
      if vim.b[buffer].changedtick ~= asked_at then
        refresh_soon(shown)
      end
    end, ui.refuse)
  end, ui.refuse)
end

return M
