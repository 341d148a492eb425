-- Hides the values of open env files. It only conceals: the text never changes.
local M = {}

local MASK = { { '********', 'Comment' } }
local namespace = vim.api.nvim_create_namespace('envls.cloak')

--- What a line may show before the server has checked it: a comment's marker, and a key that is surely one.
local KEY = vim.regex([[\v\C^[ \t#]*((export\s+)?(\u[A-Z0-9_]*|\l[a-z_.-]*)\s*\=\=@!)?]])

---@alias envls.Part { row: integer, from: integer, to: integer } One line of a value, in bytes.
--- The server's last answer on each buffer. `by_line` goes by a line's text, so that an edit leaves the others as they were.
---@type table<integer, { tick: integer, values: envls.Part[][], by_line: table<string, envls.Part[]> }>
local verdicts = {}
--- The buffers whose changes are followed.
local followed = {}
--- Set by `:Envls cloak`, until Neovim ends.
local toggled

local function is_on()
  if toggled ~= nil then
    return toggled
  end
  return vim.tbl_get(require('envls').config(), 'settings', 'envls', 'cloak') ~= false
end

local function is_env_file(buffer)
  return vim.api.nvim_buf_is_loaded(buffer) and require('envls.buffers').looks_like_env_file(buffer)
end

--- Until the server answers: all but the key of each line that it has not seen.
local function guess(buffer)
  local known, values = verdicts[buffer] and verdicts[buffer].by_line or {}, {}
  for number, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, -1, true)) do
    local _, key_end = KEY:match_str(line)
    for _, part in ipairs(known[line] or { { from = key_end or 0, to = #line } }) do
      table.insert(values, { { row = number - 1, from = part.from, to = part.to } })
    end
  end
  return values
end

--- A cursor that only rests at the start of a line, as on opening, is on no value.
local function is_under_cursor(buffer, value)
  local number, column = unpack(vim.api.nvim_win_get_cursor(0))
  return buffer == vim.api.nvim_get_current_buf() and column > 0 and vim.iter(value):any(function(part)
    return part.row == number - 1 and part.from <= column and column <= part.to
  end)
end

local function draw(buffer)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  if not is_on() then
    return
  end
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    -- As `:setlocal`, so that the window's next buffer is left alone.
    vim.wo[window][0].conceallevel = 2
    vim.wo[window][0].concealcursor = 'nvic'
  end
  local verdict = verdicts[buffer]
  local is_current = verdict and verdict.tick == vim.b[buffer].changedtick
  for _, value in ipairs(is_current and verdict.values or guess(buffer)) do
    for _, part in ipairs(is_under_cursor(buffer, value) and {} or value) do
      if part.from < part.to then
        local mark = { end_col = part.to, conceal = '', virt_text = MASK, virt_text_pos = 'inline' }
        vim.api.nvim_buf_set_extmark(buffer, namespace, part.row, part.from, mark)
      end
    end
  end
end

local function verdict_of(buffer, ranges)
  local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
  local verdict = { tick = vim.b[buffer].changedtick, values = {}, by_line = {} }
  for _, line in ipairs(lines) do
    verdict.by_line[line] = {}
  end
  for _, range in ipairs(ranges) do
    local value = {}
    for row = range.start.line, math.min(range['end'].line, #lines - 1) do
      local line = lines[row + 1]
      local from = row == range.start.line and require('envls.server').byte_of(line, range.start) or 0
      local to = row == range['end'].line and require('envls.server').byte_of(line, range['end']) or #line
      table.insert(value, { row = row, from = from, to = to })
      verdict.by_line[line] = { value[#value] }
    end
    table.insert(verdict.values, value)
  end
  return verdict
end

local function ask(buffer)
  local client = vim.lsp.get_clients({ name = 'envls', bufnr = buffer })[1]
  if not client or not is_on() then
    return
  end
  local tick = vim.b[buffer].changedtick
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  require('envls.server').ask_quietly(client, 'envls/cloak', params, buffer, function(answer)
    if vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].changedtick == tick then
      -- No answer means that it is no env file after all.
      verdicts[buffer] = verdict_of(buffer, answer and answer.ranges or {})
      draw(buffer)
    end
  end)
end

--- `TextChanged` tells only of the current buffer, and a quick fix edits others.
local function follow(buffer)
  local function changed()
    vim.schedule(function()
      M.update(buffer)
    end)
  end
  followed[buffer] = vim.api.nvim_buf_attach(buffer, false, {
    on_lines = changed,
    on_reload = changed,
    on_detach = function()
      followed[buffer], verdicts[buffer] = nil, nil
    end,
  })
end

---@param buffer integer
function M.update(buffer)
  if is_env_file(buffer) then
    if not followed[buffer] then
      follow(buffer)
    end
    draw(buffer)
    ask(buffer)
  elseif followed[buffer] then
    -- It was renamed, or got the type of code.
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  end
end

function M.update_all()
  vim.tbl_map(M.update, vim.api.nvim_list_bufs())
end

function M.toggle()
  toggled = not is_on()
  M.update_all()
  require('envls.server').say(toggled and 'secrets are hidden' or 'secrets are shown')
end

--- These events come before the screen is drawn, so no value is ever on it by mistake.
function M.enable(group)
  vim.api.nvim_create_autocmd({ 'BufWinEnter', 'BufFilePost', 'FileType', 'LspAttach' }, {
    group = group,
    callback = function(event)
      M.update(event.buf)
    end,
  })
  local moves = {
    'BufEnter', 'CursorMoved', 'CursorMovedI', 'FileChangedShellPost', 'TextChanged', 'TextChangedI', 'TextChangedP',
  }
  vim.api.nvim_create_autocmd(moves, {
    group = group,
    callback = function(event)
      for buffer in pairs(followed) do
        -- A buffer that the cursor has left covers its last value again.
        if (buffer == event.buf or event.event == 'BufEnter') and is_env_file(buffer) then
          draw(buffer)
        end
      end
    end,
  })
  M.update_all()
end

return M
