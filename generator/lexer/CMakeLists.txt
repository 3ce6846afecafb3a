target_sources(marten_generator PRIVATE alphabet.c examples.c lexer.c minimise.c nfa.c shadows.c
               subsets.c thompson.c utf8.c)
