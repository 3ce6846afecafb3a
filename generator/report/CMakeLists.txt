target_sources(marten_generator PRIVATE page_documents.c page_sentences.c page_tables.c report.c)
