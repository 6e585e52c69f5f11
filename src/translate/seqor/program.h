/* A seqor program between parsing and its finished graph. The passes over it, in order:

   heads.c       a clause's head becomes patterns
   goals.c       names, seqor terms and calls in statements and expressions get their meanings
   results.c     calls learn whether a value comes back
   procedures.c  the clauses of each procedure become one function */
#pragma once

#include "translate/building.h"
#include "translate/translation.h"

/* All the clauses of one name and number of parameters. */
typedef struct {
    Vertex *definition;
    size_t arity;
    GPtrArray *clauses;    /* ARMs, each with a head as its pattern */
    Vertex *choice;        /* among the clauses, if there are several */
    GPtrArray *last_calls; /* the ProcedureCalls of it that are the last statement of a procedure */
    bool value_is_used;    /* it is called in an expression */
    bool may_give_value;
    bool may_give_none;
} Procedure;

typedef struct {
    Vertex *vertex;    /* the outermost APPLY */
    Procedure *caller; /* NULL in the program's goal */
    Procedure *callee;
    bool wants_value; /* it stands in an expression */
} ProcedureCall;

typedef struct {
    Translation *translation;
    GPtrArray *procedures;
    GHashTable *by_signature; /* "name/arity" to Procedure */
    Scope *procedure_names;   /* to the DEFINITIONs */
    GPtrArray *calls;
    Scope *variables;         /* the STATE_VARIABLEs; the translation's values are the parameters */
    Vertex *data_type;        /* the one that all seqor terms have */
    Vertex *field_type;       /* the type of every field */
    GHashTable *constructors; /* "name/arity" to CONSTRUCTOR */
    GHashTable *symbols;      /* the names that the text uses as symbols or tags */
    GPtrArray *parameters;    /* the VARIABLEs of all heads */
    size_t spellings_checked;
} SeqorProgram;

/* program.c */
SeqorProgram program_new(Translation *translation);
void program_clear(SeqorProgram *program);
/* Adds the clause to its procedure. */
void program_add_clause(SeqorProgram *program, Vertex *clause);
Procedure *program_procedure(const SeqorProgram *program, const char *name, size_t arity);
Vertex *program_constructor(SeqorProgram *program, const char *name, size_t arity);
/* Makes a named vertex a CONSTRUCT or CONSTRUCT_PATTERN, with its name and fields. */
void make_seqor_term(SeqorProgram *program, Vertex *vertex, VertexKind kind);

/* heads.c. The parameters stay in scope. */
void seqor_resolve_head(SeqorProgram *program, const Vertex *head);
/* Once all goals are resolved. */
void seqor_warn_of_symbols_in_heads(const SeqorProgram *program);

/* goals.c. `root` is the body of one of its clauses, or with no procedure a goal of the program. */
void seqor_resolve_goal(SeqorProgram *program, Procedure *procedure, Vertex *root);

/* results.c */
void seqor_settle_results(const SeqorProgram *program);

/* procedures.c: gives the procedure's DEFINITION its value. */
void seqor_join_clauses(Graph *graph, const Procedure *procedure);
