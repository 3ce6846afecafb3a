target_sources(marten_generator PRIVATE front_end.c)
