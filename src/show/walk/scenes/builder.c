/* Makes the scene of each step of a run. It finds the live heap, has the views of the stack and of
   the heap add their cards to one assembly, and leaves figures and links that are not yet laid
   out. */
#include "show/walk/scenes/builder.h"

#include "show/walk/scenes/assembly.h"

/* A step costs the same however large the heap is: no more than this many nodes are looked at. */
enum { MOST_COUNTED = 300, MOST_CHANGES = 8 };

/* The two nodes that are neither in the heap nor in the stack. All others are numbered after them.
 */
enum { STATE_NODE = 1, ELISION_NODE };

struct SceneBuilder {
    SceneAssembly assembly;
    StackView *stack;
    HeapView *heap;
};

SceneBuilder *scene_builder_new(const Graph *graph, Narrator *narrator, Catalogue *catalogue) {
    SceneBuilder *builder = g_new(SceneBuilder, 1);
    builder->stack = stack_view_new();
    builder->heap = heap_view_new();
    builder->assembly = (SceneAssembly){
        .describer = describer_new(graph, narrator, MOST_COUNTED),
        .catalogue = catalogue,
        .nodes = ELISION_NODE,
        .pending_links = g_array_new(false, false, sizeof(PendingLink)),
    };
    return builder;
}

void scene_builder_free(SceneBuilder *builder) {
    describer_free(builder->assembly.describer);
    g_array_unref(builder->assembly.pending_links);
    stack_view_free(builder->stack);
    heap_view_free(builder->heap);
    g_free(builder);
}

uint32_t assembly_add(SceneAssembly *assembly, const Card *card, Figure figure) {
    figure.shape = card_shape(card, assembly->catalogue);
    uint32_t number = scene_add(assembly->scene, figure);
    uint32_t port = 0;
    if (card->updates != VALUE_NONE) {
        PendingLink pending = {{.kind = LINK_UPDATE, .from = number, .port = port++},
                               card->updates};
        g_array_append_val(assembly->pending_links, pending);
    }
    for (size_t index = 0; index < card->entry_count; index++) {
        const CardEntry *entry = &card->entries[index];
        if (!entry->text) {
            PendingLink pending = {{.kind = entry->kind, .from = number, .port = port++},
                                   entry->target};
            g_array_append_val(assembly->pending_links, pending);
        }
    }
    return number;
}

/* Whatever the sentence calls by a label is drawn. */
static void add_named_nodes(Describer *describer) {
    for (const char *label = narrator_says(describer->narrator); (label = strchr(label, '#'));
         label++) {
        size_t number = g_ascii_strtoull(label + 1, NULL, 10);
        Value value = wording_labelled_value(describer->wording, number);
        live_add(describer->live, value);
        LiveNode *node = live_find(describer->live, value);
        if (node) {
            node->named_as = describer_print(describer, "#%zu", number);
        }
    }
}

/* Returns how many nodes can be reached from what is drawn. They come first. */
static guint find_live_heap(SceneBuilder *builder, const Step *step) {
    LiveHeap *live = builder->assembly.describer->live;
    if (step->rule == RULE_UPDATE || step->rule == RULE_REUSE) {
        live_add(live, step->subject);
    }
    live_add(live, step->value);
    add_named_nodes(builder->assembly.describer);
    for (size_t index = 0; index < MIN(step->change_count, MOST_CHANGES); index++) {
        live_add(live,
                 step->changes[index].variable ? VALUE_NONE : step->changes[index].suspension);
    }
    stack_view_read(builder->stack, builder->assembly.describer);
    live_add_globals(live);
    live_explore(live);
    guint reached = live->nodes->len;
    stack_view_read_rest(builder->stack, live);
    live_explore(live);
    return reached;
}

static void draw_elision(SceneAssembly *assembly, size_t left_out) {
    Card card = {.kind = CARD_ELISION, .updates = VALUE_NONE};
    card.title =
        describer_print(assembly->describer, "… %zu%s more node%s", left_out,
                        assembly->describer->live->cut ? "+" : "", left_out == 1 ? "" : "s");
    card.detail = "alive, but not drawn";
    assembly_add(assembly, &card, (Figure){.node = ELISION_NODE, .place = ELISION_NODE});
}

Scene *scene_builder_next(SceneBuilder *builder, const Scene *previous, const Moment *moment) {
    SceneAssembly *assembly = &builder->assembly;
    assembly->previous = previous;
    assembly->scene = scene_new();
    assembly->time++;
    describer_begin(assembly->describer, moment);
    size_t left_out =
        heap_view_choose(builder->heap, assembly, find_live_heap(builder, moment->step));
    stack_view_draw(builder->stack, assembly);
    if (assembly->describer->graph->language->has_state) {
        Card card = describe_state(assembly->describer);
        assembly_add(assembly, &card, (Figure){.node = STATE_NODE, .place = STATE_NODE});
    }
    if (left_out) {
        draw_elision(assembly, left_out);
    }
    heap_view_draw(builder->heap, assembly, signalled_handler(moment->step));
    assembly->after_reduction = moment->is_key;
    return assembly->scene;
}
