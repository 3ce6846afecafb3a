/* The editor at the other end of two files. This is all that the server needs of POSIX. */
#ifndef MARTEN_SERVER_CLIENT_H
#define MARTEN_SERVER_CLIENT_H

#include "server/reader.h"

typedef struct {
    mti_heap heap; /* Of the whole server, which stops once it has failed. */
    int input, output;
    bool has_ended, is_deaf; /* Nothing more can be read, or written. */
    mti_reader reader;
    json_t *capabilities;
} mti_client;

enum { MTI_FOR_EVER = -1 };

/* Calls `serve` with a client on standard input and output. Meanwhile, whatever else the program
 * prints goes to standard error, and whatever else it reads is empty. */
MTI_LINKAGE int mti_with_standard_client(int (*serve)(mti_client *, void *), void *context);

MTI_LINKAGE void mti_client_start(mti_client *client, int input, int output);
MTI_LINKAGE void mti_client_finish(mti_client *client);

/* False if the input has ended, or has been silent for so many milliseconds. */
MTI_LINKAGE bool mti_receive(mti_client *client, int patience, mti_incoming *message);

/* These two take their JSON over. */
MTI_LINKAGE void mti_send(mti_client *client, json_t *message);
MTI_LINKAGE void mti_notify(mti_client *client, const char *method, json_t *params);

/* Has the editor show an error to its user. */
MTI_LINKAGE void mti_tell_user(mti_client *client, const char *text);

/* Whether the capability at this path is true. */
MTI_LINKAGE bool mti_client_can(const mti_client *client, const char *path);

#endif
