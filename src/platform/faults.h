/* What ends the process from outside: Ctrl-C and other signals, and memory that the system refuses
   or is about to run out of. Each gives a message and a status, and leaves no temporary file. */
#pragma once

/* For a program's `main`. A library's client that does not call it gets no watch on memory. */
void catch_faults(void);
/* From here on Ctrl-C interrupts a read or a child process, and no longer ends this process. */
void outlive_interrupts(void);

/* Adds a temporary file or folder to those that a fault removes, newest first. The caller keeps
   the text alive. */
void remove_on_fault(const char *path);
/* Takes the newest off that list again. */
void forget_newest_temporary(void);
