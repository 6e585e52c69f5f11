/* The two halves of selection.h. Before a run, the code of each suspension is searched for a chain
   of tests that ends in a field. In a collection, those tests are tried on the data that it holds.
 */
#include "runtime/heap/selection.h"

#include "graph/functions.h"
#include "runtime/heap/collector.h"

/* How deep to look into functions that select, and into subjects that are selections themselves. */
enum { MOST_NESTING = 3 };

/* ---- Which code selects. Each `subject_of` fills in the tests, and gives the binder or NULL. */

bool is_field_of_list(const Vertex *expression) {
    return expression->kind == VERTEX_OPERATION &&
           (expression->primitive == PRIMITIVE_HEAD || expression->primitive == PRIMITIVE_TAIL);
}

typedef struct {
    GArray *tests;
    FieldPlace result;
    IndexSets *sets;
} SelectionSearch;

static bool is_data_pattern(const Vertex *pattern) {
    return pattern->kind == VERTEX_CONSTRUCT_PATTERN || pattern->kind == VERTEX_TUPLE_PATTERN;
}

static const Vertex *binder_named(const Vertex *expression) {
    return binder_of_name(unannotated(expression));
}

static bool add_tests(SelectionSearch *search, const Vertex *pattern, FieldPlace place,
                      const Vertex *variable, bool *found) {
    if (pattern == variable) {
        search->result = place;
        *found = true;
    }
    if (is_irrefutable(pattern)) {
        return true;
    }
    Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
    if (!is_data_pattern(pattern) || fields.count == 0) {
        return false;
    }
    uint32_t test = search->tests->len;
    APPEND_ELEMENT(search->tests, SelectionTest, place, constructor_tag(pattern));
    for (uint32_t field = 0; field < fields.count; field++) {
        if (!add_tests(search, input_at(fields, field), (FieldPlace){test, field}, variable,
                       found)) {
            return false;
        }
    }
    return true;
}

static bool selects(SelectionSearch *search, const Vertex *pattern, const Vertex *variable) {
    bool found = false;
    g_array_set_size(search->tests, 0);
    return !is_irrefutable(pattern) &&
           add_tests(search, pattern, (FieldPlace){0}, variable, &found) && found;
}

/* The first arm that selects, if those before it are for other constructors. */
static const Vertex *subject_of_match(SelectionSearch *search, const Vertex *match) {
    IndexSet earlier = {0};
    FOR_EACH_INPUT (arm, match, ROLE_ARM) {
        const Vertex *pattern = vertex_input(arm, ROLE_PATTERN);
        if (!is_data_pattern(pattern)) {
            return NULL;
        }
        if (!index_set_has(earlier, constructor_tag(pattern)) &&
            selects(search, pattern, binder_named(vertex_input(arm, ROLE_BODY)))) {
            return binder_named(vertex_input(match, ROLE_VALUE));
        }
        earlier = index_set_with(search->sets, earlier, constructor_tag(pattern), 1);
    }
    return NULL;
}

static const Vertex *subject_of(SelectionSearch *search, const Vertex *expression, int nesting);

static const Vertex *subject_of_call(SelectionSearch *search, const Vertex *application,
                                     int nesting) {
    const Vertex *callee = binder_named(vertex_input(application, ROLE_OPERATOR));
    const Vertex *lambda = callee ? known_function(callee) : NULL;
    if (!lambda || vertex_input(lambda, ROLE_SIGNALS) || vertex_input(application, ROLE_HANDLER)) {
        return NULL;
    }
    const Vertex *parameter = vertex_input(lambda, ROLE_PATTERN);
    const Vertex *body = vertex_input(lambda, ROLE_BODY);
    bool only_selects = selects(search, parameter, binder_named(body)) ||
                        (nesting > 0 && subject_of(search, body, nesting - 1) == parameter);
    return only_selects ? binder_named(vertex_input(application, ROLE_OPERAND)) : NULL;
}

static const Vertex *subject_of(SelectionSearch *search, const Vertex *expression, int nesting) {
    const Vertex *vertex = unannotated(expression);
    if (is_field_of_list(vertex)) {
        APPEND_ELEMENT(g_array_set_size(search->tests, 0), SelectionTest,
                       .constructor = CONSTRUCTOR_CONS);
        search->result = (FieldPlace){0, vertex->primitive == PRIMITIVE_TAIL};
        return binder_named(input_number(vertex, 0));
    }
    return vertex->kind == VERTEX_MATCH   ? subject_of_match(search, vertex)
           : vertex->kind == VERTEX_APPLY ? subject_of_call(search, vertex, nesting)
                                          : NULL;
}

static const Vertex *subject_of_variable(SelectionSearch *search, const Vertex *variable,
                                         const Vertex *unpack) {
    return selects(search, vertex_input(unpack, ROLE_PATTERN), variable) ? unpack : NULL;
}

const Selection *selection_find(Runtime *runtime, const Vertex *code, Captured stored) {
    if (runtime->counts_reuse || runtime->options.strategy != STRATEGY_NEED || stored.count == 0) {
        return NULL;
    }
    g_autoptr(GArray) tests = g_array_new(false, false, sizeof(SelectionTest));
    SelectionSearch search = {.tests = tests, .sets = &runtime->sets};
    const Vertex *subject = code->kind == VERTEX_VARIABLE
                                ? subject_of_variable(&search, code, stored.binders[0])
                                : subject_of(&search, code, MOST_NESTING);
    for (size_t index = 0; subject && index < stored.count; index++) {
        if (stored.binders[index] == subject) {
            Selection *kept = ARENA_NEW(&runtime->arena, Selection, 1);
            *kept = (Selection){
                .capture = index,
                .test_count = tests->len,
                .tests =
                    arena_copy(&runtime->arena, tests->data, tests->len * sizeof(SelectionTest)),
                .result = search.result,
                .found = ARENA_NEW(&runtime->arena, const Object *,
                                   (size_t)tests->len *(MOST_NESTING + 1)),
            };
            runtime->selects = true;
            return kept;
        }
    }
    return NULL;
}

/* ---- Resolving, in the middle of a collection */

static bool may_change(const Resolver *resolver, const Object *suspension) {
    return space_holds(&resolver->nursery, suspension) || space_holds(&resolver->old, suspension);
}

static Value past_replaced(Value value) {
    while (is_suspension(value) && is_replaced(as_suspension(value), OBJECT_UPDATED)) {
        value = as_suspension(value)->fields[SUSPENSION_RESULT];
    }
    return value;
}

/* An object that has been copied has lost its header, but still has its fields. */
static bool has_constructor(Value value, size_t constructor) {
    if (!is_object(value)) {
        return false;
    }
    const Object *object = as_object(value);
    object = object_kind(object) == OBJECT_MOVED ? moved_to(object) : object;
    return object_kind(object) == OBJECT_DATA && object_info(object) == constructor;
}

static bool resolve(Resolver *resolver, Value value, int nesting);

static Value selected_field(Resolver *resolver, const Selection *selection, Value subject,
                            int nesting) {
    /* The subject may be a selection of the same code, so each level has its own room. */
    const Object **found = selection->found + nesting * selection->test_count;
    for (size_t test = 0; test < selection->test_count; test++) {
        FieldPlace place = selection->tests[test].place;
        Value part = past_replaced(test ? found[place.test]->fields[place.field] : subject);
        if (nesting > 0 && resolve(resolver, part, nesting - 1)) {
            part = past_replaced(part);
        }
        if (!has_constructor(part, selection->tests[test].constructor)) {
            return VALUE_NONE;
        }
        found[test] = as_object(part);
    }
    return past_replaced(found[selection->result.test]->fields[selection->result.field]);
}

/* Returns whether the value was a selection, and is now an alias. */
static bool resolve(Resolver *resolver, Value value, int nesting) {
    Object *suspension = as_suspension(value);
    if (!is_suspension(value) || !may_change(resolver, suspension)) {
        return false;
    }
    const Selection *selection = waiting_selection(resolver->runtime, suspension);
    if (!selection) {
        return false;
    }
    uint64_t birth = as_small(suspension->fields[SUSPENSION_RESULT]);
    Value field =
        selected_field(resolver, selection, captures_of(value)[selection->capture], nesting);
    /* One that selects itself is a black hole, which must stay one. */
    if (field == VALUE_NONE || field == value) {
        return false;
    }
    if (birth >= resolver->first_departure) {
        resolver->postponed = true;
        return false;
    }
    object_set_kind(suspension, OBJECT_ALIAS);
    suspension->fields[SUSPENSION_RESULT] = field;
    return true;
}

/* The field is often another selection. All of such a chain then point at its end, so that it is
   followed only once. */
void selection_resolve(Resolver *resolver, Object *suspension) {
    Value link = from_suspension(suspension);
    Value end = link;
    while (resolve(resolver, end, MOST_NESTING)) {
        end = past_replaced(end);
    }
    while (link != end) {
        Object *alias = as_suspension(link);
        link = alias->fields[SUSPENSION_RESULT];
        if (object_kind(alias) == OBJECT_ALIAS && may_change(resolver, alias)) {
            alias->fields[SUSPENSION_RESULT] = end;
        }
    }
}
