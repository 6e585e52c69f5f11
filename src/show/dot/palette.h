/* No difference rests on hue alone: in a grey print, types are dark, the program is light, binders
   have a heavy outline, and what was never evaluated is pale and dashed. */
#pragma once

#define COLOUR_INK "#1c2733"
#define COLOUR_SYNTAX "#e4eefa"
#define COLOUR_BINDER "#fff0b8"
#define COLOUR_USE "#855400"
#define COLOUR_PALE_USE "#c9a56b"
#define COLOUR_EXCEPTION "#fcdcd4"
#define COLOUR_SIGNAL "#b3261e"
#define COLOUR_TYPE "#14604c"
#define COLOUR_PALE_TYPE "#6fa996"
#define COLOUR_TYPING "#3d8c75"
#define COLOUR_TYPE_PANEL "#e9f4ef"
#define COLOUR_VALUE "#0b45b5"
#define COLOUR_EARLIER "#576170"
#define COLOUR_UNTOUCHED "#808080"
#define COLOUR_PAPER "#ffffff"
