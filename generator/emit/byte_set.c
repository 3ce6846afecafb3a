#include "emit/byte_set.h"

enum { MAX_SKIPPED_RANGES = 5 };

static json_t *ranges_of(const ByteSet *set, bool wanted) {
    json_t *ranges = json_array();
    for (int first = 0, end = 0; first < BYTE_COUNT; first = end) {
        while (end < BYTE_COUNT && set->has[end] == set->has[first]) {
            end++;
        }
        if (set->has[first] == wanted) {
            json_array_append_new(ranges, json_pack("{si si}", "first", first, "last", end - 1));
        }
    }
    return ranges;
}

static int range_end(const json_t *ranges, size_t index, const char *end) {
    return (int)json_integer_value(json_object_get(json_array_get(ranges, index), end));
}

// Even one sign of ASCII, as the `_` of a name, is met more often than a range beyond it.
static int worth(const json_t *ranges, size_t index) {
    int first = range_end(ranges, index, "first");
    return range_end(ranges, index, "last") - first + (first < 0x80 ? BYTE_COUNT : 0);
}

void byte_set_add_skip(json_t *block, ByteSet *set) {
    json_t *inside = ranges_of(set, true);
    json_t *outside = ranges_of(set, false);
    bool stops = json_array_size(outside) < json_array_size(inside) + 1 &&
                 json_array_size(outside) <= MAX_SKIPPED_RANGES;
    while (!stops && json_array_size(inside) > MAX_SKIPPED_RANGES) {
        size_t worst = 0;
        for (size_t i = 0; i < json_array_size(inside); i++) {
            worst = worth(inside, i) <= worth(inside, worst) ? i : worst;
        }
        for (int byte = range_end(inside, worst, "first"); byte <= range_end(inside, worst, "last");
             byte++) {
            set->has[byte] = false;
        }
        json_array_remove(inside, worst);
    }
    json_object_set_new(block, "stops", json_boolean(stops));
    json_object_set_new(block, "ranges", stops ? outside : inside);
    json_decref(stops ? inside : outside);
}

bool byte_set_add_pair_skip(json_t *block, const ByteSet *set, int byte, const ByteSet *seconds) {
    ByteSet passed = *set;
    passed.has[byte] = true;
    json_t *stops = ranges_of(&passed, false);
    json_t *after = ranges_of(seconds, true);
    bool is_cheap = json_array_size(stops) + json_array_size(after) < MAX_SKIPPED_RANGES;
    if (is_cheap) {
        json_object_update_new(block, json_pack("{sb sO s[{si sO}]}", "stops", true, "ranges",
                                                stops, "pair", "byte", byte, "seconds", after));
    }
    json_decref(stops);
    json_decref(after);
    return is_cheap;
}
