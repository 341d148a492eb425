local M = {}

function M.say(message, level)
  vim.notify('envls: ' .. message, level)
end

--- The protocol counts UTF-16 units, and Neovim bytes.
function M.byte_of(line, position)
  local byte = vim.fn.byteidxcomp(line, position.character, true)
  return byte < 0 and #line or byte
end

local function send(client, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    client:request(...)
  else
    client.request(...)
  end
end

--- For what the user did not ask for. After a failure the screen stays as it is.
function M.ask_quietly(client, method, params, buffer, on_result)
  send(client, method, params, function(failure, result)
    if not failure then
      on_result(result)
    end
  end, buffer)
end

--- A failure is shown to the user.
function M.request(client, method, params, on_result)
  local function handler(failure, result)
    if failure then
      local exists = type(failure.data) == 'table' and failure.data.targetExists
      M.say(failure.message .. (exists and ' Use :Envls! to replace it.' or ''), vim.log.levels.ERROR)
    elseif on_result then
      on_result(result)
    end
  end
  send(client, method, params, handler)
end

function M.execute(client, name, argument, on_result)
  M.request(client, 'workspace/executeCommand', { command = 'envls.' .. name, arguments = { argument } }, on_result)
end

return M
