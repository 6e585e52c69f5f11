#include "show/walk/drawing/scene.h"

Scene *scene_new(void) {
    Scene *scene = g_new(Scene, 1);
    scene->figures = g_array_new(false, false, sizeof(Figure));
    scene->links = g_array_new(false, false, sizeof(Link));
    return scene;
}

void scene_free(gpointer scene) {
    g_array_unref(((Scene *)scene)->figures);
    g_array_unref(((Scene *)scene)->links);
    g_free(scene);
}

uint32_t scene_add(Scene *scene, Figure figure) {
    g_array_append_val(scene->figures, figure);
    return scene->figures->len - 1;
}

int scene_find(const Scene *scene, uint32_t node) {
    for (guint index = 0; index < scene->figures->len; index++) {
        if (scene_figure(scene, index)->node == node) {
            return (int)index;
        }
    }
    return -1;
}
