flex_target(scanner scanner.l "${CMAKE_CURRENT_BINARY_DIR}/scanner.c")

# flex's own code is not written for the strict warnings.
add_library(marten_scanner OBJECT ${FLEX_scanner_OUTPUTS})
target_include_directories(marten_scanner PRIVATE ..)

target_sources(marten_generator PRIVATE $<TARGET_OBJECTS:marten_scanner> lexemes.c reader.c
               declarations.c definitions.c fixes.c habits.c names.c
               outline.c sections.c terms.c titles.c tokens.c productions.c
               regex_classes.c)
