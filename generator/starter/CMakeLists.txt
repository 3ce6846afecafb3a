target_sources(marten_generator PRIVATE starter.c)
