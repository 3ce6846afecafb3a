#include "print/pieces.h"

#include "tree/tokens.h"

enum { MOST_SIGNS_PASSED = 8 };

/* A phrase whose parts are being listed. */
typedef struct {
    const mti_goal *goal;
    const mti_node *node;
    int32_t position, style;
} open_phrase;

typedef struct {
    const mt_tree *tree;
    mti_vector *pieces;
    mti_vector brackets; /* The first character of each that is open. */
    mti_piece next;      /* What is known of it so far. */
    uint32_t reached;    /* In the input, or MTI_NO_OFFSET. */
    bool is_in_line;
    bool uses_capitals; /* In the latest keyword of the input that can have either case. */
} piece_list;

static bool is_same_text(const uint8_t *input, const mti_piece *piece) {
    uint32_t at = 0;
    while (at < piece->length && input[at] != MTI_END_MARK &&
           (input[at] | ' ') == ((uint8_t)piece->text[at] | ' ')) {
        at++;
    }
    return at == piece->length;
}

/* The tree has no place for a dropped token, so it is looked for after the one before it, past
 * comments and past any signs that are not printed. */
static uint32_t find_dropped(const piece_list *list, const mti_piece *piece) {
    const mt_tree *tree = list->tree;
    uint32_t at = list->reached;
    size_t index = mti_count_ignored(tree, at);
    for (int passed = 0; at < tree->source.length && passed < MOST_SIGNS_PASSED;) {
        const mti_node *ignored =
            index < tree->ignored.count ? mti_pointer_at(&tree->ignored, index) : NULL;
        uint8_t byte = tree->source.text[at];
        if (ignored && ignored->mti_start <= at) {
            at = mti_end_of(ignored);
            index++;
        } else if (byte == (uint8_t)piece->text[0] || byte > ' ') {
            if (is_same_text(tree->source.text + at, piece)) {
                return at;
            }
            passed += strchr("(){},;", byte) ? 1 : MOST_SIGNS_PASSED;
            at++;
        } else {
            at++;
        }
    }
    return MTI_NO_OFFSET;
}

static int sign_of(const mti_piece *piece) {
    return piece && piece->length == 1 ? piece->text[0] : '\0';
}

/* What depends on the brackets around a gap, or on the very tokens beside it. */
static int settle_gap(const piece_list *list, const mti_piece *last, const mti_piece *piece) {
    const mt_language *language = list->tree->language;
    size_t open = list->brackets.count;
    int bracket = open > 0 ? ((const char *)list->brackets.items)[open - 1] : '\0';
    int before = sign_of(last);
    int sign = sign_of(piece);
    int gap = piece->gap;
    if ((gap & (MTI_CLINGS | MTI_SPACED)) == MTI_CLINGS ||
        (before == ':' && bracket == '[' && (last->gap & MTI_TIGHT)) ||
        ((before == '=' || sign == '=') && bracket == '(' && language->indent != 0)) {
        gap |= MTI_TIGHT;
    }
    gap |= before == ';' && bracket != '(' && bracket != '[' ? MTI_NEW_LINE : 0;
    gap |= before == ',' ? MTI_AFTER_COMMA : 0;
    gap |= before == ')' && sign == '.' ? MTI_LAST_BREAK : 0;
    gap &= before == ',' && !(language->tokens[piece->kind].flags & MTI_CLOSES_BRACKET) ? ~MTI_TIGHT
                                                                                        : ~0;
    if (((sign == ';' || sign == ',') && before != ';' && before != '{') ||
        (mti_piece_ends_line(language, piece) && list->is_in_line)) {
        gap = MTI_TIGHT;
    }
    if (language->newline != 0 && open == 0 && list->is_in_line) {
        gap = (gap & ~MTI_NEW_LINE) | MTI_LINE_GOES_ON;
    }
    return gap;
}

static void add_token_piece(piece_list *list, int kind, const mti_node *token) {
    const mt_language *language = list->tree->language;
    mti_piece piece = list->next;
    if (kind != MTI_EOF && (kind == language->indent || kind == language->dedent)) {
        list->next.level += kind == language->indent ? 1U : 0U - (piece.level > 0);
        list->next.shifts++;
        return;
    }
    int32_t style = kind != MTI_EOF ? language->phrases[kind] : MTI_NEW_LINE;
    piece.kind = kind;
    piece.gap |= style & MTI_GAP_MASK;
    piece.node = token ? token : piece.node;
    /* A bare line end is printed as if it had been dropped: the one that Layout supplies has no
     * text, and CR LF would stand among lines that end with LF. */
    if (token && kind == language->newline && strspn(mt_text(token), "\r\n") == mt_length(token)) {
        token = NULL;
    }
    bool is_literal = language->tokens[kind].flags & MTI_IS_LITERAL;
    piece.text = token                                      ? mt_text(token)
                 : kind == MTI_EOF                          ? ""
                 : kind == language->newline && !is_literal ? "\n"
                                                            : language->tokens[kind].text;
    piece.length = (uint32_t)(token ? mt_length(token) : strlen(piece.text));
    uint32_t place = token ? token->mti_start : find_dropped(list, &piece);
    if (place != MTI_NO_OFFSET) {
        list->reached = token ? mti_end_of(token) : place + piece.length;
        piece.place = token || piece.place == MTI_NO_OFFSET ? place : piece.place;
    }
    if (language->tokens[kind].flags & MTI_IS_CASELESS) {
        bool is_found = place != MTI_NO_OFFSET && piece.length > 0 &&
                        place + piece.length <= list->tree->source.length;
        list->uses_capitals = is_found ? list->tree->source.text[place + piece.length - 1] < 'a'
                                       : list->uses_capitals;
        piece.is_in_capitals = !token && list->uses_capitals;
    }
    size_t count = list->pieces->count;
    piece.gap =
        settle_gap(list, count > 0 ? (mti_piece *)list->pieces->items + count - 1 : NULL, &piece);
    mti_piece *added = mti_push(list->tree->heap, list->pieces, sizeof piece);
    int flags = language->tokens[kind].flags;
    char *bracket =
        flags & MTI_OPENS_BRACKET ? mti_push(list->tree->heap, &list->brackets, 1) : NULL;
    if (added) {
        *added = piece;
    }
    if (bracket) {
        *bracket = piece.text[piece.length - 1];
    }
    list->brackets.count -= (flags & MTI_CLOSES_BRACKET) && list->brackets.count > 0;
    list->is_in_line = !(style & MTI_ENDS_LINE);
    list->next = (mti_piece){.place = MTI_NO_OFFSET,
                             .gap = style >> MTI_AFTER & MTI_GAP_MASK,
                             .level = piece.level,
                             .depth = UINT32_MAX};
}

/* The node of which a goal is all the text, if that has a place. */
static const mti_node *spanned_node(const mti_derivation *derivation, const mti_goal *goal) {
    const mti_share *share = mti_share_at(derivation, goal->shares);
    const mti_node *node =
        derivation->code[goal->phrase + MTI_PHRASE_ROLE] == MTI_SPANS_NODE && share->count == 1
            ? mti_in(share->items)
            : NULL;
    return node && node->mti_start != MTI_NO_OFFSET ? node : NULL;
}

static void enter_phrase(piece_list *list, const mti_derivation *derivation, open_phrase *open) {
    int32_t first = derivation->code[open->goal->as.met.first];
    if (((open->style & MTI_BODY) && !(first & MTI_STAYS_UP)) ||
        ((open->style & MTI_ELSE_BODY) && !(first & (MTI_STAYS_UP | MTI_CHAINS))) ||
        (open->style & MTI_BLOCK)) {
        open->style = (open->style & MTI_BLOCK ? MTI_BLOCK : MTI_BODY) | MTI_NEW_LINE |
                      MTI_NEW_LINE << MTI_AFTER;
        list->next.level++;
    } else {
        open->style &= ~(MTI_BODY | MTI_ELSE_BODY);
    }
    list->next.gap |= open->style & MTI_GAP_MASK;
    const mti_node *node = spanned_node(derivation, open->goal);
    if (node) {
        open->node = node;
        list->reached = node->mti_start;
        list->next.place = list->next.place != MTI_NO_OFFSET ? list->next.place : node->mti_start;
    }
}

static void leave_phrase(piece_list *list, const mti_derivation *derivation,
                         const open_phrase *open) {
    const mti_node *node = spanned_node(derivation, open->goal);
    list->reached = node ? mti_end_of(node) : list->reached;
    list->next.level -= (open->style & (MTI_BLOCK | MTI_BODY)) != 0;
    list->next.gap |=
        (open->style >> MTI_AFTER & MTI_GAP_MASK) | (open->style & MTI_BLOCK ? MTI_AFTER_BLOCK : 0);
}

bool mti_list_pieces(const mti_derivation *derivation, const mti_goal *goal, const mti_node *node,
                     mti_vector *pieces) {
    const mt_tree *tree = mti_tree_of(node);
    piece_list list = {tree, pieces, .next = {.place = MTI_NO_OFFSET, .gap = MTI_NEW_LINE},
                       .reached = node->mti_start};
    mti_vector stack = {0};
    open_phrase entered = {goal, node, 0, 0};
    while ((entered.goal || stack.count > 0) && !mti_is_out_of_memory(tree)) {
        if (entered.goal && entered.goal->as.met.first != 0) {
            enter_phrase(&list, derivation, &entered);
            open_phrase *pushed = mti_push(tree->heap, &stack, sizeof entered);
            if (pushed) {
                *pushed = entered;
            }
        } else if (entered.goal && (entered.style & MTI_BLOCK)) {
            list.next.gap |= entered.style & MTI_NEW_LINE;
        }
        entered.goal = NULL;
        if (stack.count == 0) {
            break;
        }
        open_phrase *open = (open_phrase *)stack.items + stack.count - 1;
        const int32_t *phrase = derivation->code + open->goal->phrase;
        if (open->position == phrase[MTI_PHRASE_LENGTH]) {
            leave_phrase(&list, derivation, open);
            stack.count--;
            continue;
        }
        list.next.depth = stack.count < list.next.depth ? (uint32_t)stack.count : list.next.depth;
        const int32_t *part = mti_phrase_part(phrase, open->position);
        if (part[MTI_PART_SYMBOL] >= tree->language->token_count) {
            uint32_t index =
                *mti_part_at(derivation, open->goal->as.met.parts + (uint32_t)open->position);
            entered =
                (open_phrase){mti_goal_at(derivation, index), open->node, 0, part[MTI_PART_STYLE]};
        } else {
            const mti_share *share = mti_share_at(
                derivation, open->goal->as.met.registers + (uint32_t)part[MTI_PART_REGISTER]);
            list.next.gap |= part[MTI_PART_STYLE] & MTI_GAP_MASK;
            list.next.node = open->node;
            add_token_piece(&list, part[MTI_PART_SYMBOL],
                            share->count == 1 ? mti_in(share->items) : NULL);
            list.next.gap |= part[MTI_PART_STYLE] >> MTI_AFTER & MTI_GAP_MASK;
        }
        open->position++;
    }
    list.next.node = node;
    list.next.place = list.reached = MTI_NO_OFFSET;
    add_token_piece(&list, MTI_EOF, NULL);
    mti_vector_free(tree->heap, &stack, sizeof entered);
    mti_vector_free(tree->heap, &list.brackets, 1);
    return !mti_is_out_of_memory(tree);
}
