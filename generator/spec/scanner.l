/* Cuts a grammar file, which is valid UTF-8 by now, into lexemes. */
%top{
#include "spec/lexemes.h"

typedef struct {
    Arena *arena;
    Span span;
} Scan;
}

%option reentrant 8bit never-interactive nodefault warn nounistd
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree
%option prefix="grammar_" extra-type="Scan *"

%{
#define YY_USER_ACTION yyextra->span = (Span){yyextra->span.end, yyextra->span.end + (int)yyleng};
%}

TAIL      [\x80-\xBF]
WIDE      [\xC0-\xF7]{TAIL}+
LETTER    [A-Za-z_$]|\xC3[\x80-\x96\x98-\xB6\xB8-\xBF]|[\xC4-\xDF]{TAIL}
CURLY     \xE2\x80[\x98\x99\x9C\x9D\xB2]|\xC2\xB4|`
STRAIGHT  [^'\r\n\xE2\xC2`]|\xC2[^\xB4]|\xE2[^\x80]|\xE2\x80[^\x98\x99\x9C\x9D\xB2]
IN_CLASS  [^\]\\\r\n]|\\[^\r\n]

%%

[ \t\r\n]+                      ;
"//"[^\r\n]*                    ;
"/*"([^*]|"*"+[^*/])*"*"+"/"    ;

{LETTER}({LETTER}|[0-9])*       return LEXEME_WORD;
[0-9]+|0[xX][0-9A-Fa-f]+        return LEXEME_NUMBER;
"'''"|'[^'\r\n]+'               return LEXEME_QUOTED;
"->"                            return LEXEME_ARROW;
".."                            return LEXEME_DOTS;
[-.;=\[\](){}+?*|,/:]           return yytext[0];

{CURLY}{STRAIGHT}*({CURLY}|')   return LEXEME_CURLY_QUOTED;
\"([^"\\\r\n]|\\[^\r\n])*\"     return LEXEME_DOUBLE_QUOTED;
"''"                            return LEXEME_EMPTY_QUOTES;
'[^'\r\n]*|\"([^"\\\r\n]|\\[^\r\n])*  return LEXEME_OPEN_QUOTE;
"/*"([^*]|"*"+[^*/])*"*"*       return LEXEME_OPEN_COMMENT;
("[^"|"~[")({IN_CLASS}){1,40}"]"  |
"["[^\]\[\\'/\r\n]{0,20}\\[^\r\n]({IN_CLASS}){0,40}"]"  |
"["[-+*][-+*/%]{1,8}"]"         return LEXEME_REGEX_CLASS;
"```"[^\r\n]*                   return LEXEME_FENCE;
#[^\r\n]*                       return LEXEME_HASH_COMMENT;
(\xC2\xA0|\xE2\x80[\x80-\x8B]|\xEF\xBB\xBF|[\f\v])+  return LEXEME_ODD_SPACE;
{WIDE}|.                        return LEXEME_STRAY;

%%

/* flex's memory comes from the arena too, so that running out of it has one outcome. Each block
 * follows a word that holds its size. */
void *yyalloc(yy_size_t size, yyscan_t scanner) {
    max_align_t *block = arena_allocate(yyget_extra(scanner)->arena, 1, size + sizeof *block);
    memcpy(block, &size, sizeof size);
    return block + 1;
}

void *yyrealloc(void *old, yy_size_t size, yyscan_t scanner) {
    void *block = yyalloc(size, scanner);
    if (old) {
        yy_size_t old_size = 0;
        memcpy(&old_size, (max_align_t *)old - 1, sizeof old_size);
        memcpy(block, old, old_size < size ? old_size : size);
    }
    return block;
}

void yyfree(void *block, yyscan_t scanner) {
    (void)block;
    (void)scanner;
}

Lexemes scanner_scan(Arena *arena, const Source *source) {
    Scan scan = {.arena = arena};
    yyscan_t scanner = NULL;
    yylex_init_extra(&scan, &scanner);
    // At each NUL, flex would scan the lexeme again from its start. No rule tells it from \1.
    char *scanned = NEW_ARRAY(arena, char, source->length + 2);
    for (int i = 0; i < source->length; i++) {
        scanned[i] = source->text[i] ? source->text[i] : '\1';
    }
    yy_scan_buffer(scanned, (yy_size_t)source->length + 2, scanner);
    Lexemes lexemes = {0};
    for (int kind = 0, size = 0; size <= MAX_GRAMMAR_SIZE && (kind = yylex(scanner)) != 0;) {
        size += kind == LEXEME_QUOTED ? yyget_leng(scanner) : 1;
        kind = size > MAX_GRAMMAR_SIZE ? LEXEME_PAST_LIMIT : kind;
        const char *text =
            arena_copy(arena, source->text + scan.span.start, (size_t)yyget_leng(scanner));
        PUSH(arena, lexemes, (Lexeme){kind, scan.span, text});
    }
    int end = lexemes.count > 0 ? LAST(lexemes).span.end : 0;
    PUSH(arena, lexemes, (Lexeme){LEXEME_END, {end, end}, ""});
    return lexemes;
}
