#include "show/walk/scenes/draft.h"

uint32_t draft_add(SceneDraft *draft, const Card *card, Figure figure) {
    figure.shape = card_shape(card, draft->catalogue);
    uint32_t number = scene_add(draft->scene, figure);
    uint32_t port = 0;
    if (card->updates != VALUE_NONE) {
        PendingLink pending = {{.kind = LINK_UPDATE, .from = number, .port = port++},
                               card->updates};
        g_array_append_val(draft->pending_links, pending);
    }
    for (size_t index = 0; index < card->entry_count; index++) {
        const CardEntry *entry = &card->entries[index];
        if (!entry->text) {
            PendingLink pending = {{.kind = entry->kind, .from = number, .port = port++},
                                   entry->target};
            g_array_append_val(draft->pending_links, pending);
        }
    }
    return number;
}
