local M = {}

local HAS_LSP_CONFIG = vim.fn.has('nvim-0.11') == 1
local overrides = {}

--- Optional. Call it before a file opens.
---@param options? { cmd?: string[], settings?: { envls: table } } Any fields of a `vim.lsp.ClientConfig`.
function M.setup(options)
  overrides = options or {}
  if HAS_LSP_CONFIG then
    vim.lsp.config('envls', overrides)
  end
end

---@return vim.lsp.ClientConfig
function M.config()
  if HAS_LSP_CONFIG then
    return vim.deepcopy(vim.lsp.config.envls)
  end
  return vim.tbl_deep_extend('force', require('envls.client').defaults(), overrides)
end

--- For a status line: `env: 6 to fill in`, `env ✓`, or nothing for a buffer that envls does not know.
---@return string
function M.status()
  return vim.b.envls_status or ''
end

---@param buffer integer
function M.attach(buffer)
  local buffers = require('envls.buffers')
  if not vim.api.nvim_buf_is_loaded(buffer) or not buffers.is_relevant(buffer) then
    return
  end
  if vim.lsp.is_enabled and not vim.lsp.is_enabled('envls') then
    return
  end
  local config = M.config()
  if type(config.root_dir) ~= 'string' then
    config.root_dir = buffers.root(buffer)
  end
  -- `:checkhealth envls` explains an absent server; an error for each file would only be noise.
  if type(config.cmd) == 'function' or vim.fn.executable(config.cmd[1]) == 1 then
    vim.lsp.start(config, { bufnr = buffer })
  end
end

function M.attach_all()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    M.attach(buffer)
  end
end

function M.enable()
  if HAS_LSP_CONFIG then
    vim.lsp.enable('envls')
  end
  local group = vim.api.nvim_create_augroup('envls', {})
  require('envls.cloak').enable(group)
  require('envls.status').enable(group)
  -- `vim.lsp.enable` waits for a file type, and `.env.local` may never get one.
  vim.api.nvim_create_autocmd({ 'BufReadPost', 'BufNewFile', 'BufFilePost', not HAS_LSP_CONFIG and 'FileType' or nil }, {
    group = group,
    callback = vim.schedule_wrap(function(event)
      M.attach(event.buf)
    end),
  })
  vim.schedule(M.attach_all)
end

return M
