target_sources(marten_generator PRIVATE ambiguity.c causes.c conflicts.c derivation.c drawing.c
               ranking.c remedies.c search.c)
