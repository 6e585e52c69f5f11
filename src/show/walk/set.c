#include "show/walk/set.h"

uint32_t set_add(Set *set, const Card *card, Figure figure) {
    figure.shape = card_shape(card, set->catalogue);
    uint32_t index = scene_add(set->scene, figure);
    for (uint32_t i = 0; i < card->entry_count; i++) {
        const Entry *entry = &card->entries[i];
        if (!entry->text) {
            Promise promise = {{.kind = entry->kind, .from = index, .port = i}, entry->target};
            g_array_append_val(set->promises, promise);
        }
    }
    if (card->updates != VALUE_NONE) {
        Link link = {.kind = LINK_UPDATE, .from = index, .port = (uint32_t)card->entry_count};
        g_array_append_val(set->promises, ((Promise){link, card->updates}));
    }
    return index;
}
