target_sources(marten_generator PRIVATE analysis.c analysis_document.c analysis_json.c bnf.c
               compact.c document.c doubts.c draft.c graphs.c rewrite.c sentence.c subject.c
               trace.c trace_output.c)
