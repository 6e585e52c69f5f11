#pragma once

/* How a stage ended. The numbers are the exit statuses of the command line. */
typedef enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1,   /* the program failed while running */
    STATUS_USAGE = 2,    /* wrong usage, or a file that cannot be read or written */
    STATUS_REJECTED = 3, /* syntax, scope or type */
    STATUS_LIMIT = 4,
    STATUS_CANCELLED = 130, /* as shells report Ctrl-C */
} Status;
