target_sources(marten_generator PRIVATE ambiguity.c causes.c conflicts.c customs.c derivation.c
               drawing.c hopes.c ladder.c lookahead.c naming.c prefer_lines.c ranking.c
               readings.c remedies.c rivals.c search.c section.c words.c)
