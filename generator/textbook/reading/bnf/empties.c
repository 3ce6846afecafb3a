// Drops the words that stand for the empty string, and keeps the file's spelling of it.
#include <string.h>

#include "textbook/reading/bnf/sheet.h"

typedef struct {
    Sheet *sheet;
    Interner accompanied; // Bare words that share an alternative with another somewhere.
    bool *has_name;       // By nonterminal: it has an alternative that is more than one sign.
    bool *is_recursive;
    const char *spelling;
} Empties;

static bool is_alone(const Words *words, int at) {
    return word_is_edge(words, at - 1) && word_is_edge(words, at + 1);
}

static Emptiness emptiness_of(const Sheet *sheet, Word word) {
    if (word.kind != WORD_BARE || sheet_nonterminal(sheet, word) >= 0) {
        return EMPTY_NEVER;
    }
    Emptiness emptiness = sign_emptiness(word.text);
    return emptiness < EMPTY_ALWAYS && sheet_lists(sheet, word.text) ? EMPTY_NEVER : emptiness;
}

static bool is_sign(const char *text) {
    uint32_t code = text_next_code_point(&text);
    return code < 0x80 ? !is_wordlike((char)code) && strlen(text) < 2 &&
                             strspn(text, "=<>&|") == strlen(text)
                       : code >= 0x2000 && code < 0x3000 && !*text;
}

static void survey(Empties *empties, const Definition *definition) {
    const Words *words = &definition->words;
    empties->is_recursive[definition->left] |=
        sheet_mentions(empties->sheet, definition, definition->left);
    for (int i = 0; i < words->count; i++) {
        Word word = words->items[i];
        Emptiness emptiness = emptiness_of(empties->sheet, word);
        if (emptiness == EMPTY_ALWAYS && !empties->spelling) {
            empties->spelling = word.text;
        }
        if (word.kind == WORD_BARE && !is_alone(words, i)) {
            interner_add_string(&empties->accompanied, word.text);
        }
        empties->has_name[definition->left] |=
            word.kind != WORD_BAR &&
            (!is_alone(words, i) || (!is_sign(word.text) && emptiness < EMPTY_MOSTLY));
    }
}

static void warn_of_empty(const Sheet *sheet, Word word) {
    diagnose_warn(sheet->diagnostics, WARN_BNF, word.span,
                  "'%s' is read as the empty string; for a terminal, put quotes around it",
                  word.text);
}

static bool means_empty(Empties *empties, const Definition *definition, int at, bool has_own) {
    Sheet *sheet = empties->sheet;
    Word word = definition->words.items[at];
    Emptiness emptiness = emptiness_of(sheet, word);
    if (emptiness == EMPTY_ALWAYS && !word_is_edge(&definition->words, at + 1) &&
        word_is_edge(&definition->words, at - 1)) {
        warn_of_empty(sheet, word);
    }
    if (emptiness == EMPTY_NEVER || emptiness == EMPTY_ALWAYS ||
        interner_find_string(&empties->accompanied, word.text) >= 0) {
        return emptiness == EMPTY_ALWAYS;
    }
    // In `Relation -> ∈ | ⊂`, it is one sign among others.
    bool fits =
        empties->has_name[definition->left] || !is_sign(word.text) || definition->words.count == 1;
    // A file that writes ε has no need of a word such as `empty` for it.
    bool is_spare = has_own && sign_is(word.text, "empty EMPTY lambda LAMBDA ");
    if (sheet_omits(sheet, word.text) || (emptiness == EMPTY_MOSTLY && fits && !is_spare)) {
        if (sign_is(word.text, "empty EMPTY ") && !empties->spelling) {
            warn_of_empty(sheet, word);
        } else if (!sign_is(word.text, "empty EMPTY ")) {
            sheet_note(sheet, "reading '%s' as the empty string", word.text);
        }
        empties->spelling = empties->spelling ? empties->spelling : word.text;
        return true;
    }
    bool is_last = at == definition->words.count - 1;
    bool is_plausible =
        *word.text & 0x80    ? empties->has_name[definition->left] || (is_last && at == 0)
        : is_sign(word.text) ? empties->has_name[definition->left]
                             : empties->is_recursive[definition->left] || (is_last && at > 0);
    if (emptiness == EMPTY_MOSTLY || (!has_own && is_plausible)) {
        sheet_warn(sheet, word, "the empty string", "write ε");
    }
    return false;
}

void empties_drop(Sheet *sheet) {
    Empties empties = {sheet,
                       {.arena = sheet->arena},
                       NEW_ARRAY(sheet->arena, bool, sheet->places.count),
                       NEW_ARRAY(sheet->arena, bool, sheet->places.count),
                       NULL};
    for (int i = 0; i < sheet->definitions.count; i++) {
        survey(&empties, &sheet->definitions.items[i]);
    }
    bool has_own = empties.spelling != NULL;
    for (int i = 0; i < sheet->definitions.count; i++) {
        Definition *definition = &sheet->definitions.items[i];
        Words kept = {0};
        for (int j = 0; j < definition->words.count; j++) {
            if (!means_empty(&empties, definition, j, has_own)) {
                PUSH(sheet->arena, kept, definition->words.items[j]);
            }
        }
        definition->words = kept;
    }
    if (empties.spelling && *empties.spelling != '\\' &&
        strncmp(empties.spelling, "\uF065", 2) != 0) {
        sheet->habits.empty = empties.spelling;
    }
}
