-- Which buffers the server hears of. It tells a file's kind by its path, so this only spares the unrelated ones.
local M = {}

local FILE_TYPES = {
  'astro', 'bash', 'cs', 'dockerfile', 'dotenv', 'env', 'eruby', 'go', 'helm', 'java', 'javascript', 'javascriptreact',
  'jproperties', 'python', 'ruby', 'rust', 'sh', 'svelte', 'systemd', 'typescript', 'typescriptreact', 'vue', 'yaml',
  'zsh', 'blade', 'php',
}

local FILE_NAMES = {
  '^%.env', '%.env$', '%.env%.', '^env[._-]', '^%.flaskenv$', '^%.dev%.vars', '^%.gitignore$', '^package%.json$',
  '^appsettings.*%.json$', '^launchSettings%.json$', '^local%.settings%.json$',
}

---@param buffer integer
---@return boolean
function M.is_relevant(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  if vim.bo[buffer].buftype ~= '' or path == '' or path:match('^%a[%w+.-]+://') then
    return false
  end
  -- A compound file type, such as `yaml.docker-compose`, counts as its first part.
  local file_type = vim.bo[buffer].filetype:match('^[^.]*')
  local name = vim.fs.basename(path)
  return vim.list_contains(FILE_TYPES, file_type) or vim.iter(FILE_NAMES):any(function(pattern)
    return name:match(pattern) ~= nil
  end)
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
