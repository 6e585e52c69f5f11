/* mini-gmp stands in for GMP. The build gives it limbs of 64 bits, as the heap's values have. */
#pragma once

#include <mini-gmp.h>
