add_executable(decaf main.c check.c fold.c lower.c translate.c atoms.c run.c value.c)
marten_add_grammar(decaf decaf.sablecc LSP OPTIONS --werror)
marten_strict_c(decaf)
