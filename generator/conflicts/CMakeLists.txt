target_sources(marten_generator PRIVATE conflicts.c)
