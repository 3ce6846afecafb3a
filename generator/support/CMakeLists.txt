target_sources(marten_generator PRIVATE arena.c bitset.c diagnostics.c heap.c interner.c source.c
               template.c text.c vector.c warnings.c)
