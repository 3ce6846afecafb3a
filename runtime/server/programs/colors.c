#include "server/programs/colors.h"

#include "server/programs/keywords.h"
#include "tree/cursor.h"

/* In the order of MTI_COLOR_OPTIONS. */
typedef enum {
    AS_KEYWORD,
    AS_COMMENT,
    AS_STRING,
    AS_NUMBER,
    AS_VARIABLE,
    AS_OPERATOR,
    AS_PLAIN,
    AS_ITS_TEXT_LOOKS
} token_color;

static token_color color_of_kind(const mt_language *language, int kind) {
    const mti_token *token = &language->tokens[kind];
    if (token->flags & MTI_IS_IGNORED) {
        return AS_COMMENT;
    }
    if (mti_is_reserved_word(language, kind)) {
        return AS_KEYWORD;
    }
    if (token->flags & MTI_IS_LITERAL) {
        bool is_punctuation = (token->flags & (MTI_OPENS_BRACKET | MTI_CLOSES_BRACKET)) ||
                              !token->text[strspn(token->text, ",;")];
        return is_punctuation ? AS_PLAIN : strchr("\"`", token->text[0]) ? AS_STRING : AS_OPERATOR;
    }
    return strstr(token->name, "comment")                                 ? AS_COMMENT
           : strstr(token->name, "string") || strstr(token->name, "char") ? AS_STRING
                                                                          : AS_ITS_TEXT_LOOKS;
}

static token_color color_of_text(const char *text, size_t length) {
    const char *last = text + length - 1;
    if (length > 1 && (*last == '"' || *last == '\'') && memchr(text, *last, length - 1)) {
        return AS_STRING;
    }
    for (; text <= last; text++) {
        if (mti_is_digit_byte(*text) || mti_is_letter_byte(*text)) {
            return mti_is_digit_byte(*text) ? AS_NUMBER : AS_VARIABLE;
        }
    }
    return AS_OPERATOR;
}

/* Only the tree tells where a soft keyword was read as a name. */
static void take_kinds_from_tree(mti_reading *reading) {
    mti_cursor cursor = mti_cursor_at(reading->tree->start);
    for (mti_event event; (event = mti_cursor_step(&cursor)) != MTI_DONE;) {
        const mti_node *node = mti_cursor_level(&cursor)->node;
        size_t index = event == MTI_ENTER && mt_is_token(node) && !mt_is_inserted(node)
                           ? mti_tokens_before(reading, node->mti_start)
                           : SIZE_MAX;
        mti_seen_token *seen = index < reading->tokens.count ? mti_seen_at(reading, index) : NULL;
        if (seen && seen->start == node->mti_start && seen->end == mti_end_of(node)) {
            seen->kind = node->mti_kind;
        }
    }
    mti_cursor_free(&cursor);
}

/* A piece for each of its lines, since few editors take more. `last` is the piece before. */
static void add_colored(mti_document *document, json_t *data, mti_spot *last,
                        const mti_seen_token *token, token_color color) {
    const char *text = mti_document_text(document);
    for (uint32_t start = token->start, end = start; start < token->end; start = ++end) {
        while (end < token->end && text[end] != '\n' && text[end] != '\r') {
            end++;
        }
        if (end > start) {
            mti_spot first = mti_spot_at(document, start);
            uint32_t numbers[] = {
                first.line - last->line,
                first.character - (first.line == last->line ? last->character : 0),
                mti_spot_at(document, end).character - first.character, (uint32_t)color, 0};
            for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
                mti_json_add(document->heap, data, json_integer(numbers[i]));
            }
            *last = first;
        }
    }
}

json_t *mti_color_tokens(mti_request *request) {
    mti_reading reading = {mti_programs_of(request), .lists_tokens = true};
    mti_read_program(&reading, request->document);
    const mt_language *language = reading.programs->language;
    mti_heap *heap = &request->client->heap;
    size_t kind_count = reading.tree ? (size_t)language->token_count : 0;
    uint8_t *colors = mti_allocate(heap, kind_count + 1);
    for (size_t kind = 0; colors && kind < kind_count; kind++) {
        colors[kind] = (uint8_t)color_of_kind(language, (int)kind);
    }
    if (reading.tree && reading.tree->start && language->soft_keyword_count > 0) {
        take_kinds_from_tree(&reading);
    }
    json_t *data = json_array();
    mti_spot last = {0, 0, 0};
    for (size_t i = 0; colors && i < reading.tokens.count; i++) {
        const mti_seen_token *token = mti_seen_at(&reading, i);
        token_color color = colors[token->kind];
        if (color == AS_ITS_TEXT_LOOKS) {
            color = color_of_text(mti_document_text(request->document) + token->start,
                                  token->end - token->start);
        }
        if (color != AS_PLAIN) {
            add_colored(request->document, data, &last, token, color);
        }
    }
    mti_release(heap, colors, kind_count + 1);
    mti_reading_finish(&reading);
    return json_pack("{so}", "data", data);
}
