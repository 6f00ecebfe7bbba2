local t = ...

t.wait_for_server()

t.step("FASTA stays FASTA, and gets no server", function()
  for index, lines in ipairs({
    { ">chr1 the first", "ACGTNNACGT" },
    { "", "; an old comment", ">protein", "MKV*" },
    { ">primer 5'->3'", "acgt" },
    { ">only a header" },
  }) do
    t.open(("genome%d.fa"):format(index), lines)
    t.same({ index, vim.bo.filetype, t.client() }, { index, "fasta" })
  end
end)

t.step("an automaton is one, however it begins", function()
  for index, lines in ipairs({ {}, { "# a comment" }, { "->q0 -a-> q1" }, { ">q0 -a-> q1", "final q1" } }) do
    t.open(("answer%d.fa"):format(index), lines)
    t.same({ index, vim.bo.filetype }, { index, "fa" })
  end
  t.same(vim.filetype.match({ filename = "unopened.fa" }), "fa")
end)

t.step("another file type takes back the server, the key and the settings", function()
  t.wait_for_server()
  vim.bo.filetype = "fasta"
  t.same({ vim.bo.commentstring, t.own_mapping("grx"), t.client() }, { "", "" })
  vim.cmd("FaTable")
  t.message("this is not an automaton")
end)

t.step("a buffer with no name gets the server once it is saved", function()
  vim.cmd("enew | set filetype=fa")
  vim.cmd("FaTable")
  t.message("Save it first")
  vim.cmd("silent write scratch.txt")
  t.wait_for_server()
end)
