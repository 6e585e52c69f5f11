/* Hints for the compiler on the engines' hot paths. None of them changes a result. */
#pragma once

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

/* For a part of an engine's loop: only then do the registers stay in the processor's. Under a
   sanitizer, so large a function would take minutes to compile. */
#if defined(__OPTIMIZE__) && !defined(SANITIZED) && !defined(__SANITIZE_ADDRESS__)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

/* For a rare part of such a loop. The compiler then lays the common paths out without jumps. */
#define COLD static __attribute__((cold, noinline))

/* In a loop over the two or three words of an object or a frame: vectorising it or calling memcpy
   costs more than it saves. */
#define KEEP_LOOP() __asm__("")

/* In a choice of the next instruction: a branch is predicted, but a conditional move would make
   everything after it wait for the condition. */
#define KEEP_BRANCH() __asm__("")
