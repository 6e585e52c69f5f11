/* wasi-libc has no setjmp. Clang turns these two into WebAssembly exceptions, with jumps.c. */
#pragma once

typedef struct {
    void *invocation;
    unsigned label;
    struct {
        void *buffer;
        int value;
    } thrown;
} jmp_buf[1];

__attribute__((returns_twice)) int setjmp(jmp_buf buffer);
_Noreturn void longjmp(jmp_buf buffer, int value);
