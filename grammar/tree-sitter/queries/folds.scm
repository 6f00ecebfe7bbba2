(automaton) @fold
