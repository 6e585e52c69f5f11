/* How views watch the machine: a call after every transition, and read-only access to S, E, C, D
   and the heap during that call. */
#pragma once

#include "base/arena.h"
#include "interp/machine.h"
#include "runtime/control/change.h"

/* X(rule, name). The comments say what a Step holds beside its vertex. */
// clang-format off
#define RULES(X) \
    X(S1, "s1")               /* a constant. value */ \
    X(S2, "s2")               /* a NAME. value: what it is bound to, perhaps a suspension */ \
    X(S3, "s3")               /* an IF puts its condition first */ \
    X(S4, "s4")               /* an APPLY or APPEND puts its operator first */ \
    X(S5, "s5")               /* the same with handlers */ \
    X(S6, "s6")               /* a LAMBDA. value: the closure */ \
    X(S7, "s7")               /* the same with `signals` */ \
    X(S8, "s8")               /* a FIX ties its knot. value */ \
    X(S9A, "s9a")             /* resume. handler, value: the parameter */ \
    X(S9B, "s9b")             /* retry. The same, and frames: how many were dropped */ \
    X(S9C, "s9c")             /* terminate. As retry */ \
    X(REWIND, "rewind")       /* comes before a late s9b or s9c. handler, changes */ \
    X(DESCEND, "descend")     /* any other vertex puts its first input first */ \
    X(SUSPEND, "suspend")     /* value: a new suspension of the vertex */ \
    X(HANDLE, "handle")       /* a HANDLER is made ready for its application. value */ \
    X(BIND, "bind")           /* a SIGNALS clause binds its handler. handler, value */ \
    X(FORCE, "force")         /* the vertex demands the suspension `subject`, which starts */ \
    X(REUSE, "reuse")         /* it was evaluated before. subject, value */ \
    X(UPDATE, "update")       /* the suspension `subject` of the vertex becomes `value` */ \
    X(AP, "ap")               /* subject: the function. operands: the arguments, all at once in \
                                 a call of a known function. value: set if it needs more */ \
    X(RETURN, "return")       /* value goes back to the frame that waits at the vertex */ \
    X(SELECT, "select")       /* an IF, `and`, `or` or `seq` goes on by `value` */ \
    X(PRIMITIVE, "primitive") /* an OPERATION. operands, value (none while a comparison goes on) */ \
    X(CONSTRUCT, "construct") /* value: new data */ \
    X(LET, "let")             /* a DEFINITION, UNPACK or recursive LET is bound. value */ \
    X(TEST, "test")           /* a pattern meets `subject`. value: whether it fits so far */ \
    X(MATCH, "match")         /* an ARM is chosen */ \
    X(COMPARE, "compare")     /* one more pair of parts. value: the answer, once known */ \
    X(PRINT, "print")         /* the RESULT prints the outermost part of `subject` */ \
    X(TRY, "try")             /* a TRY starts its body */ \
    X(END_TRY, "endtry")      /* its body gave `value` */ \
    X(THROW, "throw")         /* value: the number. Any vertex that can fault may throw */ \
    X(UNWIND, "unwind")       /* the frame at the vertex had no handler, and is dropped */ \
    X(CATCH, "catch")         /* a TRY catches `value` */ \
    X(ASSIGN, "assign")       /* value, subject: what the variable held */ \
    X(CHOOSE, "choose")       /* the vertex is a branch of a CHOICE, or a NEGATION, and starts */ \
    X(COMMIT, "commit")       /* the branch succeeded, and is final */ \
    X(REQUIRE, "require")     /* a REQUIRE or FAILED holds */ \
    X(FAIL, "fail")           /* value: the code, if there is one */ \
    X(UNDO, "undo")           /* the branch or NEGATION is rolled back. changes */
// clang-format on

typedef enum {
#define X(rule, name) RULE_##rule,
    RULES(X)
#undef X
} Rule;

const char *rule_name(Rule rule);

/* Whether a signal goes to its handler by this rule. */
static inline bool is_signal_rule(Rule rule) {
    return rule == RULE_S9A || rule == RULE_S9B || rule == RULE_S9C || rule == RULE_REWIND;
}

/* What a transition did. Values that do not apply are VALUE_NONE. */
typedef struct {
    uint64_t number; /* from 1 */
    Rule rule;
    const Vertex *vertex;
    Value value;
    Value subject;
    const Value *operands;
    size_t operand_count;
    const Vertex *handler;
    size_t frames;
    const Change *changes;
    size_t change_count;
} Step;

struct Observer {
    /* After each transition. Returns whether to go on. May be NULL. */
    bool (*step)(const Machine *machine, const Step *step, void *data);
    /* The vertex was evaluated `times` times to this value; more than once in a loop of tail
       calls. May be NULL. */
    void (*valued)(const Machine *machine, const Vertex *vertex, Value value, uint64_t times,
                   void *data);
    /* Before a transition, which as a rule will be told as `rule`. May be NULL. */
    void (*before)(const Machine *machine, Rule rule, const Vertex *vertex, void *data);
    /* Collect nothing, so that an address names one object for the whole run, and stays readable
       until the next. Otherwise a Value is good only during the call. */
    bool keep_heap;
    void *data;
};

/* A binder with its value, or on S a vertex with its value. */
typedef struct {
    const Vertex *vertex;
    Value value;
} Attribution;

typedef struct {
    const Attribution *entries;
    size_t count;
} Attributions;

typedef struct {
    const Vertex *vertex;
    Rule rule;
    bool whole; /* the vertex is still to be evaluated, rather than to be finished by `rule` */
} ControlItem;

/* S, E and C: the machine's own, or as the dump saved them. */
typedef struct {
    size_t depth;         /* how many frames lie under it */
    const Vertex *code;   /* the LAMBDA, suspended expression or RESULT that it evaluates */
    const Vertex *vertex; /* where it stands: what comes next, or what a saved frame waits for */
    Value updates;        /* the suspension that gets its result, or VALUE_NONE */
    Value return_point;   /* if its result leaves an application with a `retry` or `terminate` */
    const Vertex *covered_by; /* the innermost TRY, CHOICE or NEGATION open in it, or NULL */
    Attributions stack;       /* S, top first. An APPLY's is its list of handlers */
    Attributions environment; /* E: the variables still needed */
    Attributions matched; /* also in E: what each MATCH, UNPACK or pattern still has to look at */
    /* C, next first, as far as the path is certain. Of a frame in the dump, only the next item. */
    const ControlItem *control;
    size_t control_count;
} Frame;

typedef struct {
    const Frame *entries;
    size_t count;
} FrameList;

/* The machine's own frame, then the dump from its top, `most` in all. */
FrameList machine_frames(const Machine *machine, size_t most, Arena *arena);
/* Right after a step that enters code: all the variables that it captured. A Frame leaves out
   those that only an arm which cannot be reached has. */
Attributions machine_entered_captures(const Machine *machine, Arena *arena);
/* Right after the step that binds it, for the same reason. */
Value machine_bound_value(const Machine *machine, const Vertex *binder);
/* How many frames the dump holds. */
size_t machine_depth(const Machine *machine);
/* Attributions of the top-level definitions used so far, or of seqor's assigned variables. */
GArray *machine_definitions(const Machine *machine);
GArray *machine_state(const Machine *machine);
/* The value of one top-level definition, or VALUE_NONE if it has not been used. */
Value machine_definition(const Machine *machine, const Vertex *definition);
/* The list of handlers that a function with `signals` has just been passed. */
Value machine_passed_handlers(const Machine *machine);
/* The codes that seqor's failed branches have given, oldest first: Values. */
GArray *machine_codes(const Machine *machine);
/* The result's line so far, or its last few thousand bytes. A late signal can shorten it. */
const char *machine_printed(const Machine *machine);
/* The parts of the result that wait to be printed after the current one, next first: Values. */
GArray *machine_unprinted(const Machine *machine, size_t most);

/* The LAMBDA of a closure, or the expression of a suspension. For a variable of an UNPACK it is
   that VARIABLE; for the argument that a `retry` suspends, the SIGNAL. */
const Vertex *machine_code_of(const Machine *machine, Value value);
/* The variables that a closure or an unevaluated suspension holds. Top-level
   definitions are never among them. That of an UNPACK's variable holds the UNPACK's value; that of
   a `retry` holds the parameter, under the SIGNAL's operand, and the handler's function. */
Attributions machine_captures(const Machine *machine, Value value, Arena *arena);

typedef struct {
    const Vertex *vertex; /* the HANDLER: its exception, response and body */
    Value function;       /* perhaps still suspended */
    Value return_point;   /* as in Frame, once bound, unless it resumes */
    bool late;            /* its application has been left */
} HandlerView;

/* The value must be an OBJECT_HANDLER or OBJECT_BOUND, as a SIGNALS clause in E holds. */
HandlerView machine_handler(const Machine *machine, Value value);
