#include "show/walk/director.h"

#include "show/walk/heap_view.h"
#include "show/walk/stack_view.h"

/* A step costs the same however large the heap is: no more than this many nodes are looked at. */
enum { MOST_COUNTED = 300, MOST_CHANGES = 8 };

struct Director {
    Set set;
    StackView *stack;
    HeapView *heap;
    Scene *empty;
    uint32_t state_node;
    uint32_t elision_node;
};

Director *director_new(const Graph *graph, bool open_prelude, Catalogue *catalogue) {
    Director *director = g_new0(Director, 1);
    director->stack = stack_view_new();
    director->heap = heap_view_new();
    director->empty = scene_new();
    director->set = (Set){
        .describer = describer_new(graph, open_prelude, MOST_COUNTED),
        .catalogue = catalogue,
        .scene = director->empty,
        .promises = g_array_new(false, false, sizeof(Promise)),
    };
    director->state_node = set_new_node(&director->set);
    director->elision_node = set_new_node(&director->set);
    return director;
}

void director_free(Director *director) {
    describer_free(director->set.describer);
    g_array_unref(director->set.promises);
    stack_view_free(director->stack);
    heap_view_free(director->heap);
    scene_free(director->empty);
    g_free(director);
}

/* Returns how many members can be reached from what is drawn. They come first. */
static guint take_census(Director *director, const Step *step) {
    Census *census = director->set.describer->census;
    if (step->rule == RULE_UPDATE || step->rule == RULE_REUSE) {
        census_add(census, step->subject);
    }
    census_add(census, step->value);
    for (size_t index = 0; index < MIN(step->change_count, MOST_CHANGES); index++) {
        census_add(census,
                   step->changes[index].variable ? VALUE_NONE : step->changes[index].suspension);
    }
    stack_view_read(director->stack, director->set.describer);
    census_add_state(census);
    census_add_definitions(census);
    census_explore(census);
    guint reached = census->members->len;
    stack_view_read_rest(director->stack, census);
    census_explore(census);
    return reached;
}

static void draw_elision(Director *director, size_t left_out) {
    Set *set = &director->set;
    Card card = {.look = LOOK_ELISION, .updates = VALUE_NONE};
    card.title = describer_print(set->describer, "… %zu%s more node%s", left_out,
                                 set->describer->census->cut ? "+" : "", left_out == 1 ? "" : "s");
    card.detail = "alive, but not drawn";
    set_add(set, &card, (Figure){.node = director->elision_node, .place = director->elision_node});
}

Scene *director_shoot(Director *director, Narrator *narrator, const Moment *moment) {
    Set *set = &director->set;
    set->previous = set->scene;
    set->scene = scene_new();
    set->time++;
    describer_begin(set->describer, narrator, moment);
    size_t left_out = heap_view_choose(director->heap, set, take_census(director, moment->step));
    stack_view_draw(director->stack, set);
    if (set->describer->graph->language->id == LANGUAGE_SEQOR) {
        Card card = describe_state(set->describer);
        set_add(set, &card, (Figure){.node = director->state_node, .place = director->state_node});
    }
    if (left_out) {
        draw_elision(director, left_out);
    }
    heap_view_draw(director->heap, set, stack_view_signalled(director->stack));
    set->after_reduction = moment->reduction;
    return set->scene;
}
