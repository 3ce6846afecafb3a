// Hooks note each name as its declarator ends, and a filter looks names up. No scope is ever
// opened: when a node that is a scope ends, all that was declared since its start is forgotten.
#include "typedefs.h"

#include <string.h>

typedef struct Binding {
    bool is_type;
    size_t place;
    struct Binding **innermost; // The value of its name in `names`; NULL once it is out of scope.
    struct Binding *hidden;     // The one of that name in an outer scope.
    struct Binding *earlier;
} Binding;

typedef struct Opening {
    size_t place;
    int braces;
    struct Opening *outer;
} Opening;

static size_t place_of(const void *node) {
    return mt_span(node).start;
}

static bool is_type(const Typedefs *typedefs, const void *name) {
    Binding **innermost = mt_lookup(typedefs->names, mt_text(name));
    return innermost && *innermost && (*innermost)->is_type;
}

static void declare(Typedefs *typedefs, void *name, bool as_type) {
    if (!name || mt_is_inserted(name)) {
        return;
    }
    Binding **innermost = mt_lookup(typedefs->names, mt_text(name));
    innermost = innermost ? innermost : mt_declare(typedefs->names, name);
    Binding *binding = mt_table_at(typedefs->bindings, name);
    if (innermost && binding && !binding->innermost) {
        *binding = (Binding){as_type, place_of(name), innermost, *innermost, typedefs->latest};
        *innermost = typedefs->latest = binding;
    }
}

static void forget_from(Typedefs *typedefs, size_t place) {
    for (Binding *last; (last = typedefs->latest) && last->place >= place;) {
        *last->innermost = last->hidden;
        last->innermost = NULL;
        typedefs->latest = last->earlier;
    }
    while (typedefs->opening && typedefs->opening->place >= place) {
        typedefs->opening = typedefs->opening->outer;
    }
}

// ---- Hooks

// The name that a declarator declares, if any, and the function part that is nearest to it.
typedef struct {
    c_TName *name;
    c_AFunctionDeclarator *function;
} Core;

static Core core_of(c_PDeclarator *declarator) {
    Core core = {NULL, NULL};
    while (declarator) {
        switch (c_which_PDeclarator(declarator)) {
        case c_kind_ANameDeclarator:
            core.name = c_as_ANameDeclarator(declarator)->name;
            return core;
        case c_kind_AFunctionDeclarator:
            core.function = c_as_AFunctionDeclarator(declarator);
            declarator = core.function->declarator;
            break;
        case c_kind_AOldFunctionDeclarator:
            core.function = NULL;
            declarator = c_as_AOldFunctionDeclarator(declarator)->declarator;
            break;
        case c_kind_APointerDeclarator:
            declarator = c_as_APointerDeclarator(declarator)->declarator;
            break;
        case c_kind_AArrayDeclarator:
            declarator = c_as_AArrayDeclarator(declarator)->declarator;
            break;
        case c_kind_ABitFieldDeclarator:
            return core;
        }
    }
    return core;
}

static void declare_variable(mt_walker *walker, c_ADeclaredVariable *node) {
    Typedefs *typedefs = mt_context(walker);
    declare(typedefs, core_of(node->declarator).name, typedefs->is_typedef);
}

static void declare_parameter(mt_walker *walker, c_ATypedParameter *node) {
    declare(mt_context(walker), core_of(node->declarator).name, false);
}

static void declare_enumerator(mt_walker *walker, c_AEnumerator *node) {
    declare(mt_context(walker), node->name, false);
}

static void end_parameters(mt_walker *walker, c_AFunctionDeclarator *node) {
    forget_from(mt_context(walker), place_of(node));
}

// Only now is it clear that this is a definition, whose body sees the parameters.
static void start_function(mt_walker *walker, c_AHead *node) {
    static const c_Adapter again = {.outATypedParameter = declare_parameter,
                                    .outAEnumerator = declare_enumerator,
                                    .outAFunctionDeclarator = end_parameters};
    Typedefs *typedefs = mt_context(walker);
    Core core = core_of(node->declarator);
    typedefs->is_typedef = false;
    declare(typedefs, core.name, false);
    for (size_t i = 0; core.function && i < core.function->parameters.count; i++) {
        c_walk(core.function->parameters.items[i], &again, typedefs);
    }
}

static void end_function(Typedefs *typedefs, c_PHead *head) {
    c_TName *name = core_of(c_as_AHead(head)->declarator).name;
    forget_from(typedefs, place_of(name) + 1);
}

static void end_node(mt_walker *walker, void *node) {
    Typedefs *typedefs = mt_context(walker);
    typedefs->last_statement = c_as_PStmt(node) ? node : typedefs->last_statement;
    switch (mt_kind(node)) {
    case c_kind_ATypedefSpecifier:
    case c_kind_ADeclarationStmt:
        typedefs->is_typedef = mt_kind(node) == c_kind_ATypedefSpecifier;
        break;
    case c_kind_AFunctionStmt:
        end_function(typedefs, c_as_AFunctionStmt(node)->head);
        break;
    case c_kind_AOldFunctionStmt:
        end_function(typedefs, c_as_AOldFunctionStmt(node)->head);
        break;
    case c_kind_ABlockStmt:
    case c_kind_AIfStmt:
    case c_kind_AIfElseStmt:
    case c_kind_ASwitchStmt:
    case c_kind_AWhileStmt:
    case c_kind_ADoStmt:
    case c_kind_AForStmt:
        forget_from(typedefs, place_of(node));
        break;
    default:
        break;
    }
}

static void check_operand(mt_walker *walker, c_ANameExp *node) {
    if (!mt_is_inserted(node->name) && is_type(mt_context(walker), node->name)) {
        mt_report(node->name, "'%s' is a type, but a value is needed here", mt_text(node->name));
    }
}

// ---- The filter

static void *classify(Typedefs *typedefs, mt_lexer *lexer, void *name) {
    // This is no else, so the if has ended, and all around it up to the block. Their hooks run only
    // once the parser has this token.
    while (typedefs->opening && typedefs->opening->braces == typedefs->braces &&
           mt_lexer_expects(lexer, c_kind_TElse)) {
        forget_from(typedefs, typedefs->opening->place);
    }
    // Where only a name fits, it is a member, a tag, a label or a new declaration.
    bool fits = is_type(typedefs, name) && (mt_lexer_expects(lexer, c_kind_TTypeName) ||
                                            !mt_lexer_expects(lexer, c_kind_TName));
    return fits ? mt_lexer_merge(lexer, c_kind_TTypeName, name, name) : name;
}

static void open_statement(Typedefs *typedefs, const void *keyword) {
    Opening *opening = mt_table_at(typedefs->openings, keyword);
    if (opening) {
        *opening = (Opening){place_of(keyword), typedefs->braces, typedefs->opening};
        typedefs->opening = opening;
    }
}

// No hook runs while a repair reads ahead, so a typedef there is taken to declare its last name.
static void guess_typedef(Typedefs *typedefs, mt_lexer *lexer, void *token) {
    typedefs->has_met_typedef |= mt_kind(token) == c_kind_TTypedef;
    if (mt_kind(token) == c_kind_TSemicolon) {
        if (typedefs->has_met_typedef && !mt_lexer_expects(lexer, c_kind_TSemicolon)) {
            declare(typedefs, typedefs->last_name, true);
        }
        typedefs->has_met_typedef = false;
        typedefs->last_name = NULL;
    } else if (mt_kind(token) == c_kind_TName) {
        typedefs->last_name = token;
    }
}

static void *without_digraph(mt_lexer *lexer, void *token) {
    const char *text = mt_text(token);
    int kind = strcmp(text, "<:") == 0   ? c_kind_TLBracket
               : strcmp(text, ":>") == 0 ? c_kind_TRBracket
               : strcmp(text, "<%") == 0 ? c_kind_TLBrace
                                         : c_kind_TRBrace;
    return mt_lexer_merge(lexer, kind, token, token);
}

static void *filter(mt_lexer *lexer, void *context) {
    Typedefs *typedefs = context;
    if (!typedefs->names) {
        mt_tree *tree = mt_lexer_tree(lexer);
        typedefs->names = mt_scope_new(tree, NULL, sizeof(Binding *));
        typedefs->bindings = mt_table_new(tree, sizeof(Binding));
        typedefs->openings = mt_table_new(tree, sizeof(Opening));
    }
    void *token = mt_lexer_next(lexer);
    token = c_as_TInvalidDigraph(token) ? without_digraph(lexer, token) : token;
    int kind = mt_kind(token);
    typedefs->braces += (kind == c_kind_TLBrace) - (kind == c_kind_TRBrace);
    guess_typedef(typedefs, lexer, token);
    bool ends_do = kind == c_kind_TWhile && !mt_lexer_expects(lexer, c_kind_TSemicolon);
    if (kind == c_kind_TElse || ends_do) { // The statement before this is a scope.
        bool has_ended = typedefs->last_statement && mt_lexer_expects(lexer, kind);
        forget_from(typedefs, place_of(has_ended ? typedefs->last_statement : token));
    } else if (kind == c_kind_TIf || kind == c_kind_TFor || kind == c_kind_TWhile ||
               kind == c_kind_TSwitch) {
        open_statement(typedefs, token);
    }
    return kind == c_kind_TName ? classify(typedefs, lexer, token) : token;
}

void typedefs_prepare(mt_options *options, void *typedefs) {
    static const c_Adapter hooks = {.outADeclaredVariable = declare_variable,
                                    .outATypedParameter = declare_parameter,
                                    .outAEnumerator = declare_enumerator,
                                    .outAFunctionDeclarator = end_parameters,
                                    .outAHead = start_function,
                                    .outANameExp = check_operand,
                                    .defaultOut = end_node};
    *(Typedefs *)typedefs = (Typedefs){0};
    options->filter = filter;
    options->filter_context = typedefs;
    options->adapter = &hooks;
    options->adapter_context = typedefs;
}
