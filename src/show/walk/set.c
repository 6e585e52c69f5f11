#include "show/walk/set.h"

uint32_t set_add(Set *set, const Card *card, Figure figure) {
    figure.shape = card_shape(card, set->catalogue);
    uint32_t number = scene_add(set->scene, figure);
    uint32_t port = 0;
    if (card->updates != VALUE_NONE) {
        Promise promise = {{.kind = LINK_UPDATE, .from = number, .port = port++}, card->updates};
        g_array_append_val(set->promises, promise);
    }
    for (size_t index = 0; index < card->entry_count; index++) {
        const Entry *entry = &card->entries[index];
        if (!entry->text) {
            Promise promise = {{.kind = entry->kind, .from = number, .port = port++},
                               entry->target};
            g_array_append_val(set->promises, promise);
        }
    }
    return number;
}
