#include "show/walk/page/page.h"

#include <string.h>

#include "show/walk/page/page_data.h"

extern const char embedded_page_html[], embedded_theme_css[], embedded_page_css[],
    embedded_picture_css[], embedded_dom_js[], embedded_camera_js[], embedded_picture_js[],
    embedded_source_js[], embedded_navigation_js[], embedded_evaluation_js[],
    embedded_equation_js[], embedded_reduction_js[], embedded_reduction_css[],
    embedded_derivation_js[], embedded_program_js[], embedded_player_js[], embedded_keys_js[],
    embedded_quiz_js[], embedded_exercise_js[], embedded_main_js[];

/* The modules become one, each after those that it imports. So no two may declare the same name,
   and an import must stand on one line. */
static GString *join_modules(void) {
    const char *modules[] = {embedded_dom_js,      embedded_camera_js,     embedded_picture_js,
                             embedded_source_js,   embedded_navigation_js, embedded_evaluation_js,
                             embedded_equation_js, embedded_reduction_js,  embedded_derivation_js,
                             embedded_program_js,  embedded_player_js,     embedded_keys_js,
                             embedded_quiz_js,     embedded_exercise_js,   embedded_main_js};
    GString *script = g_string_new(NULL);
    for (size_t index = 0; index < G_N_ELEMENTS(modules); index++) {
        g_auto(GStrv) lines = g_strsplit(modules[index], "\n", -1);
        for (char **line = lines; *line; line++) {
            if (!g_str_has_prefix(*line, "import ")) {
                g_string_append_printf(script, "%s\n", *line);
            }
        }
    }
    return script;
}

/* The page's security policy lets no script run but the one with this hash. */
static char *hash_of(const GString *script) {
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    guint8 digest[32];
    gsize length = sizeof digest;
    g_checksum_update(checksum, (const guchar *)script->str, (gssize)script->len);
    g_checksum_get_digest(checksum, digest, &length);
    return g_base64_encode(digest, length);
}

/* Only a string of the JSON can hold a <. Without any, the program's text cannot end the script. */
static GString *data_of(const Recording *recording, Graph *graph, Grain grain, bool exercise) {
    json_object *data = page_data(recording, graph, grain, exercise);
    GString *text = g_string_new(NULL);
    const char *rest = json_object_to_json_string_ext(data, PLAIN_JSON);
    for (const char *sign; (sign = strchr(rest, '<')); rest = sign + 1) {
        g_string_append(g_string_append_len(text, rest, sign - rest), "\\u003c");
    }
    g_string_append(text, rest);
    json_object_put(data);
    return text;
}

/* Copies the template up to a blank, fills that, and returns the rest. */
static const char *fill(GString *page, const char *template, const char *blank, const char *text) {
    const char *place = strstr(template, blank);
    g_string_append_len(page, template, place - template);
    g_string_append(page, text);
    return place + strlen(blank);
}

GString *page_write(const Recording *recording, Graph *graph, Grain grain, bool exercise) {
    g_autoptr(GString) script = join_modules();
    g_autoptr(GString) data = data_of(recording, graph, grain, exercise);
    g_autofree char *hash = hash_of(script);
    g_autofree char *style = g_strconcat(embedded_theme_css, embedded_page_css,
                                         embedded_reduction_css, embedded_picture_css, NULL);
    GString *page = g_string_new(NULL);
    const char *rest = fill(page, embedded_page_html, "@HASH@", hash);
    rest = fill(page, rest, "@STYLE@", style);
    rest = fill(page, rest, "@DATA@", data->str);
    rest = fill(page, rest, "@SCRIPT@", script->str);
    return g_string_append(page, rest);
}
