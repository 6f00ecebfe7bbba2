-- :checkhealth fa
local options = require("fa.options")
local server = require("fa.server")
local treesitter = require("fa.treesitter")

local M = {}

local PATIENCE_MS = 5000

local function check_options()
  local _, problems = options.get()
  for _, problem in ipairs(problems) do
    vim.health.warn(problem, "See :help fa-options")
  end
  if #problems == 0 then
    vim.health.ok("The options are valid.")
  end
end

local function check_program()
  local missing = server.missing()
  if missing then
    return vim.health.error("The server cannot start.", missing)
  end
  local path = vim.fn.exepath(options.get().program)
  local ran, output = pcall(function()
    return vim.system({ path, "--version" }, { text = true }):wait(PATIENCE_MS).stdout
  end)
  local version = ran and output and output:match("^fa (%d%S*)")
  if not version then
    local advice = { "Install fa by " .. server.install_command(), "Or set vim.g.fa.program: see :help fa-options" }
    return vim.health.error(path .. " is broken, or is another program: it gives no version of fa.", advice)
  end
  vim.health.ok(("fa %s is at %s."):format(version, path))
  local client = server.client()
  if client then
    vim.health.ok(("The server is running. Files attached: %d."):format(vim.tbl_count(client.attached_buffers)))
  else
    vim.health.info("The server is not running. It starts when a .fa file is opened, or on :FaRestart.")
  end
  local log = require("vim.lsp.log").get_filename()
  vim.health.info("If it stops, its last words are in " .. log)
end

local function check_highlighting()
  if not options.get().treesitter then
    return vim.health.ok("Highlighting uses the syntax file, since vim.g.fa.treesitter is false.")
  end
  local loaded, failure = treesitter.load()
  if loaded then
    vim.health.ok("Highlighting uses the tree-sitter parser.")
  elseif failure then
    vim.health.warn("The tree-sitter parser does not load: " .. failure, "Run :FaBuildParser")
  else
    vim.health.ok("Highlighting uses the syntax file. :FaBuildParser builds the tree-sitter parser, if you want it.")
  end
end

function M.check()
  vim.health.start("fa")
  check_options()
  check_program()
  check_highlighting()
end

return M
