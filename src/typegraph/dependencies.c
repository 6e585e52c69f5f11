/* What inference must know of a program before it types bindings: which members of a recursive
   group use each other, so that each part can be generalised by itself, and which bindings lead to
   a `retry` or `terminate` handler, and so may not be. */
#include "typegraph/dependencies.h"

#include "graph/walk.h"

typedef struct GroupMember GroupMember;

typedef struct Use {
    GroupMember *used;
    struct Use *next;
} Use;

/* A binding of a recursive group. */
struct GroupMember {
    Vertex *binding;
    GroupMember **current; /* shared by the group: the member that the survey is inside, or NULL */
    Use *uses;             /* of members of the same group */
    uint32_t order;        /* when the search for components reached it, from 1 */
    bool placed;           /* in its component */
    GroupMember *below;    /* on the stack of that search */
};

struct Dependencies {
    GroupMember **members; /* by vertex id */
    bool *leads_to_jump;   /* by vertex id: to a `retry` or `terminate` handler */
    GPtrArray *pending;    /* vertices that do, but are not recorded yet */
    size_t largest_group;
    size_t depth;
    Arena arena;
};

static void add_group(Dependencies *dependencies, const Vertex *group) {
    GroupMember **current = ARENA_NEW(&dependencies->arena, GroupMember *, 1);
    FOR_EACH_INPUT (binding, group, ROLE_BINDING) {
        GroupMember *member = ARENA_NEW(&dependencies->arena, GroupMember, 1);
        *member = (GroupMember){.binding = binding, .current = current};
        dependencies->members[binding->id] = member;
    }
    dependencies->largest_group = MAX(dependencies->largest_group, group->degree);
}

static void add_use(Dependencies *dependencies, const Vertex *binder) {
    GroupMember *used = dependencies->members[binder->id];
    if (used && *used->current) {
        GroupMember *user = *used->current;
        Use *use = ARENA_NEW(&dependencies->arena, Use, 1);
        *use = (Use){used, user->uses};
        user->uses = use;
    }
}

static bool survey_enter(Vertex *vertex, void *data) {
    Dependencies *dependencies = data;
    GroupMember *member = dependencies->members[vertex->id];
    if (member) {
        *member->current = member;
    } else if (vertex->flags & VERTEX_RECURSIVE) {
        add_group(dependencies, vertex);
    } else if (vertex_input(vertex, ROLE_BINDER)) {
        add_use(dependencies, vertex_input(vertex, ROLE_BINDER));
    } else if (vertex->kind == VERTEX_HANDLER && vertex->response != RESPONSE_RESUME) {
        g_ptr_array_add(dependencies->pending, vertex);
    }
    return true;
}

static void survey_leave(Vertex *vertex, void *data) {
    const GroupMember *member = ((Dependencies *)data)->members[vertex->id];
    if (member) {
        *member->current = NULL;
    }
}

static bool add_pending_uses(Vertex *binder, void *pending) {
    for (const Edge *edge = binder->first_in; edge; edge = edge->next_in) {
        if (edge->role == ROLE_BINDER) {
            g_ptr_array_add(pending, edge->from);
        }
    }
    return true;
}

/* Walks the edges backwards from each such handler: to all that holds it, and from a binding on
   to the uses of its names. */
static void find_what_leads_to_jumps(Dependencies *dependencies) {
    GPtrArray *pending = dependencies->pending;
    while (pending->len > 0) {
        Vertex *vertex = g_ptr_array_steal_index(pending, pending->len - 1);
        for (; vertex && !dependencies->leads_to_jump[vertex->id]; vertex = vertex_parent(vertex)) {
            dependencies->leads_to_jump[vertex->id] = true;
            if (vertex->kind == VERTEX_DEFINITION) {
                add_pending_uses(vertex, pending);
            } else if (vertex->kind == VERTEX_UNPACK) {
                graph_walk(vertex_input(vertex, ROLE_PATTERN),
                           &(Visitor){.enter = add_pending_uses}, pending);
            }
        }
    }
}

Dependencies *dependencies_new(const Graph *graph) {
    Dependencies *dependencies = g_new0(Dependencies, 1);
    dependencies->members = g_new0(GroupMember *, graph->vertices->len);
    dependencies->leads_to_jump = g_new0(bool, graph->vertices->len);
    dependencies->pending = g_ptr_array_new();
    Visitor survey = {.enter = survey_enter, .leave = survey_leave};
    dependencies->depth = graph_walk(graph->program, &survey, dependencies);
    find_what_leads_to_jumps(dependencies);
    return dependencies;
}

void dependencies_free(Dependencies *dependencies) {
    g_free(dependencies->members);
    g_free(dependencies->leads_to_jump);
    g_ptr_array_unref(dependencies->pending);
    arena_clear(&dependencies->arena);
    g_free(dependencies);
}

size_t dependencies_depth(const Dependencies *dependencies) {
    return dependencies->depth + dependencies->largest_group;
}

typedef struct {
    GPtrArray *components;
    GroupMember *top;
    uint32_t reached;
} ComponentSearch;

static int compare_places(const void *left, const void *right) {
    return span_order((*(Vertex *const *)left)->span, (*(Vertex *const *)right)->span);
}

/* In source order, so that a clash is reported where a reader meets it. */
static void place_component(ComponentSearch *search, const GroupMember *root) {
    GPtrArray *components = search->components;
    size_t first = components->len;
    while (!root->placed) {
        search->top->placed = true;
        g_ptr_array_add(components, search->top->binding);
        search->top = search->top->below;
    }
    qsort(components->pdata + first, components->len - first, sizeof(void *), compare_places);
    g_ptr_array_add(components, NULL);
}

/* Tarjan's algorithm. Returns the order of the earliest unplaced member that this one reaches. */
static uint32_t search_from(ComponentSearch *search, GroupMember *member) {
    uint32_t earliest = member->order = ++search->reached;
    member->below = search->top;
    search->top = member;
    for (const Use *use = member->uses; use; use = use->next) {
        if (!use->used->placed) {
            uint32_t order = use->used->order ? use->used->order : search_from(search, use->used);
            earliest = MIN(earliest, order);
        }
    }
    if (earliest == member->order) {
        place_component(search, member);
    }
    return earliest;
}

GPtrArray *recursive_components(Dependencies *dependencies, const Vertex *group) {
    ComponentSearch search = {.components = g_ptr_array_new()};
    FOR_EACH_INPUT (binding, group, ROLE_BINDING) {
        if (!dependencies->members[binding->id]->placed) {
            search_from(&search, dependencies->members[binding->id]);
        }
    }
    return search.components;
}

/* A syntactic value is built only from λs, names and literals, by tuple, list and `fix`.
   All else computes, which is also the safe answer for a new kind of vertex. */
static bool look_for_computation(Vertex *vertex, void *found) {
    VertexKind kind = vertex->kind;
    bool is_data = kind == VERTEX_CONSTRUCT;
    bool has_parts =
        makes_cons(vertex) || kind == VERTEX_TUPLE || kind == VERTEX_LIST || kind == VERTEX_FIX;
    bool is_leaf = is_literal_kind(kind) || kind == VERTEX_NAME || kind == VERTEX_LAMBDA ||
                   (is_data && !vertex_input(vertex, ROLE_FIELD));
    *(bool *)found |= !has_parts && !is_leaf;
    return has_parts;
}

bool is_replaceable(const Dependencies *dependencies, const Vertex *binding) {
    bool computes = false;
    if (dependencies->leads_to_jump[binding->id]) {
        graph_walk(vertex_input(binding, ROLE_VALUE), &(Visitor){.enter = look_for_computation},
                   &computes);
    }
    return computes;
}
