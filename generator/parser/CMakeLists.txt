target_sources(marten_generator PRIVATE automaton.c inlining.c lookaheads.c lr0.c parser.c sets.c
               splitting.c table.c)
