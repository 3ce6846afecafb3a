/* Where a parse or a lexer starts. */
#include "builder.h"
#include "recovery.h"

static mt_tree *parse_text(mt_tree *tree, bool has_text) {
    if (!has_text) {
        return tree;
    }
    if (!tree->options.filter && !tree->options.keep_ignored) {
        if (mti_build_from_text(tree)) {
            return tree;
        }
        mti_forget_nodes(tree);
    }
    if (!mti_is_out_of_memory(tree)) {
        mti_parse_carefully(tree);
    }
    return tree;
}

mt_tree *mti_parse(const mt_language *language, const char *text, size_t length, const char *name,
                   const mt_options *options) {
    mt_tree *tree = mti_tree_new(language, name, options);
    return parse_text(tree, tree && mti_take_text(tree, text, length));
}

mt_tree *mti_parse_stream(const mt_language *language, FILE *stream, const char *name,
                          const mt_options *options) {
    mt_tree *tree = mti_tree_new(language, name, options);
    return parse_text(tree, tree && mti_take_stream(tree, stream));
}

mt_tree *mti_parse_file(const mt_language *language, const char *path, const mt_options *options) {
    mt_tree *tree = mti_tree_new(language, path, options);
    return parse_text(tree, tree && mti_take_file(tree, path));
}

void *mti_start(const mt_tree *tree) {
    return tree ? tree->start : NULL;
}

static mt_lexer *new_lexer(mt_tree *tree, bool has_text) {
    mt_lexer *lexer = tree ? mti_data(tree, sizeof *lexer) : NULL;
    if (!lexer) {
        mt_free(tree);
        return NULL;
    }
    *lexer = (mt_lexer){.tree = tree, .is_stopped = !has_text};
    return lexer;
}

mt_lexer *mti_lexer(const mt_language *language, const char *text, size_t length, const char *name,
                    const mt_options *options) {
    mt_tree *tree = mti_tree_new(language, name, options);
    return new_lexer(tree, tree && mti_take_text(tree, text, length));
}

mt_lexer *mti_lexer_stream(const mt_language *language, FILE *stream, const char *name,
                           const mt_options *options) {
    mt_tree *tree = mti_tree_new(language, name, options);
    return new_lexer(tree, tree && mti_take_stream(tree, stream));
}

mt_lexer *mti_lexer_file(const mt_language *language, const char *path, const mt_options *options) {
    mt_tree *tree = mti_tree_new(language, path, options);
    return new_lexer(tree, tree && mti_take_file(tree, path));
}
