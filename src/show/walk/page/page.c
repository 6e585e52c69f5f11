/* Writes a recording as one page: the viewer's files from web/viewer, which the build has embedded,
   with the recording's data filled in. */
#include "show/walk/page/page.h"

#include <string.h>

#include "show/walk/page/page_data.h"

extern const char embedded_page_html[], embedded_viewer_html[], embedded_viewer_css[],
    embedded_viewer_js[];

/* The page's security policy lets no script run but the one with this hash. */
static char *hash_of(const char *script) {
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    guint8 digest[32];
    gsize length = sizeof digest;
    g_checksum_update(checksum, (const guchar *)script, -1);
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
    g_autoptr(GString) data = data_of(recording, graph, grain, exercise);
    g_autofree char *hash = hash_of(embedded_viewer_js);
    GString *page = g_string_new(NULL);
    const char *rest = fill(page, embedded_page_html, "@HASH@", hash);
    rest = fill(page, rest, "@STYLE@", embedded_viewer_css);
    rest = fill(page, rest, "@VIEWER@", embedded_viewer_html);
    rest = fill(page, rest, "@DATA@", data->str);
    rest = fill(page, rest, "@SCRIPT@", embedded_viewer_js);
    return g_string_append(page, rest);
}
