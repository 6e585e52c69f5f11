/* What ends the process from outside the pipeline: Ctrl-C, and memory that the system refuses or
   is about to run out of. Each gives a message and a status, and leaves no temporary file. */
#pragma once

void catch_faults(void);
/* The one file to remove then, or NULL. The caller keeps the text alive. */
void remove_on_fault(const char *path);
