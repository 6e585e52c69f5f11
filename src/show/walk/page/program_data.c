/* Packs a ProgramView as rows of numbers. A step costs one row for its focus, and one for each slot
   that it changes. */
#include "show/walk/page/program_data.h"

#include "show/walk/program_view.h"

static json_object *pack_program_strokes(Packer *packer, const GArray *strokes) {
    PackedArray packed = array_begin();
    FOR_EACH_ELEMENT (const ProgramStroke, item, strokes) {
        const Stroke *stroke = &item->stroke;
        array_add_numbers(packed, NUMBERS((int)MIN(item->reached, G_MAXINT), item->binder,
                                          stroke->kind, pack_text(packer, stroke->style),
                                          pack_text(packer, stroke->text ? stroke->text : ""),
                                          stroke->box.x, stroke->box.y, stroke->box.width,
                                          stroke->box.height, stroke->radius));
    }
    return array_end(packed);
}

static json_object *pack_nodes(const Chart *chart) {
    PackedArray packed = array_begin();
    FOR_EACH_POINTER (const ChartNode, node, chart->nodes) {
        Box box = box_of_node(node);
        array_add_numbers(packed,
                          NUMBERS((int)node->vertex->id, box.x, box.y, box.width, box.height));
    }
    return array_end(packed);
}

static json_object *pack_changes(Packer *packer, const GArray *changes) {
    PackedArray packed = array_begin();
    FOR_EACH_ELEMENT (const SlotChange, change, changes) {
        array_add_numbers(packed, NUMBERS((int)change->step, (int)change->node,
                                          pack_text(packer, change->earlier),
                                          pack_text(packer, change->newest),
                                          pack_text(packer, change->lost)));
    }
    return array_end(packed);
}

static json_object *pack_focuses(const GArray *focuses) {
    PackedArray packed = array_begin();
    FOR_EACH_ELEMENT (const StepFocus, focus, focuses) {
        int numbers[] = {focus->node, focus->related, focus->name.x, focus->name.width};
        array_add_numbers(packed, numbers, focus->name.width ? G_N_ELEMENTS(numbers) : 2);
    }
    return array_end(packed);
}

json_object *program_data(Packer *packer, const Recording *recording) {
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(ProgramView) view = program_view_new(recording, diagnostics);
    json_object *program = json_object_new_object();
    if (!view) {
        PUT_TEXT(program, "problem", ((const Diagnostic *)diagnostics->items->pdata[0])->message);
        return program;
    }
    PUT(program, "size", PACK(view->chart->width, view->chart->height));
    PUT(program, "slot", PACK(BOX_PADDING, CHART_LINE, CHART_BASELINE));
    PUT(program, "strokes", pack_program_strokes(packer, view->strokes));
    PUT(program, "nodes", pack_nodes(view->chart));
    PUT(program, "changes", pack_changes(packer, view->changes));
    PUT(program, "focuses", pack_focuses(view->focuses));
    return program;
}
