// A C++ program: lambdas as hooks and as a filter, an edit, and each way to print.
#include <memory>
#include <string>
#include <vector>

#include "calls.h"

int main() {
    std::string text = "top: f(1 + 2, 30); # the end\n";
    int tokens = 0;
    mt_options options{};
    options.filter_context = &tokens;
    options.filter = [](mt_lexer *lexer, void *count) {
        ++*static_cast<int *>(count);
        return mt_lexer_next(lexer);
    };
    std::unique_ptr<mt_tree, void (*)(mt_tree *)> tree(
        calls_parse(text.data(), text.size(), "text", &options), mt_free);
    printf("%d tokens\n", tokens);

    std::vector<calls_TNumber *> numbers;
    calls_Adapter adapter{};
    adapter.outANumberExp = [](mt_walker *walker, calls_ANumberExp *node) {
        static_cast<std::vector<calls_TNumber *> *>(mt_context(walker))->push_back(node->number);
    };
    calls_Start *start = calls_start(tree.get());
    calls_walk(start, &adapter, &numbers);
    for (calls_TNumber *number : numbers) {
        printf("%d:%d %s\n", mt_line(number), mt_column(number), mt_text(number));
    }

    mt_replace(numbers.back(), calls_new_TNumber(tree.get(), "4"));
    mt_print(start->root, MT_OUTLINE, stdout);
    mt_report(numbers[0], "%s is too small", mt_text(numbers[0]));
    mt_note(numbers[1], "so is this");
    mt_print_errors(tree.get(), stdout);
    return mt_ok(tree.get());
}
