target_sources(marten_generator PRIVATE branches.c byte_set.c c_text.c keywords.c emit.c header.c parser_code.c rule_code.c scanner_code.c
               tables.c)
