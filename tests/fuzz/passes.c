// Scopes on a repaired tree, and the same bytes as a quote.
#include <stdlib.h>
#include <string.h>

#include "decaf.h"
#include "fuzz.h"

static MT_HOOK(enter_block, decaf_ABlock) {
    mt_scope **scope = mt_context(walker);
    *scope = mt_scope_new(mt_tree_of(node), *scope, 1);
}

static MT_HOOK(leave_block, decaf_ABlock) {
    mt_scope **scope = mt_context(walker);
    *scope = mt_scope_outer(*scope);
}

static MT_HOOK(declare_or_resolve, decaf_TName) {
    mt_scope *scope = *(mt_scope **)mt_context(walker);
    bool is_use = decaf_as_PExp(mt_parent(node)) != NULL;
    void *value = is_use ? mt_resolve(scope, node) : mt_declare(scope, node);
    if (value && !mt_is_inserted(node)) {
        must(mt_lookup(scope, mt_text(node)) == value);
        must(!is_use || strcmp(mt_text(mt_declaration(node)), mt_text(node)) == 0);
    }
}

static void check_names(const char *text, size_t size) {
    static const decaf_Adapter hooks = {
        .inABlock = enter_block, .outABlock = leave_block, .caseTName = declare_or_resolve};
    mt_tree *tree = decaf_parse(text, size, "", NULL);
    mt_scope *scope = mt_scope_new(tree, NULL, 1);
    decaf_walk(decaf_start(tree), &hooks, &scope);
    mt_sort_errors(tree);
    mt_free(tree);
}

// With no dollar, a quote parses exactly if the text does.
static void quote(const char *text) {
    mt_tree *tree =
        decaf_parse(text, strlen(text), "",
                    &(mt_options){.root = decaf_root_stmt, .no_repair = true, .strict_utf8 = true});
    bool parses = mt_ok(tree);
    size_t errors = mt_error_count(tree);
    decaf_PStmt *made = decaf_quote_PStmt(tree, text);
    must(strchr(text, '$') || (made != NULL) == parses);
    must(mt_error_count(tree) == errors + !made);

    decaf_TName *name = decaf_new_TName(tree, "a");
    decaf_PExp *exp = decaf_new_AVariableExp(tree, name);
    decaf_PStmt *statement = decaf_new_AEmptyStmt(tree);
    void *results[] = {decaf_quote_PStmt(tree, text, exp),
                       decaf_quote_PStmt(tree, text, exp, statement, name)};
    must(mt_error_count(tree) == errors + !made + !results[0] + !results[1]);
    must(!mt_edit_failure(tree));
    mt_free(tree);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    check_names((const char *)bytes, size);
    char *text = calloc(size + 1, 1);
    must(text != NULL);
    quote(size > 0 ? memcpy(text, bytes, size) : text);
    free(text);
    return 0;
}
