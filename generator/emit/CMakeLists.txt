target_sources(marten_generator PRIVATE branches.c c_text.c emit.c header.c parser_code.c scanner_code.c
               tables.c)
