#include "command/parsing.h"

#include <errno.h>

#include "driver/entry_points.h"
#include "print/tree_formats.h"
#include "text/message.h"
#include "tree/errors.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

typedef struct {
    const mt_language *language;
    mt_options options;
    mti_preparation preparation;
    mt_format format;
    bool prints, lists_tokens, color;
    mti_writer out;
} parse_job;

static void write_json_error(mti_writer *out, const mt_tree *tree, const mt_error *error) {
    mti_write(out, "{\"line\": ");
    mti_write_number(out, (size_t)error->range.line);
    mti_write(out, ", \"column\": ");
    mti_write_number(out, (size_t)error->range.column);
    if (error->mistake.line > 0) {
        mti_write(out, ", \"mistake\": {\"line\": ");
        mti_write_number(out, (size_t)error->mistake.line);
        mti_write(out, ", \"column\": ");
        mti_write_number(out, (size_t)error->mistake.column);
        mti_write(out, "}");
    }
    mti_write(out, ", \"message\": ");
    mti_write_json_string(out, error->message);
    for (size_t i = 0; i < error->expected_count; i++) {
        mti_write(out, i == 0 ? ", \"expected\": [" : ", ");
        mti_write_json_string(out, mt_kind_name(tree, error->expected[i]));
    }
    mti_write(out, error->expected_count > 0 ? "]}" : "}");
}

static void write_token_line(mti_writer *out, const void *token) {
    mti_write_number(out, (size_t)mt_line(token));
    mti_write(out, ":");
    mti_write_number(out, (size_t)mt_column(token));
    mti_write(out, " ");
    mti_write_tree(out, token, MT_OUTLINE);
}

static void list_tokens(parse_job *job, mt_lexer *lexer) {
    bool is_json = job->format == MT_JSON;
    const char *separator = "";
    mti_write(&job->out, is_json ? ", \"tokens\": [" : "");
    for (void *token = mt_lexer_next(lexer); mt_kind(token) > MTI_EOF;
         token = mt_lexer_next(lexer)) {
        if (is_json) {
            mti_write(&job->out, separator);
            mti_write_tree(&job->out, token, MT_JSON);
            separator = ", ";
        } else if (job->prints) {
            write_token_line(&job->out, token);
        }
    }
    mti_write(&job->out, is_json ? "]" : "");
}

static void print_root(parse_job *job, const mt_tree *tree) {
    const void *root = mti_start(tree) ? mti_in(mti_slots(mti_start(tree))) : NULL;
    mti_write(&job->out, job->format == MT_JSON ? ", \"tree\": " : "");
    if (job->format == MT_JSON || (root && job->prints)) {
        mti_write_tree(&job->out, root, job->format);
    }
}

static int finish_file(parse_job *job, const mt_tree *tree) {
    int status = 0;
    mti_write(&job->out, job->format == MT_JSON ? ", \"errors\": [" : "");
    for (size_t i = 0; i < mt_error_count(tree); i++) {
        const mt_error *error = mt_error_at(tree, i);
        status =
            status == 2 || error->kind == MT_ERROR_READ || error->kind == MT_ERROR_MEMORY ? 2 : 1;
        if (job->format == MT_JSON) {
            mti_write(&job->out, i > 0 ? ", " : "");
            write_json_error(&job->out, tree, error);
        }
    }
    mti_write(&job->out, job->format == MT_JSON ? "]}\n" : "");
    mti_writer_flush(&job->out);
    bool has_note =
        tree && !tree->options.strict_utf8 && tree->source.first_invalid != MTI_NO_OFFSET;
    if (status != 0 || has_note) {
        fflush(stdout); // A terminal then shows the messages after the tree that they are about.
    }
    if (has_note) {
        mti_print_encoding_note(stderr, job->color, &tree->source);
    }
    mti_print_errors(tree, stderr, job->color);
    return status;
}

static int parse_one_file(parse_job *job, const char *path) {
    bool is_stdin = strcmp(path, "-") == 0;
    const char *name = is_stdin ? "<stdin>" : path;
    if (job->format == MT_JSON) {
        mti_write(&job->out, "{\"file\": ");
        mti_write_json_string(&job->out, name);
    }
    mt_options options = job->options;
    if (job->preparation.prepare) {
        job->preparation.prepare(&options, job->preparation.context);
    }
    if (job->lists_tokens) {
        mt_lexer *lexer = is_stdin ? mti_lexer_stream(job->language, stdin, name, &options)
                                   : mti_lexer_file(job->language, path, &options);
        list_tokens(job, lexer);
        int status = finish_file(job, mt_lexer_tree(lexer));
        mt_lexer_free(lexer);
        return status;
    }
    mt_tree *tree = is_stdin ? mti_parse_stream(job->language, stdin, name, &options)
                             : mti_parse_file(job->language, path, &options);
    print_root(job, tree);
    int status = finish_file(job, tree);
    mt_free(tree);
    return status;
}

// False, after a complaint, if the option names no Root.
static bool find_root(const mt_language *language, const mti_call *call, int *root) {
    const char *name = mti_option_value(call, "root");
    while (name && *root < language->root_count && strcmp(language->roots[*root].name, name) != 0) {
        ++*root;
    }
    if (!name || *root < language->root_count) {
        return true;
    }
    fprintf(stderr, "%s: error: '%s' is no Root of the grammar", call->program, name);
    for (int i = 0; i < language->root_count; i++) {
        fprintf(stderr, "%s%s", i == 0 ? "; it has " : ", ", language->roots[i].name);
    }
    fprintf(stderr, "\nnote: 'Root %s;' before Productions would make it one\n", name);
    return false;
}

int mti_parse_operands(const mt_language *language, const mti_call *call, int first,
                       mti_preparation preparation) {
    unsigned long long max_errors = 0;
    int root = 0;
    if (!mti_option_number(call, "max-errors", 1000000000, &max_errors) ||
        !find_root(language, call, &root)) {
        return 2;
    }
    parse_job job = {.language = language,
                     .preparation = preparation,
                     .options = {.no_repair = mti_option_value(call, "no-repair") != NULL,
                                 .strict_utf8 = mti_option_value(call, "strict-utf8") != NULL,
                                 .max_errors = (size_t)max_errors,
                                 .root = root},
                     .format = mti_option_is(call, "format", "json")     ? MT_JSON
                               : mti_option_is(call, "format", "dot")    ? MT_DOT
                               : mti_option_is(call, "format", "source") ? MT_SOURCE
                                                                         : MT_OUTLINE,
                     .prints = !mti_option_is(call, "format", "none"),
                     .lists_tokens = mti_option_value(call, "tokens") || language->rule_count == 0,
                     .color = mti_use_color(call, stderr)};
    if (job.lists_tokens && (job.format == MT_DOT || job.format == MT_SOURCE)) {
        fprintf(stderr, "%s: error: --format=%s a tree, and tokens alone make none\n",
                call->program, job.format == MT_DOT ? "dot draws" : "source prints");
        return 2;
    }
    job.options.keep_ignored = job.format == MT_SOURCE;
    mti_writer_start(&job.out, stdout);
    int worst = first == call->operand_count ? parse_one_file(&job, "-") : 0;
    for (int i = first; i < call->operand_count; i++) {
        if (job.prints && job.format == MT_OUTLINE && call->operand_count - first > 1) {
            mti_write(&job.out, i > first ? "\n==> " : "==> ");
            mti_write_escaped(&job.out, call->operands[i], strlen(call->operands[i]),
                              MTI_FOR_PEOPLE);
            mti_write(&job.out, " <==\n");
        }
        int status = parse_one_file(&job, call->operands[i]);
        worst = status > worst ? status : worst;
    }
    return worst;
}

int mti_main(const mt_language *language, int count, char **words, mti_preparation preparation) {
    static const mti_usage usage = {"",
                                    "[FILE...]",
                                    0,
                                    MTI_ANY_NUMBER,
                                    "Parse files, or standard input, and print their trees.",
                                    MTI_PARSING_OPTIONS};
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
#endif
    mti_call call = {.program = count > 0 ? words[0] : "parse", .usage = &usage};
    int status = mti_read_arguments(&call, count > 0 ? count - 1 : 0, words + 1);
    if (status == MTI_GO_ON) {
        status = mti_parse_operands(language, &call, 0, preparation);
    }
    if (fflush(stdout) != 0) {
        fprintf(stderr, "%s: error: cannot write the output: %s\n", call.program, strerror(errno));
        return 2;
    }
    if (ferror(stdout)) { // An earlier write failed, and errno no longer tells why.
        fprintf(stderr, "%s: error: cannot write the output\n", call.program);
        return 2;
    }
    return status;
}
