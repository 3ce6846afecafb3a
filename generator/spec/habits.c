#include "spec/habits.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#include "support/arena.h"

// In a pattern a space stands for any blanks, and a backquote for a name.
typedef struct {
    const char *patterns[6];
    const char *message;
} Habit;

static const char on_roots[] =
    "the first production is the start; to parse others alone too, write 'Root stmt, exp;' before "
    "Productions";

static const Habit anywhere[] = {
    {{"%%"}, "a section starts with its title, such as 'Tokens' or 'Productions', not with '%%'"},
    {{"%token"},
     "a token is defined in Tokens, as number = ['0'..'9']+; a keyword or sign needs no "
     "definition, and stands in quotes in the productions"},
    {{"%left", "%right", "%nonassoc", "%precedence", "< assoc ="},
     "operators are ranked in a section 'Precedence' after Productions, which names alternatives, "
     "tightest first: Left exp.multiply; Left exp.add, exp.subtract; and likewise Right and None"},
    {{"%prec"},
     "there is no %prec: the section 'Precedence' names alternatives, so give this one a {label} "
     "and a line of its own there, as Right exp.negate;"},
    {{"%dprec", "%expect", "%glr-parser"},
     "each conflict is settled by name, in the section 'Precedence': Prefer call.arguments Over "
     "stmt.call;"},
    {{"%start"}, on_roots},
    {{"%empty"}, EMPTY_ALTERNATIVE},
    {{"%x", "%s", "%state"},
     "the states of the lexer are listed before Tokens, as States code, text;"},
    {{"%option caseless", "%option case-insensitive", "%ignorecase", "%caseless", "( ? i"},
     CASELESS_KEYWORDS},
    {{"%fallback"},
     "for keywords that may also be names, write Soft Keywords 'get', 'set' For name; after "
     "Tokens"},
    {{"%ignore", "-> skip", "-> channel"},
     "to skip a token, list it after Tokens, as Ignored Tokens blank, comment;"},
    {{"%declare"},
     "tokens with no pattern are listed after Tokens, as Extra Tokens type_name; or, for "
     "indentation, Layout newline, indent, dedent;"},
    {{"%{", "%union", "%type", "%code", "{ $", "{ return `"},
     "a grammar holds no C: Marten builds the tree, with a class for each {label}, and your code "
     "walks it"},
    {{"-> pushMode", "-> popMode", "-> mode (", "{ BEGIN", "{ yy_push_state", "{ yy_pop_state"},
     "a token's states stand before its name: {code->text} enters a state, {code->Push text} "
     "remembers the way back, and {text->Pop} takes it"},
    {{". * ?", ". + ?", "* ?", "+ ?"},
     "nothing repeats lazily; for any text up to the first match of something, write Until, as in "
     "'/*' Until '*/'"},
    {{"\\p{", "\\P{", "[:`:]"},
     "a set of Unicode is written Unicode 'L', Unicode 'Nd' or Unicode 'XID_Start'"},
    {{"~", "! ["},
     "for every character but some, write [[0..0xffff] - 'x']; for any text up to an end, Until "
     "'*/'"},
    {{"% '", "% \"", "** '", "++ '", "%% '"},
     "a list with a separator is written (exp Separator ',')*, or with + if it cannot be empty"},
    {{"+= `"}, "a list is one element, as in [arguments]:exp* or (exp Separator ',')*"},
    {{"< ` >"}, "a name has no angle brackets, and the states of a token stand in braces"},
    {{"\\d", "\\w", "\\s"},
     "there are no shorthands for sets; write ['0'..'9'], Unicode 'XID_Continue' or Unicode "
     "'White_Space'"},
    {{"#x`"}, "a character is given by its code as 32 or 0x20"},
    {{"(*"}, "a comment is written /* ... */ or // ..."},
};

static const Habit openings[] = {
    {{"grammar ` ;", "lexer grammar", "parser grammar"},
     "a grammar is named by 'Package name;', and has the sections 'Tokens' and 'Productions'"},
    {{"fragment ` :", "fragment ` ="},
     "a part of a token is defined in a section 'Helpers' before Tokens, as digit = ['0'..'9'];"},
    {{"mode ` ;"},
     "the states of the lexer are listed before Tokens, as States code, text; and a token names "
     "its own, as {text} quote = '\"';"},
    {{"options { caseInsensitive", "Case Insensitive", "Ignore Case"}, CASELESS_KEYWORDS},
    {{"tokens { INDENT", "tokens { DEDENT"},
     "for tokens made from the indentation, write 'Layout newline, indent, dedent;' after Tokens"},
    {{"tokens { ` , ` } ` :", "tokens { ` } ` :"},
     "tokens with no pattern are listed after Tokens, as Extra Tokens type_name;"},
    {{"Start ` ;", "start ` ;"}, on_roots},
    {{"Keywords '"}, "a keyword needs no definition: it stands in quotes in the productions"},
    {{"root ` ;", "root ` ,"}, "this declaration is written 'Root', and stands before Productions"},
    {{"layout ` ;", "layout ` ,"},
     "this declaration is written 'Layout', and stands before Productions"},
    {{"caseless keywords"}, "this declaration is written 'Caseless Keywords'"},
    {{"soft keywords"}, "this declaration is written 'Soft Keywords'"},
    {{"extra tokens"}, "this declaration is written 'Extra Tokens'"},
};

static bool is_in_name(char character) {
    return isalnum((unsigned char)character) || character == '_';
}

static bool matches(const char *pattern, const char *text) {
    for (; *pattern; pattern++) {
        if (*pattern == ' ') {
            text += strspn(text, " \t\r\n");
        } else if (*pattern == '`' ? !is_in_name(*text) : *pattern != *text) {
            return false;
        } else {
            do {
                text++;
            } while (*pattern == '`' && is_in_name(*text));
        }
    }
    return !is_in_name(pattern[-1]) || !is_in_name(*text);
}

static const char *find(const Habit *habits, int count, const char *text) {
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < COUNT_OF(habits[i].patterns) && habits[i].patterns[j]; j++) {
            if (matches(habits[i].patterns[j], text)) {
                return habits[i].message;
            }
        }
    }
    return NULL;
}

const char *habit_at(const char *text) {
    return find(anywhere, COUNT_OF(anywhere), text);
}

const char *habit_of_opening(const char *text) {
    return find(openings, COUNT_OF(openings), text);
}
