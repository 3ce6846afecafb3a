/* The rules of a grammar read backwards, for printing. A phrase is one rule: how to take apart the
 * values that it yields into those of its symbols, and how to lay these out.
 *
 * All is in the one array `phrases`. At 0 is where the starts are, at a token's kind is its style,
 * and at any other symbol is where its record is. */
#ifndef MARTEN_LANGUAGE_PHRASES_H
#define MARTEN_LANGUAGE_PHRASES_H

/* Where a node of some kind can stand alone. Those of the roots come first, with kind 0, and one
 * whose record is 0 is last. */
enum { MTI_START_RECORD, MTI_START_KIND, MTI_START_STATE, MTI_START_SIZE };

/* A record has the number of values that its symbol yields, its shortest phrase, and then all its
 * phrases, the best first, up to a 0. */
enum { MTI_RECORD_WIDTH, MTI_RECORD_SHORTEST, MTI_RECORD_PHRASES };

/* A phrase has a part for each symbol, and then cuts up to a 0. Its values are in registers: first
 * those that it yields, and then those of its parts. */
enum {
    MTI_PHRASE_RULE, /* Or -1 for a stretch of one, which no reduction ends. */
    MTI_PHRASE_NAME, /* An index into `alternative_names`. */
    MTI_PHRASE_ROLE,
    MTI_PHRASE_LENGTH,
    MTI_PHRASE_REGISTERS,
    MTI_PHRASE_PARTS
};
enum { MTI_PART_SYMBOL, MTI_PART_REGISTER, MTI_PART_STYLE, MTI_PART_SIZE };

enum {
    MTI_SPANS_NODE = 1, /* It is all the text of the one node that it yields. */
    MTI_MAY_PAD = 2     /* It can add tokens to the same values again and again, as brackets do. */
};

/* A cut reads one register. With MTI_CUT_NODE that must hold a node of the kind, whose fields go to
 * the registers from its target on. With MTI_CUT_ALL, all that it holds goes to the target, and the
 * kinds have a bit for each that may be there, modulo 32. MTI_CUT_END moves only some last items of
 * a list, and has three more words on what the cuts after it can take. */
enum { MTI_CUT_HOW, MTI_CUT_SOURCE, MTI_CUT_TARGET, MTI_CUT_KINDS, MTI_CUT_SIZE };
enum { MTI_REST_LEAST = MTI_CUT_SIZE, MTI_REST_MOST, MTI_REST_KINDS, MTI_CUT_END_SIZE };
enum { MTI_CUT_NODE = 1, MTI_CUT_ALL = 2, MTI_CUT_END = 4, MTI_MAY_LACK = 8, MTI_MAY_REPEAT = 16 };

/* A style says what the gap before a symbol is like and, shifted by MTI_AFTER, the gap after it. A
 * gap has the bits of all the symbols that meet there. With none, it is a space. */
enum {
    MTI_TIGHT = 1,
    MTI_CLINGS = 2, /* Tight unless it is MTI_SPACED too, as before the bracket of a call. */
    MTI_SPACED = 4,
    MTI_NEW_LINE = 8,
    MTI_MAY_BREAK = 16,  /* If the operand after it does not fit. */
    MTI_CLAUSE = 32,     /* The same, but the next line is not indented. */
    MTI_LAST_BREAK = 64, /* Only if no later break will do. */
    MTI_OUTDENT = 128,
    MTI_AFTER = 8,
    MTI_GAP_MASK = (1 << MTI_AFTER) - 1,

    MTI_BLOCK = 1 << 16,     /* It is indented, on lines of its own. */
    MTI_BODY = 1 << 17,      /* The same, unless its first token has MTI_STAYS_UP. */
    MTI_ELSE_BODY = 1 << 18, /* The same, unless that has MTI_STAYS_UP or MTI_CHAINS. */
    MTI_STAYS_UP = 1 << 19,  /* These are for tokens. */
    MTI_CHAINS = 1 << 20,
    MTI_NEEDS_TEXT = 1 << 21, /* Like a name, it cannot be printed if the tree lacks it. */
    MTI_ENDS_LINE = 1 << 22
};

#endif
