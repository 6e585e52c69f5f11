/* The words that every ALEX program knows. Both lists end with NULL and are never freed. */
#pragma once

const char *const *alex_keywords(void);
/* With the primitives, without operators such as (+). */
const char *const *alex_prelude_names(void);
