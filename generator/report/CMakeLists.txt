target_sources(marten_generator PRIVATE report.c)
