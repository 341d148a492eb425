local M = {}

--- The server that was built beside this plugin, else the one on PATH.
local function command()
  local this_file = vim.uv.fs_realpath(debug.getinfo(1, 'S').source:sub(2))
  local bundle = vim.fn.fnamemodify(this_file, ':h:h:h:h:h') .. '/dist/envls.cjs'
  if vim.uv.fs_stat(bundle) then
    return { 'node', bundle, '--stdio' }
  end
  -- The full path is needed on Windows, where npm installs `envls.cmd`.
  local installed = vim.fn.exepath('envls')
  return { installed ~= '' and installed or 'envls', '--stdio' }
end

--- An edit that ends a file with a line end can leave a blank line after it, which the file on disk does not have.
local function drop_added_blank_line(buffer)
  local readable, saved = pcall(vim.fn.readfile, vim.api.nvim_buf_get_name(buffer))
  if vim.api.nvim_buf_get_lines(buffer, -2, -1, true)[1] == '' and not (readable and saved[#saved] == '') then
    vim.api.nvim_buf_set_lines(buffer, -2, -1, true, {})
  end
end

--- Neovim keeps an edit to a file that is not on screen in a hidden buffer, where the program would never see it.
local function save(_, params, context)
  for _, uri in ipairs(params.uris) do
    local buffer = vim.uri_to_bufnr(uri)
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].modified then
      local is_new = not vim.uv.fs_stat(vim.uri_to_fname(uri))
      drop_added_blank_line(buffer)
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd('silent update')
      end)
      -- The server keeps a new env file to its owner, and Neovim has only now created it.
      if is_new then
        local client = vim.lsp.get_client_by_id(context.client_id)
        require('envls.server').execute(client, 'afterEdit', { created = { uri } })
      end
    end
  end
end

--- A code lens runs in its own buffer, and only ASCII stands before a key.
local function show_reads(lens)
  local position = lens.arguments[1].position
  vim.api.nvim_win_set_cursor(0, { position.line + 1, position.character })
  vim.lsp.buf.references({ includeDeclaration = false })
end

local function update_views()
  require('envls.status').update_visible()
  require('envls.cloak').update_all()
end

---@return vim.lsp.ClientConfig
function M.defaults()
  return {
    name = 'envls',
    cmd = command(),
    init_options = { savesEdits = true, showsReads = true, showsStatus = true },
    before_init = function(params, config)
      params.initializationOptions = vim.tbl_extend('keep', config.init_options, (config.settings or {}).envls or {})
    end,
    handlers = { ['envls/didEdit'] = save, ['envls/overviewChanged'] = update_views },
    commands = { ['envls.showReads'] = show_reads },
  }
end

return M
