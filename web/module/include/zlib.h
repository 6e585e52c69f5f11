/* Node.js has zlib, so the module borrows the one function that `alexg link` needs. */
#pragma once

typedef unsigned long uLongf;
enum { Z_OK = 0, Z_BEST_COMPRESSION = 9 };

#define compressBound(length) ((length) + (length) / 64 + 64)
__attribute__((import_module("host"), import_name("compress"))) int
compress2(unsigned char *packed, uLongf *room, const unsigned char *bytes, uLongf length,
          int level);
