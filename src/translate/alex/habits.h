/* Words and symbols that people bring from other languages, and how ALEX says the same. */
#pragma once

/* Each gives a hint, or NULL. */

/* For a word that is a keyword elsewhere, and so may be why an item does not parse. */
const char *foreign_keyword_hint(const char *word);
/* For any word that turns out not to be defined. */
const char *foreign_name_hint(const char *word);
/* For the symbol that `text` starts with. */
const char *foreign_symbol_hint(const char *text);
