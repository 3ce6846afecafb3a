target_sources(marten_generator PRIVATE code_set.c lexicon.c lowering.c model.c patterns.c
               precedence.c schema.c scope.c syntax.c transformations.c usage.c values.c)
