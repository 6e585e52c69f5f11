/* Hints for the compiler on the engines' hot paths. None of them changes a result. */
#pragma once

/* For a part of an engine's loop: only then do the registers stay in the processor's. */
#define INLINE static inline __attribute__((always_inline))

/* In a loop over the two or three words of an object or a frame: vectorising it or calling memcpy
   costs more than it saves. */
#define KEEP_LOOP() __asm__("")

/* In a choice of the next instruction: a branch is predicted, but a conditional move would make
   everything after it wait for the condition. */
#define KEEP_BRANCH() __asm__("")
