-- Which buffers the server hears of. It tells a file's kind by its path, so this only spares the unrelated ones.
local M = {}

local FILE_TYPES = {
  'astro', 'bash', 'cs', 'dockerfile', 'dotenv', 'env', 'eruby', 'go', 'helm', 'java', 'javascript', 'javascriptreact',
  'jproperties', 'python', 'ruby', 'rust', 'sh', 'svelte', 'systemd', 'typescript', 'typescriptreact', 'vue', 'yaml',
  'zsh', 'blade', 'php', 'groovy', 'hocon', 'kotlin', 'prisma',
}

local ENV_FILE_NAMES = {
  '^%.env$', '^%.env[._~-]', '%.env$', '%.env[._-]', '^env[._-]', '^dotenv[._-]', '^%.flaskenv', '^%.dev%.vars',
}

local OTHER_FILE_NAMES = {
  '^%.env', '^%.gitignore$', '^package%.json$', '%.erb$', '%.razor$', '%.cshtml$',
  '^appsettings.*%.json$', '^launchSettings%.json$', '^local%.settings%.json$',
  '^application.*%.conf$', '^reference%.conf$',
}

--- What Neovim takes an env file for. `env.ts` has the name of one, and the type of code.
local ENV_FILE_TYPES = { '', 'bash', 'cfg', 'conf', 'config', 'dosini', 'sh', 'template', 'text' }

local function has_name(buffer, patterns)
  local name = vim.fs.basename(vim.api.nvim_buf_get_name(buffer))
  return vim.iter(patterns):any(function(pattern)
    return name:match(pattern) ~= nil
  end)
end

--- A compound file type, such as `yaml.docker-compose`, counts as its first part.
local function file_type_of(buffer)
  return vim.bo[buffer].filetype:match('^[^.]*')
end

local function is_file(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  return vim.bo[buffer].buftype == '' and path ~= '' and not path:match('^%a[%w+.-]+://')
end

---@param buffer integer
---@return boolean
function M.is_relevant(buffer)
  return is_file(buffer)
    and (
      vim.list_contains(FILE_TYPES, file_type_of(buffer))
      or has_name(buffer, ENV_FILE_NAMES)
      or has_name(buffer, OTHER_FILE_NAMES)
    )
end

--- A guess, for the time until the server has answered.
---@param buffer integer
---@return boolean
function M.looks_like_env_file(buffer)
  local file_type = file_type_of(buffer)
  local is_named_so = has_name(buffer, { '^%.env%.', '%.env$' })
    or has_name(buffer, ENV_FILE_NAMES) and vim.list_contains(ENV_FILE_TYPES, file_type)
  return is_file(buffer) and (is_named_so or file_type == 'env' or file_type == 'dotenv')
end

--- The repository; without one, the current folder if it holds the file and is not the home folder or above it.
---@param buffer integer
---@return string|nil
function M.root(buffer)
  local marked = vim.fs.root(buffer, '.git') or vim.fs.root(buffer, '.envls.json')
  if marked then
    return marked
  end
  local folder = vim.fs.normalize(vim.fn.getcwd())
  local function holds(path)
    return vim.startswith(vim.fs.normalize(path) .. '/', (folder:gsub('/?$', '/', 1)))
  end
  return holds(vim.api.nvim_buf_get_name(buffer)) and not holds(vim.uv.os_homedir()) and folder or nil
end

return M
