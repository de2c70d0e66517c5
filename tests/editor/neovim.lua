-- Mends, renames and lays out the open file through Neovim's own client, and saves it.

local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, response = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  return assert(response.result, method)
end

local function wait_for_messages(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), "messages")
end

wait_for_messages(1)
local slip = vim.diagnostic.get(0)[1]
assert(slip.lnum == 2 and slip.col == 6, vim.inspect(slip))

vim.api.nvim_win_set_cursor(0, { 3, 9 })
assert(ask("completion").items[1].label == "più")
local fixes = ask("codeAction", { range = vim.lsp.util.make_range_params(0, "utf-16").range })
vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
wait_for_messages(0)

vim.api.nvim_win_set_cursor(0, { 3, 1 })
assert(ask("hover").contents.value == "eta`, Necchi")
assert(ask("definition").range.start.line == 1)
vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "anno" }), "utf-16")
vim.lsp.util.apply_text_edits(ask("formatting"), vim.api.nvim_get_current_buf(), "utf-16")
vim.cmd("wq")
