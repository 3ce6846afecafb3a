#include "driver/entry_points.h"

#include "parse/table_parser.h"
#include "repair/mended_tokens.h"
#include "tree/errors.h"
#include "tree/input.h"

/* With no stage between them, the parser pulls from the scanner itself. */
static bool needs_stream(const mt_tree *tree) {
    const mt_options *options = &tree->options;
    return options->filter || options->adapter || tree->language->newline != 0 ||
           tree->language->soft_keyword_count > 0;
}

static void parse_tokens(mt_tree *tree) {
    bool has_failed = false;
    if (!needs_stream(tree)) {
        mti_scanner scanner = mti_scanner_of(tree);
        if (tree->options.keep_ignored) {
            mti_make_scanner_keep_ignored(&scanner);
        }
        if (mti_build(tree, &scanner.source) || mti_is_out_of_memory(tree)) {
            return;
        }
        mti_forget_nodes(tree);
        has_failed = true;
    }
    /* A hook must never see a node of a try that fails, so its tokens are always checked first. */
    mti_token_stream stream;
    if (mti_stream_start(&stream, tree) &&
        (has_failed || tree->options.adapter || !mti_build(tree, &stream.source)) &&
        !mti_is_out_of_memory(tree)) {
        mti_parse_mended(&stream);
    }
    mti_stream_finish(&stream);
}

static mt_tree *parse_text(mt_tree *tree, bool has_text) {
    if (has_text && (tree->options.root < 0 || tree->options.root >= tree->language->root_count)) {
        tree->options.root = 0;
        mti_add_error(tree, MT_ERROR_REPORTED, MTI_NO_OFFSET, 0,
                      "the option 'root' is no Root of this grammar");
    } else if (has_text) {
        parse_tokens(tree);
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
    mt_lexer *lexer = tree ? mti_data(&tree->arena, sizeof *lexer) : NULL;
    if (!lexer) {
        mt_free(tree);
        return NULL;
    }
    mti_lexer_start(lexer, tree, NULL);
    lexer->careful.is_stopped = !has_text;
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
