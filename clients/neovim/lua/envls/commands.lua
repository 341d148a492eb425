-- `:Envls`. Each subcommand asks the server, which does the work.
local M = {}

local server = require('envls.server')
local say = server.say

local function short_path(uri)
  return vim.fn.fnamemodify(vim.uri_to_fname(uri), ':~:.')
end

local function execute(call, name, argument, on_result)
  server.execute(call.client, name, vim.tbl_extend('keep', argument or {}, { uri = call.uri }), on_result)
end

local function copy_keys(call, missing_only)
  execute(call, 'listKeys', { missingOnly = missing_only }, function(lines)
    vim.fn.setreg('"', lines, 'l')
    if vim.fn.has('clipboard') == 1 then
      vim.fn.setreg('+', lines, 'l')
    end
    say(('copied %d keys'):format(#vim.split(lines, '\n', { trimempty = true })))
  end)
end

--- Empty when the user gives up.
local function ask_secret(prompt)
  local answered, secret = pcall(vim.fn.inputsecret, prompt)
  vim.cmd.redraw()
  return answered and secret or ''
end

local function convert(call, name)
  local passphrase = ask_secret('Passphrase: ')
  if passphrase == '' then
    return
  end
  if name == 'encrypt' and ask_secret('The same again: ') ~= passphrase then
    return say('the passphrases differ, so nothing was written', vim.log.levels.ERROR)
  end
  execute(call, name, { passphrase = passphrase, force = call.bang }, function(written)
    vim.cmd('silent! checktime')
    say('wrote ' .. short_path(written.uri))
  end)
end

local function set_environment(client, name)
  client.settings = vim.tbl_deep_extend('force', client.settings or {}, { envls = { environment = name } })
  client.rpc.notify('workspace/didChangeConfiguration', { settings = client.settings })
end

local subcommands = {
  create = function(call)
    require('envls.status').create(call.client)
  end,
  next = function(call)
    require('envls.status').next(call.client)
  end,
  ['add-missing'] = function(call)
    execute(call, 'addAllMissing')
  end,
  ['copy-keys'] = function(call)
    copy_keys(call, false)
  end,
  ['copy-missing'] = function(call)
    copy_keys(call, true)
  end,
  example = function(call)
    execute(call, 'generateExample')
  end,
  sync = function(call)
    execute(call, 'sync')
  end,
  reference = function(call)
    execute(call, 'setReference')
  end,
  encrypt = function(call)
    convert(call, 'encrypt')
  end,
  decrypt = function(call)
    convert(call, 'decrypt')
  end,
  environment = function(call)
    server.request(call.client, 'envls/overview', vim.empty_dict(), function(overview)
      local choices = { '(default)', unpack(overview.environments) }
      vim.ui.select(choices, { prompt = 'Environment' }, function(choice, position)
        if choice then
          set_environment(call.client, position > 1 and choice or '')
        end
      end)
    end)
  end,
  restart = function(call)
    local client = call.client
    client.rpc.terminate()
    vim.wait(5000, function()
      return vim.lsp.get_client_by_id(client.id) == nil
    end)
    require('envls').attach_all()
  end,
}

local function names()
  local all = { 'cloak', unpack(vim.tbl_keys(subcommands)) }
  table.sort(all)
  return all
end

---@param command { fargs: string[], bang: boolean }
function M.run(command)
  local name, file = unpack(command.fargs)
  -- Values are hidden even where the server does not run, so this must work without it.
  if name == 'cloak' then
    return require('envls.cloak').toggle()
  end
  if not subcommands[name] then
    return say(('no subcommand "%s"; there are %s'):format(name, table.concat(names(), ', ')), vim.log.levels.ERROR)
  end
  local client = vim.lsp.get_clients({ name = 'envls', bufnr = 0 })[1] or vim.lsp.get_clients({ name = 'envls' })[1]
  if not client then
    return say('not running; open a file of the project, or see :checkhealth envls', vim.log.levels.ERROR)
  end
  local path = vim.fn.fnamemodify(file or vim.api.nvim_buf_get_name(0), ':p')
  subcommands[name]({ client = client, uri = vim.uri_from_fname(path), bang = command.bang })
end

function M.complete(lead, line)
  if line:match('Envls!?%s+%S+%s') then
    return vim.fn.getcompletion(lead, 'file')
  end
  return vim.tbl_filter(function(name)
    return vim.startswith(name, lead)
  end, names())
end

return M
