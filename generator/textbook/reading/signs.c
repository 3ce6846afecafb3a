#include "textbook/reading/signs.h"

#include <ctype.h>
#include <string.h>

#include "support/arena.h"

size_t sign_at(const char *at, const char *spellings) {
    for (size_t size = 0; *spellings; spellings += size + 1) {
        size = strcspn(spellings, " ");
        if (*at == *spellings && strncmp(at, spellings, size) == 0) {
            return size;
        }
    }
    return 0;
}

bool sign_is(const char *text, const char *spellings) {
    for (size_t size = 0; *spellings; spellings += size + 1) {
        size = strcspn(spellings, " ");
        if (strncmp(text, spellings, size) == 0 && !text[size]) {
            return true;
        }
    }
    return false;
}

size_t arrow_at(const char *at, ArrowKind kind) {
    // The last four are what the arrows of the Symbol and Wingdings fonts are pasted as.
    static const char drawn[] =
        "==> => ⇒ ⟹ –> —> −> ‐> ‑> ─> ➔ ➜ ➝ ➞ "
        "⇾ ⭢ ↦ ⟼ 🡪 🡢 🡒 ⩴ ∷= ← ® \uF0AE \uF0E0 \uF0DE ";
    static const char *const arrows[] = {"---> --> -> → ⟶ ::= ", drawn,
                                         ":== := ≔ :: :- <- = ", ": "};
    size_t size = 0;
    for (ArrowKind i = ARROW_USUAL; i <= kind && size == 0; i++) {
        size = sign_at(at, arrows[i]);
    }
    return size;
}

size_t bar_at(const char *at) {
    size_t size = sign_at(at, "| ¦ ∣ │ ｜ ǀ ⏐ ❘ ┃ \uF07C \\mid ");
    return *at == '\\' && size > 0 && isalpha((unsigned char)at[size]) ? 0 : size;
}

size_t prime_at(const char *at) {
    return sign_at(at, "' ’ ′ ʹ ´ ");
}

static const char *find_between(const char *start, const char *end, const char *wanted) {
    for (const char *at = start; at < end; at++) {
        if (strncmp(at, wanted, strlen(wanted)) == 0) {
            return at;
        }
    }
    return NULL;
}

size_t angled_name_at(const char *at, const char *end) {
    static const char openers[] = "< ⟨ \u2329 \u3008 ‹ ";
    size_t size = sign_at(at, openers);
    if (size == 0 || !is_wordlike(at[size]) || isdigit((unsigned char)at[size])) {
        return 0;
    }
    for (const char *inside = at + size; inside < end; inside++) {
        size = sign_at(inside, "> ⟩ \u232A \u3009 › ");
        if (size > 0 || *inside == '|' || sign_at(inside, openers)) {
            return size > 0 ? (size_t)(inside - at) + size : 0;
        }
    }
    return 0;
}

const char *closing_quote(const char *at, const char *end, size_t *size) {
    static const char *const quotes[][2] = {{"'", "'"}, {"\"", "\""}, {"‘", "’"}, {"“", "”"}};
    for (int i = 0; i < COUNT_OF(quotes); i++) {
        *size = strlen(quotes[i][0]);
        if (strncmp(at, quotes[i][0], *size) == 0 && at[*size] && !strchr(" \t", at[*size])) {
            bool is_empty =
                strncmp(at + *size, quotes[i][1], *size) == 0 && strchr(" \t\n|;.)", at[2 * *size]);
            return is_empty ? NULL : find_between(at + *size + 1, end, quotes[i][1]);
        }
    }
    return NULL;
}

Emptiness sign_emptiness(const char *text) {
    char lower[16] = "";
    for (size_t i = 0; text[i] && strlen(text) < sizeof lower; i++) {
        lower[i] = (char)tolower((unsigned char)text[i]);
    }
    if (sign_is(text, "ε ϵ λ epsilon ɛ 𝜀 𝜖 𝛆 𝛜 𝜺 𝝐 𝝴 𝞊 𝜆 𝛌 𝝀 \uF065 \uF06C %empty \"\" '' “” ‘’ "
                      "\\epsilon \\varepsilon \\lambda ")) {
        return EMPTY_ALWAYS;
    }
    if (sign_is(lower, "∈ ∊ Є є Ɛ ℇ ℰ Ԑ ԑ ꞓ ⲉ Λ 𝜦 epsilon eps lambda empty <empty> ⟨empty⟩ (empty) "
                       "<epsilon> ⟨epsilon⟩ <eps> <lambda> <ε> <λ> <null> <nothing> <> ")) {
        return EMPTY_MOSTLY;
    }
    return sign_is(lower, "# ^ @ & ~ _ € £ ∅ Ø ø φ ϕ Φ ∧ ξ null nil none nothing ") ||
                   strcmp(text, "e") == 0
               ? EMPTY_SELDOM
               : EMPTY_NEVER;
}

bool is_wordlike(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || (byte & 0x80);
}

const char *skip_blanks(const char *at) {
    return at + strspn(at, " \t");
}

const char *line_end(const char *at) {
    return at + strcspn(at, "\n");
}

const char *trim_end(const char *start, const char *at) {
    while (at > start && strchr(" \t\n", at[-1])) {
        at--;
    }
    return at;
}
