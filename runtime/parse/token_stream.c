#include "parse/token_stream.h"

#include "lex/borrowed_errors.h"
#include "parse/engine.h"
#include "parse/soft_keywords.h"
#include "tree/activity.h"
#include "tree/copying.h"
#include "tree/errors.h"
#include "tree/tokens.h"

static mti_node *skip_to_end(mti_token_stream *stream) {
    uint32_t end = stream->tree->source.length;
    return stream->lexer.careful.is_stopped ? NULL : mti_token_at(stream->tree, MTI_EOF, end, end);
}

/* What a filter has returned, as a token of this tree that has a place and is in no other use. */
MTI_OUT_OF_LINE mti_node *make_own(mti_token_stream *stream, mti_node *token) {
    mt_tree *tree = stream->tree;
    uint32_t offset = mti_offset_of(&stream->lexer.careful);
    if (!mt_is_token(token) || mti_tree_of(token)->language != tree->language) {
        if (token) {
            mti_add_error(tree, MT_ERROR_REPORTED, offset, offset,
                          "the filter has returned a node that is no token of this grammar");
        }
        return skip_to_end(stream);
    }
    if (mti_tree_of(token) != tree) {
        mti_borrow_errors(tree, mti_tree_of(token), offset);
    }
    if (mti_tree_of(token) != tree || (token->mti_extent & MTI_WAS_FILTERED) ||
        (tree->arena.has_parents && mt_parent(token))) {
        token = mti_copy_into(tree, token);
    }
    if (token && token->mti_start == MTI_NO_OFFSET) {
        size_t count = stream->tokens.count;
        uint32_t end = count > 0 ? mti_end_of(mti_pointer_at(&stream->tokens, count - 1)) : 0;
        mti_set_span(token, end, end);
    }
    return token;
}

MTI_INLINE mti_node *next_filtered(mti_token_stream *stream, const mt_options *options) {
    mti_node *token = options->filter(&stream->lexer, options->filter_context);
    if (MTI_RARELY(!token || token != stream->lexer.careful.scanner.source.token ||
                   (token->mti_extent & MTI_WAS_FILTERED))) {
        token = make_own(stream, token);
    }
    if (token) {
        token->mti_extent |= MTI_WAS_FILTERED;
    }
    return token;
}

/* Adds one token and returns it, or NULL. */
MTI_INLINE mti_node *read_token(mti_token_stream *stream) {
    mt_tree *tree = stream->tree;
    while (!stream->has_ended) {
        mti_node *token =
            tree->options.filter ? next_filtered(stream, &tree->options) : mti_lex(&stream->lexer);
        if (!token) {
            stream->has_ended = true;
        } else if (stream->kinds[token->mti_kind].flags & MTI_IS_IGNORED) {
            stream->has_ended = tree->options.keep_ignored && !mti_keep_ignored(tree, token);
        } else {
            bool is_added = mti_push_pointer(tree->heap, &stream->tokens, token);
            stream->has_ended = !is_added || token->mti_kind == MTI_EOF;
            return is_added ? token : NULL;
        }
    }
    return NULL;
}

bool mti_read_ahead(mti_token_stream *stream, size_t count) {
    stream->is_reading_ahead = true;
    while (stream->tokens.count < count && read_token(stream)) {
    }
    stream->is_reading_ahead = false;
    return stream->tokens.count >= count;
}

static bool catch_up(mti_token_stream *stream, size_t index) {
    while (stream->taken < index &&
           mti_advance(&stream->trial, mt_kind(mti_pointer_at(&stream->tokens, stream->taken)))) {
        stream->taken++;
    }
    return stream->taken == index;
}

bool mt_lexer_expects(mt_lexer *lexer, int kind) {
    mti_token_stream *stream = lexer ? lexer->reader : NULL;
    if (!stream || kind < 0 || kind >= stream->tree->language->token_count) {
        return false;
    }
    stream->has_been_asked = true;
    int name = stream->tree->language->tokens[kind].soft_for;
    return !stream->is_reading_ahead && catch_up(stream, stream->tokens.count) &&
           (mti_takes(&stream->trial, kind) || (name != 0 && mti_takes(&stream->trial, name)));
}

static int kind_ahead(void *context, size_t distance) {
    mti_token_stream *stream = context;
    size_t index = stream->taken + distance;
    return mti_read_ahead(stream, index + 1) ? mt_kind(mti_pointer_at(&stream->tokens, index)) : -1;
}

/* The parser that builds stands before `tokens[index]`. Its stack is mostly quicker to copy than
 * the tokens since the last question are to parse again. */
static void skip_to_builder(mti_token_stream *stream, size_t index) {
    const mti_builder *builder = stream->source.taker;
    if (!builder || (size_t)(builder->shown_top - builder->stack) > index - stream->taken) {
        return;
    }
    size_t height = 0;
    for (const mti_entry *entry = builder->stack; entry <= builder->shown_top; entry++) {
        if (entry->state != MTI_NO_STATE &&
            !mti_set_state(&stream->trial, height++, entry->state)) {
            return;
        }
    }
    stream->taken = index;
}

MTI_OUT_OF_LINE mti_node *better_reading(mti_token_stream *stream, size_t index) {
    mti_node *keyword = mti_pointer_at(&stream->tokens, index);
    skip_to_builder(stream, index);
    if (!catch_up(stream, index) ||
        !mti_is_name_here(&stream->trial, keyword->mti_kind, kind_ahead, stream)) {
        return keyword;
    }
    mti_node *name =
        mti_new_token(stream->tree, stream->tree->language->tokens[keyword->mti_kind].soft_for,
                      mt_text(keyword), mt_length(keyword));
    if (name) {
        mti_set_span(name, keyword->mti_start, mti_end_of(keyword));
        ((mti_node **)stream->tokens.items)[index] = name;
    }
    return name;
}

MTI_INLINE mti_node *token_to_take(mti_token_stream *stream, size_t index) {
    mti_node *token = MTI_RARELY(index < stream->tokens.count)
                          ? mti_pointer_at(&stream->tokens, index)
                          : read_token(stream);
    bool is_soft = token && stream->kinds[token->mti_kind].soft_for != 0;
    return is_soft ? better_reading(stream, index) : token;
}

mti_node *mti_stream_token(mti_token_stream *stream, size_t index) {
    return token_to_take(stream, index);
}

/* Errors of the lexer or the filter need what repair knows, even if the tokens parse. */
MTI_OUT_OF_LINE int pull_from_stream(mti_token_source *source) {
    mti_token_stream *stream = (mti_token_stream *)source;
    mti_node *token = token_to_take(stream, stream->handed_over++);
    if (!token || (token->mti_kind == MTI_EOF && !mt_ok(stream->tree))) {
        return MTI_GIVE_UP;
    }
    return mti_hand_over(source, token);
}

/* With Layout as the only stage, most tokens need no more than to be noted. */
static int pull_laid_out(mti_token_source *source) {
    mti_token_stream *stream = (mti_token_stream *)source;
    mt_lexer *lexer = &stream->lexer;
    mti_token_source *scanner = &lexer->careful.scanner.source;
    if (MTI_RARELY(!lexer->is_direct || stream->handed_over != stream->tokens.count ||
                   stream->tokens.count == stream->tokens.capacity)) {
        return pull_from_stream(source);
    }
    int kind = scanner->next(scanner);
    if (MTI_RARELY(kind <= MTI_EOF || kind == lexer->newline || stream->kinds[kind].soft_for)) {
        lexer->layout.scanned = kind == MTI_GIVE_UP ? NULL : scanner->token;
        lexer->is_direct = false;
        return pull_from_stream(source);
    }
    mti_pass_inside_line(&lexer->layout, stream->kinds[kind].flags, scanner->end);
    ((mti_node **)stream->tokens.items)[stream->handed_over] = source->token = scanner->token;
    stream->tokens.count = ++stream->handed_over;
    source->start = scanner->start;
    source->end = scanner->end;
    return kind;
}

bool mti_stream_start(mti_token_stream *stream, mt_tree *tree) {
    *stream = (mti_token_stream){
        .source.next = pull_from_stream, .tree = tree, .kinds = tree->language->tokens};
    mti_lexer_start(&stream->lexer, tree, stream);
    if (stream->lexer.newline != 0 && !stream->lexer.careful.scanner.gives_ignored) {
        stream->source.next = pull_laid_out;
    }
    stream->activity =
        tree->options.filter ? mti_value(&tree->arena, sizeof *stream->activity) : NULL;
    if (stream->activity) {
        *stream->activity = (mti_activity){.tree = tree, .lexer = &stream->lexer};
        mti_begin_activity(stream->activity);
    }
    return mti_trial_start(&stream->trial, tree) &&
           mti_reserve(tree->heap, &stream->tokens, tree->source.length / MTI_BYTES_PER_TOKEN,
                       sizeof(void *)) &&
           !mti_is_out_of_memory(tree);
}

bool mti_stream_rewind(mti_token_stream *stream) {
    stream->taken = 0;
    mti_trial_finish(&stream->trial);
    return mti_trial_start(&stream->trial, stream->tree);
}

void mti_stream_finish(mti_token_stream *stream) {
    mti_end_activity(stream->activity);
    mti_trial_finish(&stream->trial);
    mti_careful_scanner_finish(&stream->lexer.careful);
    mti_vector_free(stream->tree->heap, &stream->tokens, sizeof(void *));
}
