target_sources(marten_generator PRIVATE actions.c advice.c c_names.c classes.c exits.c stages.c
               holes.c lexer_tables.c parser_tables.c roles.c
               cuts.c phrases.c styles.c traits.c)
