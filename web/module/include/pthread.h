/* GLib's public headers name these types. The module has one thread. */
#pragma once

#define __NEED_pthread_t
#define __NEED_pthread_mutex_t
#include <bits/alltypes.h>
