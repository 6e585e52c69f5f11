/* The stack in a scene: its newest frames, and after a jump the frames that were dropped. */
#include "show/walk/scenes/assembly.h"

enum {
    MOST_READ = 100, /* frames */
    MOST_DRAWN = 12,
    KEPT_AT_SCROLL = 9, /* so that the stack scrolls seldom, and by several frames */
    MOST_DROPPED = 3,
};

/* A frame as it was drawn. */
typedef struct {
    size_t depth;
    uint32_t node;
    char *title;
    char *undone; /* what it has left to do, which is lost if it is dropped; or NULL */
} DrawnFrame;

struct StackView {
    FrameList frames; /* newest first, and likewise those of the step before */
    FrameList earlier;
    Arena arena; /* of each of the two */
    Arena earlier_arena;
    size_t base;        /* the depth of the oldest frame to draw */
    GPtrArray *drawn;   /* DrawnFrames, oldest first, like the next */
    GPtrArray *dropped; /* by the jump that is under way */
    size_t dropped_count;
    bool rewound;        /* by the step before */
    uint32_t older_node; /* of the two elisions */
    uint32_t dropped_node;
};

static void drawn_free(gpointer drawn) {
    g_free(((DrawnFrame *)drawn)->title);
    g_free(((DrawnFrame *)drawn)->undone);
    g_free(drawn);
}

StackView *stack_view_new(void) {
    StackView *view = g_new0(StackView, 1);
    view->drawn = g_ptr_array_new_with_free_func(drawn_free);
    view->dropped = g_ptr_array_new_with_free_func(drawn_free);
    return view;
}

void stack_view_free(StackView *view) {
    arena_clear(&view->arena);
    arena_clear(&view->earlier_arena);
    g_ptr_array_unref(view->drawn);
    g_ptr_array_unref(view->dropped);
    g_free(view);
}

static size_t height_of(FrameList frames) {
    return frames.count ? frames.entries[0].depth + 1 : 0;
}

/* NULL if there is none, or it was not read. */
static const Frame *frame_of_depth(FrameList frames, size_t depth) {
    size_t index = height_of(frames) - 1 - depth;
    return depth < height_of(frames) && index < frames.count ? &frames.entries[index] : NULL;
}

Value signalled_handler(const Step *step) {
    return is_signal_rule(step->rule) ? step->subject : VALUE_NONE;
}

/* A late jump is told in two steps, and the dump has changed by the first. */
static bool is_jump(Rule rule) {
    return rule == RULE_REWIND || rule == RULE_S9B || rule == RULE_S9C;
}

static bool is_unwinding(Rule rule) {
    return rule == RULE_THROW || rule == RULE_UNWIND || rule == RULE_CATCH || rule == RULE_FAIL ||
           rule == RULE_UNDO;
}

/* Reading */

void stack_view_read(StackView *view, Describer *describer) {
    const Machine *machine = describer->live->machine;
    Arena spare = view->earlier_arena;
    arena_reuse(&spare);
    view->earlier_arena = view->arena;
    view->arena = spare;
    view->earlier = view->frames;
    view->frames = machine_frames(machine, MOST_READ, &view->arena);
    size_t height = height_of(view->frames);
    if (height < MOST_DRAWN) {
        view->base = 0;
    } else if (height > view->base + MOST_DRAWN || height < view->base + 2) {
        view->base = height - KEPT_AT_SCROLL;
    }
    live_add(describer->live, signalled_handler(describer->step));
    for (guint index = 0; index < height - view->base; index++) {
        live_add_frame(describer->live, &view->frames.entries[index]);
    }
}

void stack_view_read_rest(const StackView *view, LiveHeap *live) {
    size_t height = height_of(view->frames);
    for (size_t index = height - view->base; index < view->frames.count; index++) {
        live_add_frame(live, &view->frames.entries[index]);
    }
    live->cut |= view->frames.count < height;
}

/* What a jump drops */

/* A late signal puts back a dump that was left, so depth alone does not tell. The result's frame,
   or a suspension's, stays the same frame when it is wound back to an earlier vertex. */
static bool survives_jump(const StackView *view, size_t depth) {
    const Frame *before = frame_of_depth(view->earlier, depth);
    const Frame *after = frame_of_depth(view->frames, depth);
    return before && after && depth + 1 < height_of(view->frames) && before->code == after->code &&
           before->updates == after->updates &&
           (before->vertex == after->vertex || depth == 0 || before->updates != VALUE_NONE);
}

static size_t count_survivors(const StackView *view, Rule rule) {
    if (!is_jump(rule)) {
        return MIN(height_of(view->earlier), height_of(view->frames));
    }
    size_t read = MAX(height_of(view->earlier) - view->earlier.count,
                      height_of(view->frames) - view->frames.count);
    size_t count = MIN(read, MIN(height_of(view->earlier), height_of(view->frames) - 1));
    while (survives_jump(view, count)) {
        count++;
    }
    return count;
}

static void drop_frames(StackView *view, Describer *describer) {
    Rule rule = describer->step->rule;
    bool after_rewind = view->rewound;
    view->rewound = rule == RULE_REWIND;
    if (after_rewind) {
        return;
    }
    if (!is_unwinding(rule) || rule == RULE_THROW || rule == RULE_FAIL) {
        g_ptr_array_set_size(view->dropped, 0);
        view->dropped_count = 0;
    }
    if (!is_jump(rule) && !is_unwinding(rule)) {
        return;
    }
    size_t survivors = count_survivors(view, rule);
    view->dropped_count += height_of(view->earlier) - survivors;
    for (guint index = view->drawn->len; index-- > 0;) {
        const DrawnFrame *drawn = view->drawn->pdata[index];
        if (drawn->depth >= survivors) {
            g_ptr_array_insert(view->dropped, 0, g_ptr_array_steal_index(view->drawn, index));
        }
    }
    if (view->dropped->len > MOST_DROPPED + 1) { /* the newest stays, as the jump starts there */
        g_ptr_array_remove_range(view->dropped, MOST_DROPPED - 1,
                                 view->dropped->len - MOST_DROPPED);
    }
}

/* Drawing */

static void draw_elision(SceneAssembly *assembly, uint32_t *node, size_t count, Tone tone) {
    const char *kind = tone == TONE_DROPPED ? "more" : "older";
    Card card = {.kind = CARD_ELISION, .updates = VALUE_NONE};
    card.title = describer_print(assembly->describer, "⋮ %zu %s frame%s", count, kind,
                                 count == 1 ? "" : "s");
    *node = *node ? *node : assembly_new_node(assembly);
    assembly_add(assembly, &card, (Figure){.node = *node, .tone = tone});
}

static void add_signal(Describer *describer, Card *card) {
    Value signalled = signalled_handler(describer->step);
    const LiveNode *handler = live_find(describer->live, signalled);
    if (handler && handler->drawn) {
        const char *name = describer_print(describer, "signal %s", describer->step->handler->name);
        CardEntry *last = card->entry_count ? &card->entries[card->entry_count - 1] : NULL;
        if (last && !last->text && live_find(describer->live, last->target) == handler) {
            card->entry_count--; /* the handler's function on S: one wire to it is enough */
        }
        card_add_entry(card, (CardEntry){.name = name, .target = signalled, .kind = LINK_SIGNAL});
    }
}

static const char *arrival_aside(const Step *step, const Frame *frame) {
    switch (step->rule) {
    case RULE_REWIND:
        return "◀ the call is open again";
    case RULE_S9B:
        return "◀ retry starts here";
    case RULE_S9C:
        return "◀ terminate lands here";
    case RULE_THROW:
    case RULE_FAIL:
    case RULE_UNWIND:
        if (frame->covered_by) {
            return "◀ the search ends here";
        }
        return frame->depth > 0 ? "◀ the search goes on" : "◀ the search fails";
    case RULE_CATCH:
        return "◀ caught here";
    case RULE_UNDO:
        return "◀ rolled back to here";
    default:
        return NULL;
    }
}

static uint32_t node_of_depth(const StackView *view, SceneAssembly *assembly, size_t depth) {
    FOR_EACH_POINTER (const DrawnFrame, drawn, view->drawn) {
        if (drawn->depth == depth) {
            return drawn->node;
        }
    }
    return assembly_new_node(assembly);
}

static DrawnFrame *draw_frame(const StackView *view, SceneAssembly *assembly, const Frame *frame) {
    const Step *step = assembly->describer->step;
    bool newest = frame->depth + 1 == height_of(view->frames);
    size_t signaller = MIN(height_of(view->earlier), height_of(view->frames)) - 1;
    Card card = describe_frame(assembly->describer, frame);
    if (newest) {
        card_add_aside(&card, arrival_aside(step, frame));
    }
    if (frame->depth == signaller && view->dropped->len == 0) {
        add_signal(assembly->describer, &card);
    }
    DrawnFrame drawn = {
        frame->depth, node_of_depth(view, assembly, frame->depth), g_strdup(card.title),
        g_strdup(newest ? describe_waiting(assembly->describer, frame) : card.detail)};
    assembly_add(assembly, &card,
                 (Figure){.node = drawn.node, .tone = newest ? TONE_FOCUS : TONE_PLAIN});
    return g_memdup2(&drawn, sizeof drawn);
}

static void draw_dropped(StackView *view, SceneAssembly *assembly) {
    static const char *const why[] = {[FAILURE_SIGNALS] = "dropped",
                                      [FAILURE_UNWINDS] = "no try",
                                      [FAILURE_ROLLS_BACK] = "failed"};
    const Language *language = assembly->describer->graph->language;
    uint32_t arrival = assembly->scene->figures->len - 1;
    for (guint index = 0; index < view->dropped->len; index++) {
        const DrawnFrame *drawn = view->dropped->pdata[index];
        Card card = {.kind = CARD_FRAME, .detail = drawn->undone, .updates = VALUE_NONE};
        card.title =
            describer_print(assembly->describer, "✕ %s: %s", why[language->failure], drawn->title);
        if (index + 1 == view->dropped->len) {
            add_signal(assembly->describer, &card);
            if (view->dropped_count > view->dropped->len) {
                draw_elision(assembly, &view->dropped_node,
                             view->dropped_count - view->dropped->len, TONE_DROPPED);
            }
        }
        assembly_add(assembly, &card, (Figure){.node = drawn->node, .tone = TONE_DROPPED});
    }
    if (view->dropped->len) {
        APPEND_ELEMENT(assembly->scene->links, Link, .kind = LINK_JUMP,
                       .from = assembly->scene->figures->len - 1, .to = arrival);
    }
}

void stack_view_draw(StackView *view, SceneAssembly *assembly) {
    drop_frames(view, assembly->describer);
    if (view->base > 0) {
        draw_elision(assembly, &view->older_node, view->base, TONE_PLAIN);
    }
    GPtrArray *drawn = g_ptr_array_new_with_free_func(drawn_free);
    for (size_t depth = view->base; depth < height_of(view->frames); depth++) {
        g_ptr_array_add(drawn, draw_frame(view, assembly, frame_of_depth(view->frames, depth)));
    }
    g_ptr_array_unref(view->drawn);
    view->drawn = drawn;
    draw_dropped(view, assembly);
}
