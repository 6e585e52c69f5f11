/* The messages of inference. */
#pragma once

#include "typegraph/inference.h"

/* `site` does not have the type that the rule of its parent needs. */
void report_clash(Inference *inference, const Vertex *site, const Clash *clash);
/* If such a clash goes back to a faulty recursive call, reports that call and returns true. */
bool report_recursive_call(Inference *inference, const Vertex *site);
void report_missing_handler(Inference *inference, const Vertex *application,
                            const Vertex *exception);
void report_needless_handler(Inference *inference, const Vertex *application,
                             const Vertex *handler);
void report_handler_no_function(Inference *inference, const Vertex *handler);
/* Once the program is typed: what means something other than it seems to, as `f n-1`. */
void warn_of_misreadings(Inference *inference);

/* Reports a limit that the types have just reached, at this vertex, and stops inference. */
void check_type_sizes(Inference *inference, const Vertex *vertex);
