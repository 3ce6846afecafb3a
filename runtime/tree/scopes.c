/* A name is hashed once, and keeps all its declarations in a search tree, in the order in which a
 * walk over the scopes would open them. So a lookup never climbs from scope to scope, and changes
 * nothing, and any scope can take more names at any time. */
#include "tree/scopes.h"

#include "text/spelling.h"

struct mt_scope {
    mt_tree *tree;
    mt_scope *outer;
    const mt_scope *far;   /* One further out, to climb in logarithmic time (Myers, 1983). */
    const mt_scope *chain; /* Shared with `outer` if this is the first scope in it. */
    bool has_inner;
    size_t depth, number, value_size;
};

/* A node of a treap. */
typedef struct name_declaration {
    const mt_scope *scope;
    const mt_scope *last_to_close; /* Of this declaration and all below it. */
    struct name_declaration *sides[2];
    uint64_t priority;
    const void *token;
    void *value;
} name_declaration;

typedef struct mti_name {
    name_declaration *declarations;
    struct mti_name *earlier;
    size_t length;
    char text[];
} mti_name;

/* Suggestions earn their steps, so that a text of nothing but mistakes takes linear time. */
enum { FIRST_SUGGESTION_STEPS = 1000000, STEPS_PER_NAME = 8, STEPS_PER_MISTAKE = 8 };

static mti_names *names_of(mt_tree *tree) {
    if (!tree->names && (tree->names = mti_value(&tree->arena, sizeof *tree->names)) != NULL) {
        *tree->names = (mti_names){.by_hash = mti_lasting_map(tree),
                                   .suggestion_steps = FIRST_SUGGESTION_STEPS,
                                   .bindings = mt_table_new(tree, sizeof(void *))};
    }
    return mti_is_out_of_memory(tree) ? NULL : tree->names;
}

mt_scope *mt_scope_new(mt_tree *tree, mt_scope *outer, size_t value_size) {
    tree = outer ? outer->tree : tree;
    mt_scope *scope = tree && names_of(tree) ? mti_data(&tree->arena, sizeof *scope) : NULL;
    if (!scope) {
        return NULL;
    }
    *scope =
        (mt_scope){tree, outer, scope, scope, false, 0, tree->names->scope_count++, value_size};
    if (outer) {
        const mt_scope *far = outer->far;
        scope->far = outer->depth - far->depth == far->depth - far->far->depth ? far->far : outer;
        scope->chain = outer->has_inner ? scope : outer->chain;
        scope->depth = outer->depth + 1;
        outer->has_inner = true;
    }
    return scope;
}

mt_scope *mt_scope_outer(const mt_scope *scope) {
    return scope ? scope->outer : NULL;
}

typedef enum { CLOSES_BEFORE, LIES_INSIDE, ENCLOSES, OPENS_AFTER } scope_relation;

/* How `a` lies to `b`. A scope encloses itself. */
MTI_OUT_OF_LINE scope_relation relate_scopes(const mt_scope *a, const mt_scope *b) {
    scope_relation nested = a->depth <= b->depth ? ENCLOSES : LIES_INSIDE;
    while (a->chain != b->chain && a->depth > b->depth) {
        a = a->far->depth >= b->depth ? a->far : a->outer;
    }
    while (a->chain != b->chain && b->depth > a->depth) {
        b = b->far->depth >= a->depth ? b->far : b->outer;
    }
    if (a->chain == b->chain) {
        return nested;
    }
    while (a->outer != b->outer) {
        bool is_far = a->far != b->far;
        a = is_far ? a->far : a->outer;
        b = is_far ? b->far : b->outer;
    }
    return a->number < b->number ? CLOSES_BEFORE : OPENS_AFTER;
}

/* It may recurse, since a treap's height is logarithmic. */
static const name_declaration *innermost(const name_declaration *top, const mt_scope *scope) {
    for (; top && relate_scopes(top->last_to_close, scope) >= ENCLOSES; top = top->sides[0]) {
        scope_relation relation = relate_scopes(top->scope, scope);
        const name_declaration *later = relation == CLOSES_BEFORE || relation == ENCLOSES
                                            ? innermost(top->sides[1], scope)
                                            : NULL;
        if (later || relation == ENCLOSES) {
            return later ? later : top;
        }
    }
    return NULL;
}

static void cover(name_declaration *top, const name_declaration *below) {
    if (below && relate_scopes(below->last_to_close, top->last_to_close) >= ENCLOSES) {
        top->last_to_close = below->last_to_close;
    }
}

static name_declaration *with_declaration(name_declaration *top, name_declaration *added) {
    if (!top) {
        return added;
    }
    scope_relation relation = relate_scopes(top->scope, added->scope);
    bool side = relation == CLOSES_BEFORE || relation == ENCLOSES;
    name_declaration *child = top->sides[side] = with_declaration(top->sides[side], added);
    cover(top, child);
    if (child->priority <= top->priority) {
        return top;
    }
    top->sides[side] = child->sides[!side];
    child->sides[!side] = top;
    child->last_to_close = top->last_to_close;
    top->last_to_close = top->scope;
    cover(top, top->sides[0]);
    cover(top, top->sides[1]);
    return child;
}

static uint64_t stirred(uint64_t number) {
    number *= UINT64_C(0x9E3779B97F4A7C15);
    return number ^ number >> 32;
}

/* NULL if no scope has it. `*key` is where it is, or would go. */
MTI_OUT_OF_LINE mti_name *find_name(const mt_scope *scope, const char *text, size_t length,
                                    uint64_t *key) {
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++) {
        hash = stirred(hash + (uint8_t)text[i]);
    }
    for (*key = hash | 1;; *key += 2) {
        const mti_word *found = mti_map_find(scope->tree->names->by_hash, *key);
        mti_name *name = found ? found->pointer : NULL;
        if (!name || (name->length == length && memcmp(name->text, text, length) == 0)) {
            return name;
        }
    }
}

static const name_declaration *visible(const mt_scope *scope, const char *text, size_t length) {
    uint64_t key = 0;
    const mti_name *name = find_name(scope, text, length, &key);
    return name ? innermost(name->declarations, scope) : NULL;
}

/* It keeps its own text, since the token's can be changed. */
static mti_name *name_for(const mt_scope *scope, const void *token) {
    mt_tree *tree = scope->tree;
    size_t length = mt_length(token);
    uint64_t key = 0;
    mti_name *name = find_name(scope, mt_text(token), length, &key);
    mti_word *place = name ? NULL : mti_map_add(tree->heap, tree->names->by_hash, key);
    if (place && (name = mti_data(&tree->arena, sizeof *name + length + 1)) != NULL) {
        *name = (mti_name){.earlier = tree->names->latest, .length = length};
        memcpy(name->text, mt_text(token), length + 1);
        place->pointer = tree->names->latest = name;
        tree->names->suggestion_steps += STEPS_PER_NAME;
    }
    return name;
}

static bool add_mention(const void *token, bool is_declaration) {
    mt_tree *tree = mti_tree_of(token);
    mti_mention *mention = names_of(tree) ? mti_data(&tree->arena, sizeof *mention) : NULL;
    if (mention) {
        *mention = (mti_mention){token, is_declaration, tree->names->mentions};
        tree->names->mentions = mention;
    }
    return mention != NULL;
}

static bool can_be_name(const mt_scope *scope, const void *token) {
    if (token && !mt_is_token(token)) {
        mt_report(token, "a name must be a token, but this is a node of class %s", mt_name(token));
    } else if (token && !scope && !mti_is_out_of_memory(mti_tree_of(token))) {
        mt_report(token, "the scope for '%s' is NULL", mt_text(token));
    }
    return scope && mt_is_token(token);
}

static void report_twin(const void *token, const void *first) {
    mt_report(token, "'%s' is already declared in this scope", mt_text(token));
    if (mt_line(first) == 0) {
        mt_note(token, "its first declaration is built in");
    } else if (mti_tree_of(first) == mti_tree_of(token)) {
        mt_note(first, "it is first declared here");
    } else {
        mt_note(token, "it is first declared at %s:%d:%d", mti_tree_of(first)->source.name,
                mt_line(first), mt_column(first));
    }
}

void *mt_declare(mt_scope *scope, const void *token) {
    if (!can_be_name(scope, token)) {
        return NULL;
    }
    mti_arena *arena = &scope->tree->arena;
    if (mt_is_inserted(token)) {
        return mti_value(arena, scope->value_size);
    }
    mti_name *name = name_for(scope, token);
    const name_declaration *first = name ? innermost(name->declarations, scope) : NULL;
    if (first && first->scope == scope) {
        report_twin(token, first->token);
        return NULL;
    }
    name_declaration *added = name ? mti_data(arena, sizeof *added) : NULL;
    void *value = added && add_mention(token, true) ? mti_value(arena, scope->value_size) : NULL;
    if (value) {
        uint64_t priority = stirred(stirred(++scope->tree->names->declaration_count));
        *added = (name_declaration){scope, scope, {NULL, NULL}, priority, token, value};
        name->declarations = with_declaration(name->declarations, added);
    }
    return value;
}

static void report_unknown(const mt_scope *scope, const void *token) {
    mti_names *names = scope->tree->names;
    const char *text = mt_text(token);
    const char *nearest = NULL;
    int most = mti_likely_slips(text);
    int64_t cost = 1 + (int64_t)(mt_length(token) / 32);
    names->suggestion_steps += STEPS_PER_MISTAKE * cost;
    for (const mti_name *name = names->latest; name && most >= 0 && names->suggestion_steps > 0;
         name = name->earlier, names->suggestion_steps -= cost) {
        int slips = mti_slips_between(text, name->text, most);
        if (slips <= most && innermost(name->declarations, scope)) {
            nearest = name->text;
            most = slips - 1;
        }
    }
    if (nearest) {
        mt_report(token, "'%s' is not declared; did you mean '%s'?", text, nearest);
    } else {
        mt_report(token, "'%s' is not declared", text);
    }
}

void *mt_resolve(const mt_scope *scope, const void *token) {
    mti_names *names =
        can_be_name(scope, token) && !mt_is_inserted(token) ? names_of(mti_tree_of(token)) : NULL;
    if (!names) {
        return NULL;
    }
    const name_declaration *found = visible(scope, mt_text(token), mt_length(token));
    const void **binding = mt_table_find(names->bindings, token);
    if (!found) {
        report_unknown(scope, token);
    } else if (!binding && add_mention(token, false)) {
        binding = mt_table_at(names->bindings, token);
    }
    if (binding) {
        *binding = found ? found->token : NULL;
    }
    return found ? found->value : NULL;
}

void *mt_lookup(const mt_scope *scope, const char *text) {
    const name_declaration *found = scope && text ? visible(scope, text, strlen(text)) : NULL;
    return found ? found->value : NULL;
}

void *mt_declaration(const void *token) {
    const mti_names *names = token ? mti_tree_of(token)->names : NULL;
    void *const *binding = names ? mt_table_find(names->bindings, token) : NULL;
    return binding ? *binding : NULL;
}
