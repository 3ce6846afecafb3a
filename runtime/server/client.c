#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE 1
#endif

#include "server/client.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

void mti_client_start(mti_client *client, int input, int output) {
    *client = (mti_client){.input = input, .output = output, .reader.heap = &client->heap};
}

void mti_client_finish(mti_client *client) {
    mti_vector_free(&client->heap, &client->reader.input, 1);
    json_decref(client->capabilities);
}

int mti_with_standard_client(int (*serve)(mti_client *, void *), void *context) {
    int input = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3);
    int output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    int status = 2;
    if (input >= 0 && output >= 0 && nothing >= 0) {
        dup2(nothing, STDIN_FILENO);
        if (dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
            dup2(nothing, STDOUT_FILENO);
        }
        void (*on_broken_pipe)(int) = signal(SIGPIPE, SIG_IGN);
        mti_client client;
        mti_client_start(&client, input, output);
        status = serve(&client, context);
        mti_client_finish(&client);
        fflush(stdout);
        signal(SIGPIPE, on_broken_pipe);
        dup2(input, STDIN_FILENO);
        dup2(output, STDOUT_FILENO);
    }
    close(input);
    close(output);
    close(nothing);
    return status;
}

static bool is_ready(int file, short events, int patience) {
    struct pollfd waiting = {.fd = file, .events = events};
    return poll(&waiting, 1, patience) > 0;
}

static bool may_try_again(void) {
    return errno == EINTR || errno == EAGAIN;
}

bool mti_receive(mti_client *client, int patience, mti_incoming *message) {
    while (!mti_read_message(&client->reader, message)) {
        if (client->has_ended || !is_ready(client->input, POLLIN, patience)) {
            return false;
        }
        char bytes[1 << 15];
        ssize_t count = read(client->input, bytes, sizeof bytes);
        client->has_ended =
            count > 0 ? !mti_add_bytes(&client->heap, &client->reader.input, bytes, (size_t)count)
                      : count == 0 || !may_try_again();
    }
    return true;
}

static void write_whole(mti_client *client, const char *bytes, size_t size) {
    while (size > 0 && !client->is_deaf) {
        ssize_t count = write(client->output, bytes, size);
        if (count >= 0) {
            bytes += count;
            size -= (size_t)count;
        } else if (may_try_again()) {
            is_ready(client->output, POLLOUT, MTI_FOR_EVER);
        } else {
            client->is_deaf = true;
        }
    }
}

typedef struct {
    mti_heap *heap;
    mti_vector bytes;
} dumped_json;

static int add_dumped(const char *bytes, size_t size, void *context) {
    dumped_json *dumped = context;
    return mti_add_bytes(dumped->heap, &dumped->bytes, bytes, size) ? 0 : -1;
}

void mti_send(mti_client *client, json_t *message) {
    dumped_json content = {.heap = &client->heap};
    if (json_object_set_new(message, "jsonrpc", json_string("2.0")) != 0 ||
        json_dump_callback(message, add_dumped, &content, JSON_COMPACT) != 0) {
        mti_fail(&client->heap);
    }
    if (!mti_has_failed(&client->heap)) {
        char header[48];
        snprintf(header, sizeof header, "Content-Length: %zu\r\n\r\n", content.bytes.count);
        write_whole(client, header, strlen(header));
        write_whole(client, content.bytes.items, content.bytes.count);
    }
    mti_vector_free(&client->heap, &content.bytes, 1);
    json_decref(message);
}

void mti_notify(mti_client *client, const char *method, json_t *params) {
    mti_send(client, json_pack("{ss so}", "method", method, "params", params));
}

void mti_tell_user(mti_client *client, const char *text) {
    enum { AS_ERROR = 1 };
    mti_notify(
        client, "window/showMessage",
        json_pack("{si so}", "type", AS_ERROR, "message", mti_json_text(&client->heap, text)));
}

bool mti_client_can(const mti_client *client, const char *path) {
    return json_is_true(mti_json_at(client->capabilities, path));
}
