target_sources(marten_generator PRIVATE automaton.c checks.c flow.c inlining.c lookaheads.c lr0.c
               origin.c owners.c parser.c preferences.c pruning.c roots.c sets.c splitting.c
               states.c substitution.c table.c verdicts.c)
