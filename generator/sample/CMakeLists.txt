target_sources(marten_generator PRIVATE growing.c sample.c spelling.c)
