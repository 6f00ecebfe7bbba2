std = "luajit"
-- Options and variables are set through `vim`.
globals = { "vim" }
max_line_length = 120
