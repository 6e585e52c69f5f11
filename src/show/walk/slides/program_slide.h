/* The program graph on a slide, as the page has it at that step. */
#pragma once

#include "show/walk/program_view.h"

/* A graph that would be too small to read is cropped around the vertex of the step. */
void append_program(GString *svg, const Recording *recording, const ProgramView *view,
                    uint32_t step, Box stage);
/* One line, which ends at this point of its baseline. */
void append_program_legend(GString *svg, Point end);
