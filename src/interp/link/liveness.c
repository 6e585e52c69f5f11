/* Finds which slots and which top-level definitions are live at each item of one Code, so that a
   frame that waits there holds nothing else. Items were made from the end of the control to its
   start, so one pass in that order sees every item after those that it leads to. */
#include "interp/link/link.h"

/* What is live before the item. Without one, nothing is. */
static const Site *site_before(const Control *item) {
    static const Site nowhere = {0};
    return item ? &item->before.site : &nowhere;
}

/* A definition is live if some path loads it, or makes a closure or suspension that may. */
static void find_live_definitions(Runtime *runtime, Control *item) {
    IndexSets *sets = &runtime->sets;
    Operation operation = item->operation;
    bool names = operation == OP_GLOBAL || operation == OP_CLOSE || operation == OP_SUSPEND ||
                 operation == OP_RECURSIVE;
    DefinitionSet live = site_before(item->next)->definitions;
    live = index_set_union(sets, live, site_before(item->other)->definitions);
    live = index_set_union(sets, live, site_before(item->before.site.catcher)->definitions);
    item->waiting.site.definitions = live;
    if (names) {
        live = index_set_union(sets, live,
                               definitions_used_by(&runtime->definitions, control_vertex(item)));
    }
    item->before.site.definitions = live;
}

/* A slot of E is live if some path reads it before it sets it. S lies above E, and all of it is
 * live. */
static void find_live_slots(IndexSets *sets, Control *item) {
    IndexSet live =
        index_set_without(sets, site_before(item->next)->live, item->slot, item->set_count);
    live = index_set_union(sets, live, site_before(item->other)->live);
    live = index_set_union(sets, live, site_before(item->before.site.catcher)->live);
    if (item->owner->shared) {
        live = index_set_with(sets, live, SLOT_SUSPENSION, SLOT_BIRTH + 1);
    }
    site_set_live(&item->waiting.site, live, item->owner->variables);
    live = index_set_union(sets, live, item->captured);
    live = index_set_with(sets, live, item->read, item->read != NO_READ);
    site_set_live(&item->before.site, live, item->owner->variables);
}

void find_live(const Linker *linker, size_t first_item) {
    Code *code = linker->code;
    const GPtrArray *items = linker->program->items;
    for (size_t index = first_item; index < items->len; index++) {
        Control *item = items->pdata[index];
        find_live_slots(&linker->runtime->sets, item);
        find_live_definitions(linker->runtime, item);
        item->waiting.site.passes_on = item->next && (item->next->operation == OP_RETURN ||
                                                      item->next->operation == OP_UPDATE);
        /* The sites have held the size of S so far. That of E is known only now. */
        item->before.site.size += code->variables;
        item->waiting.site.size += code->variables;
        code->frame_size = MAX(code->frame_size, item->before.site.size + 1);
    }
    code->traits.definitions = code->entry_site.definitions = site_before(code->entry)->definitions;
}
