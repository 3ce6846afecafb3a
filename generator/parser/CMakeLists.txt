target_sources(marten_generator PRIVATE automaton.c flow.c inlining.c lookaheads.c lr0.c parser.c
               sets.c splitting.c states.c table.c)
