-- From a fresh clone to a project that starts: the status, the first env file, and each value that it still needs.
local M = {}

local server = require('envls.server')

local function params_for(buffer)
  return { uri = vim.uri_from_bufnr(buffer) }
end

--- Once for each file, whatever comes of it. A prompt would take the keys that the user is typing, so it only tells.
local function offer(absent)
  local marker = vim.fs.joinpath(vim.fn.stdpath('state'), 'envls', 'offered', vim.fn.sha256(absent.uri))
  if not vim.uv.fs_stat(marker) then
    pcall(vim.fn.mkdir, marker, 'p')
    server.say(('there is no %s yet; :Envls create makes it'):format(absent.label))
  end
end

---@param buffer integer
function M.update(buffer)
  local client = vim.lsp.get_clients({ name = 'envls', bufnr = buffer })[1]
  if not client then
    return
  end
  server.ask_quietly(client, 'envls/status', params_for(buffer), buffer, function(status)
    if not vim.api.nvim_buf_is_valid(buffer) then
      return
    end
    local text = status and status.text .. (status.state == 'ready' and ' ✓' or '') or ''
    if text ~= vim.b[buffer].envls_status then
      vim.b[buffer].envls_status = text
      vim.cmd('redrawstatus!')
    end
    if status and status.absent[1] then
      offer(status.absent[1])
    end
  end)
end

function M.update_visible()
  vim.tbl_map(M.update, vim.fn.tabpagebuflist())
end

local function choose(files, prompt, on_choice)
  if #files == 1 then
    return on_choice(files[1])
  end
  local function label_of(file)
    return file.label
  end
  vim.ui.select(files, { prompt = prompt, format_item = label_of }, function(file)
    if file then
      on_choice(file)
    end
  end)
end

local function go_to(location)
  local buffer = vim.uri_to_bufnr(location.uri)
  vim.cmd("normal! m'")
  vim.bo[buffer].buflisted = true
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    vim.cmd('hide buffer ' .. buffer)
  else
    vim.api.nvim_set_current_win(window)
  end
  local start = location.range.start
  local number = math.min(start.line + 1, vim.fn.line('$'))
  vim.api.nvim_win_set_cursor(0, { number, server.byte_of(vim.fn.getline(number), start) })
end

function M.create(client)
  server.request(client, 'envls/status', params_for(0), function(status)
    if not (status and status.absent[1]) then
      return server.say('there is an env file already, or no template to make one from')
    end
    choose(status.absent, 'Create which file?', function(file)
      choose(file.templates, ('Make %s from which template?'):format(file.label), function(template)
        server.execute(client, 'createEnvFile', { template = template.uri }, function()
          go_to({ uri = file.uri, range = { start = { line = 0, character = 0 } } })
          vim.cmd('silent! checktime')
          M.next(client)
        end)
      end)
    end)
  end)
end

function M.next(client)
  local params = params_for(0)
  -- Outside Insert mode the cursor stands on a character, and a blank value lies after the last one.
  params.position = vim.lsp.util.make_position_params(0, 'utf-16').position
  params.position.character = params.position.character + 1
  server.request(client, 'envls/status', params, function(status)
    if status and status.state == 'noEnvFile' then
      return M.create(client)
    elseif not (status and status.next) then
      return server.say(status and status.reason or 'nothing is left to fill in')
    end
    go_to(status.next.location)
    vim.cmd.redraw()
    server.say(status.next.name .. ' ' .. status.next.message)
  end)
end

function M.enable(group)
  local update = vim.schedule_wrap(M.update_visible)
  vim.api.nvim_create_autocmd({ 'LspAttach', 'BufEnter', 'TabEnter' }, { group = group, callback = update })
end

return M
