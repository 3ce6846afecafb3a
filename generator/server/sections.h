// The sections of a grammar as they are written, and its outline for an editor.
#ifndef SERVER_SECTIONS_H
#define SERVER_SECTIONS_H

#include "server/document.h"
#include "server/index.h"
#include "spec/titles.h"

// The numbers are those of lexemes. `end` is not included.
typedef struct {
    Section section;
    int title, body, end;
} WrittenSection;

typedef VECTOR(WrittenSection) WrittenSections;

WrittenSections sections_find(const Index *index);

// An array of the protocol's DocumentSymbols or, if it is flat, of SymbolInformation.
json_t *sections_outline(const Index *index, mti_document *document, bool is_flat);

#endif
