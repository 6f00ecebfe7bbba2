# The globals that Selene knows: those of Lua 5.1, and Neovim's.
base: lua51
globals:
  vim:
    any: true
  # Selene's own list wants a message in every `assert`, and gives the standard streams no methods.
  assert:
    args:
      - type: any
      - type: "..."
        required: false
  io.stdout:
    any: true
  io.stderr:
    any: true
