-- Does in Neovim what a user would, with each of the three servers. Any failure ends it with status 1.
local function same(found, wanted)
  assert(vim.deep_equal(found, wanted), vim.inspect(found) .. " is not " .. vim.inspect(wanted))
end

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what)
end

local function wait_for_diagnostics(count)
  wait_for(count .. " diagnostics", function()
    return #vim.diagnostic.get(0) == count
  end)
  return vim.diagnostic.get(0)
end

local function line(number)
  return vim.fn.getline(number)
end

local function go_to(pattern)
  assert(vim.fn.search(pattern, "cw") > 0, "there is no " .. pattern)
end

local function ask(method, params)
  params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), params or {})
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  assert(not reply.error, vim.inspect(reply))
  return reply.result
end

local function change_with(command)
  local tick = vim.b.changedtick
  command()
  wait_for("an edit", function()
    return vim.b.changedtick > tick
  end)
end

local function rename(name)
  change_with(function()
    vim.lsp.buf.rename(name)
  end)
end

local function take_quick_fix()
  vim.api.nvim_win_set_cursor(0, { vim.diagnostic.get(0)[1].lnum + 1, 0 })
  change_with(vim.lsp.buf.code_action)
end

local function go_to_definition()
  local from = vim.fn.line(".")
  vim.lsp.buf.definition()
  wait_for("a jump", function()
    return vim.fn.line(".") ~= from
  end)
  return line(".")
end

vim.ui.select = function(items, _, choose)
  choose(items[1], 1)
end

local function edit_a_grammar()
  vim.cmd("edit größe\\ 100\\%/sums.sablecc")
  local misspelt = wait_for_diagnostics(1)[1]
  same(line(misspelt.lnum + 1):sub(misspelt.col + 1, misspelt.end_col), "numbr")
  take_quick_fix()
  wait_for("the conflict", function()
    return (vim.diagnostic.get(0)[1] or { message = "" }).message:find("ambiguous")
  end)
  take_quick_fix()
  wait_for_diagnostics(0)
  go_to("{one} \\zsnumber")
  same(go_to_definition(), "Tokens number = ['0'..'9']+;")
  rename("digits")
  same(line(3), "  | /*😀*/ {one} digits;")
  go_to("{\\zsadd")
  assert(ask("hover").contents.value:find("sums_AAddSum", 1, true))
  same(ask("documentSymbol")[2].children[1].name, "sum")
end

local function edit_a_program()
  vim.cmd("edit a.calc")
  wait_for_diagnostics(1)
  take_quick_fix()
  wait_for_diagnostics(0)
  vim.lsp.util.apply_text_edits(ask("formatting"), vim.fn.bufnr(), "utf-16")
  same({ line(1), line(2) }, { "print 1;", "print 2;" })
  go_to("print")
  same(ask("completion")[1].label, "print")
  same(vim.list_slice(ask("semanticTokens/full").data, 1, 5), { 0, 0, 5, 0, 0 })
  vim.fn.writefile({ (vim.fn.readfile("calc.sablecc")[1]:gsub("print", "write")) }, "calc.sablecc")
  wait_for("the new grammar", function()
    return #vim.diagnostic.get(0) > 0
  end)
end

local function edit_decaf()
  vim.cmd("edit a.decaf")
  assert(wait_for_diagnostics(1)[1].message:find("did you mean 'total'", 1, true))
  go_to("totl")
  vim.cmd("normal! cwtotal")
  wait_for_diagnostics(0)
  same(go_to_definition(), "int total;")
  rename("sum")
  same({ line(2), line(3) }, { "int sum;", "/*😀*/ sum = sum + 1;" })
  same(#ask("references", { context = { includeDeclaration = true } }), 3)
  same(#ask("foldingRange"), 1)
end

local is_done, failure = xpcall(function()
  vim.o.hidden = true
  edit_a_grammar()
  edit_a_program()
  edit_decaf()
  vim.lsp.stop_client(vim.lsp.get_active_clients())
  wait_for("the servers to end", function()
    return #vim.lsp.get_active_clients() == 0
  end)
end, debug.traceback)
io.stdout:write(is_done and "all three served\n" or failure .. "\n")
vim.cmd(is_done and "quitall!" or "cquit")
