-- Builds and loads the parser of grammar/tree-sitter, and reads the queries from there too.
local grammar = require("fa.repository").grammar
local options = require("fa.options")
local ui = require("fa.ui")

local M = {}

local LANGUAGE = "fa"
local COMPILERS = { "cc", "gcc", "clang" }

local loaded = false

---@param folder string
---@param extension string
---@return string[] paths
local function grammar_files(folder, extension)
  local paths = {}
  for name in vim.fs.dir(vim.fs.joinpath(grammar, folder)) do
    if vim.endswith(name, extension) then
      table.insert(paths, vim.fs.joinpath(grammar, folder, name))
    end
  end
  table.sort(paths)
  return paths
end

---@param path string
---@return string
local function read(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

---@type string?
local library

---The library is named after its source, so that an old parser never meets newer queries.
---@return string
local function library_path()
  if not library then
    local digest = vim.fn.sha256(table.concat(vim.tbl_map(read, grammar_files("src", ".c"))))
    library = vim.fs.joinpath(vim.fn.stdpath("data"), "fa", ("parser-%s.so"):format(digest:sub(1, 16)))
  end
  return library
end

local function register()
  -- Neovim 0.10 throws an error where later versions return one.
  local _, failure = vim.treesitter.language.add(LANGUAGE, { path = library_path() })
  assert(not failure, failure)
  for _, path in ipairs(grammar_files("queries", ".scm")) do
    local query = read(path)
    vim.treesitter.query.parse(LANGUAGE, query)
    vim.treesitter.query.set(LANGUAGE, vim.fn.fnamemodify(path, ":t:r"), query)
  end
end

---@return boolean loaded
---@return string? failure absent if the parser is merely not built
function M.load()
  if loaded or not vim.uv.fs_stat(library_path()) then
    return loaded
  end
  local failure
  loaded, failure = pcall(register)
  return loaded, failure
end

---Without a parser, syntax/fa.vim colours the buffer.
---@param buffer integer
function M.start(buffer)
  if options.get().treesitter and M.load() then
    vim.treesitter.start(buffer, LANGUAGE)
  end
end

---@param buffer integer
function M.stop(buffer)
  if loaded then
    vim.treesitter.stop(buffer)
  end
end

---@return string[]? command
local function compiler()
  if vim.env.CC and vim.env.CC ~= "" then
    local command = vim.split(vim.env.CC, "%s+", { trimempty = true })
    return vim.fn.executable(command[1] or "") == 1 and command or nil
  end
  for _, name in ipairs(COMPILERS) do
    if vim.fn.executable(name) == 1 then
      return { name }
    end
  end
end

---@param built string
local function install(built)
  local renamed, failure = vim.uv.fs_rename(built, library_path())
  if renamed then
    failure = select(2, M.load())
  end
  if failure then
    return ui.warn("the parser was built, but cannot be used: " .. failure)
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == "fa" then
      M.start(buffer)
    end
  end
  ui.say("the tree-sitter parser is built.")
end

function M.build()
  local command, sources = compiler(), grammar_files("src", ".c")
  if #sources == 0 then
    return ui.warn(("there is no grammar in %s. Install the whole repository: see :help fa-install."):format(grammar))
  elseif not command then
    return ui.warn("building the parser needs a C compiler: cc, gcc, clang or $CC. Highlighting works without it.")
  end
  vim.fn.mkdir(vim.fs.dirname(library_path()), "p")
  -- It gets its name last, so that an interrupted build never passes for a parser.
  local built = ("%s.%d"):format(library_path(), vim.uv.hrtime() % 1e9)
  vim.list_extend(command, { "-shared", "-O2", "-I", vim.fs.joinpath(grammar, "src"), "-o", built })
  vim.list_extend(command, vim.fn.has("win32") == 1 and {} or { "-fPIC" })
  ui.say("building the tree-sitter parser…")
  vim.system(vim.list_extend(command, sources), { text = true }, function(result)
    vim.schedule(function()
      if result.code ~= 0 or result.signal ~= 0 then
        return ui.warn("the parser did not compile. Highlighting works without it.\n" .. result.stderr)
      end
      install(built)
    end)
  end)
end

return M
