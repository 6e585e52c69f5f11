/* What all kinds of slides share: their size, lines of text, and a stage that crops a picture. The
   classes and font sizes are those of web/viewer/style/slide.css. */
#pragma once

#include "show/walk/drawing/shape.h"

enum { SLIDE_WIDTH = 1280, SLIDE_HEIGHT = 720, SLIDE_MARGIN = 28 };

/* Monospaced text, of which the bytes from `mark_start` to `mark_end` are marked. */
typedef struct {
    const char *style;
    int size;
    const char *text;
    size_t mark_start, mark_end;
} Passage;

void append_line(GString *svg, const char *style, Point at, const char *text);
/* The bytes from `start` to `end`. */
void append_marked_line(GString *svg, const Passage *passage, Point at, size_t start, size_t end);
/* Lines that are `spacing` apart. What stands between ‘ and ’ is set as code, without them. */
void append_prose(GString *svg, const char *style, Point at, int spacing, const GPtrArray *lines);
/* A message, with ‘ and ’ for each pair of backticks. */
char *message_as_prose(const char *message);

/* In percent. */
int zoom_to_fit(Box picture, Box stage);
/* What is written between these two is zoomed, shifted, and cropped to the stage. */
void open_stage(GString *svg, const char *style, Box stage, Point shift, int zoom);
void close_stage(GString *svg);
