#include "lex/scanner.h"

#include "tree/tokens.h"

mti_scanner mti_scanner_of(mt_tree *tree) {
    const mti_source *source = &tree->source;
    const mt_language *language = tree->language;
    return (mti_scanner){.source.next = language->scan ? language->scan : mti_scan_with_tables,
                         .cursor = source->text,
                         .text = source->text,
                         .text_end = source->text + source->length,
                         .backing_left = (size_t)source->length * 2 + 4096,
                         .arena = &tree->arena,
                         .language = language};
}

static int scan_keeping_ignored(mti_token_source *source) {
    const mti_scanner *scanner = (mti_scanner *)source;
    const mt_language *language = scanner->language;
    for (;;) {
        int kind = language->scan ? language->scan(source) : mti_scan_with_tables(source);
        if (kind == MTI_GIVE_UP || !(language->tokens[kind].flags & MTI_IS_IGNORED)) {
            return kind;
        }
        if (!mti_keep_ignored(scanner->arena->tree, source->token)) {
            return MTI_GIVE_UP;
        }
    }
}

void mti_make_scanner_keep_ignored(mti_scanner *scanner) {
    scanner->gives_ignored = true;
    scanner->source.next = scan_keeping_ignored;
}

static bool is_whole_match(const mt_language *language, int state, const uint8_t *from,
                           const uint8_t *to) {
    for (; from < to && state != 0; from++) {
        state = mti_step(language, state, *from);
    }
    return language->accepts[state] != 0;
}

const uint8_t *mti_give_back(const mt_language *language, int token, const uint8_t *start,
                             const uint8_t *end) {
    const uint16_t *entries = language->entries + language->tokens[token].lookahead;
    /* The longest text of its own after which the rest is its lookahead; one is sure to exist. */
    for (const uint8_t *limit = end;;) {
        const uint8_t *own_end = start;
        int state = entries[0];
        for (const uint8_t *at = start; at < limit && state != 0;) {
            state = mti_step(language, state, *at++);
            own_end = language->accepts[state] != 0 && !mti_is_continuation(*at) ? at : own_end;
        }
        if (own_end == start || is_whole_match(language, entries[1], own_end, end)) {
            return own_end == start ? end : own_end;
        }
        limit = own_end - 1;
    }
}

bool mti_change_state(mti_scanner *scanner, int kind, const uint8_t *start, const uint8_t *end) {
    int next = mti_next_state(scanner->language, kind, scanner->state);
    if (next & MTI_POPS) {
        if (!scanner->left) {
            return false;
        }
        next = scanner->left->state;
        scanner->left = scanner->left->outer;
    } else if (next & MTI_PUSHES) {
        mti_left_state *left = mti_data(scanner->arena, sizeof *left);
        if (!left) {
            return false;
        }
        *left = (mti_left_state){scanner->left, scanner->state, (uint32_t)(start - scanner->text),
                                 (uint32_t)(end - scanner->text)};
        scanner->left = left;
    }
    scanner->state = next & MTI_STATE_MASK;
    return true;
}

int mti_yield_slowly(mti_scanner *scanner, int kind, const uint8_t *start, const uint8_t *end) {
    size_t length = (size_t)(end - start);
    int form = !mti_keeps_text(&scanner->language->tokens[kind]) ? MTI_TEXT_IS_LITERAL
               : length < MTI_LONG_TEXT                          ? MTI_TEXT_FOLLOWS
                                                                 : MTI_TEXT_IS_PUT_OFF;
    size_t copied = form == MTI_TEXT_FOLLOWS ? length : 0;
    size_t room = (copied & ~(size_t)7) + 8;
    mti_yield_place(scanner, kind, start, end);
    mti_node *token = scanner->source.token =
        mti_place(scanner->arena, sizeof *token + room, kind, form, scanner->source.start,
                  scanner->source.end);
    if (token) {
        memcpy(memset(token + 1, 0, room), start, copied);
    }
    return token ? kind : MTI_GIVE_UP;
}

int mti_yield_end(mti_scanner *scanner, const uint8_t *start) {
    return start == scanner->text_end && !scanner->left
               ? mti_yield_literal(scanner, MTI_EOF, start, start)
               : mti_give_up_at(scanner, start);
}

int mti_scan_with_tables(mti_token_source *source) {
    mti_scanner *scanner = (mti_scanner *)source;
    const mt_language *language = scanner->language;
    const uint8_t *classes = language->byte_classes;
    const uint16_t *steps = language->steps;
    size_t width = (size_t)language->byte_class_count;
    for (const uint8_t *start = scanner->cursor;;) {
        const uint8_t *at = start;
        const uint8_t *end = start;
        int kind = 0;
        size_t next = steps[language->entries[scanner->state] * width + classes[*at]];
        while (next != 0) {
            size_t state = next;
            const uint16_t *row = steps + state * width;
            do {
                next = row[classes[*++at]];
            } while (next == state);
            if (language->accepts[state] != 0) {
                kind = language->accepts[state];
                end = at;
            }
        }
        const mti_token *token = &language->tokens[kind];
        if (MTI_RARELY(kind == 0 || (at != end && !mti_back_up(scanner, at, end)))) {
            return mti_yield_end(scanner, start);
        }
        if (MTI_RARELY(token->lookahead != 0)) {
            end = mti_give_back(language, kind, start, end);
        }
        if (MTI_RARELY(token->flags & MTI_CHANGES_STATE) &&
            !mti_change_state(scanner, kind, start, end)) {
            return mti_give_up_at(scanner, start);
        }
        if ((token->flags & MTI_IS_IGNORED) && !scanner->gives_ignored) {
            start = end;
        } else if (!(token->flags & (MTI_IS_KEPT | MTI_IS_IGNORED)) &&
                   !scanner->makes_every_token) {
            return mti_yield_place(scanner, kind, start, end);
        } else {
            return mti_keeps_text(token) ? mti_yield_text(scanner, kind, start, end)
                                         : mti_yield_literal(scanner, kind, start, end);
        }
    }
}
