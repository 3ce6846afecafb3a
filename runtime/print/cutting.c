#include "print/cutting.h"

static bool is_among_kinds(mti_share share, size_t index, int32_t kinds) {
    const mti_node *node = mti_in(&share.items[index]);
    return (uint32_t)kinds >> node->mti_kind % 32 & 1;
}

static bool suits_cut(const int32_t *cut, mti_share share, mti_cutting *cutting) {
    if (share.count == 0) {
        return (cut[MTI_CUT_HOW] & MTI_MAY_LACK) != 0;
    }
    size_t index = is_among_kinds(share, 0, cut[MTI_CUT_KINDS]) ? share.count - 1 : 0;
    if (!is_among_kinds(share, index, cut[MTI_CUT_KINDS])) {
        cutting->misfit = cut[MTI_CUT_KINDS] != 0 ? mti_in(&share.items[index]) : NULL;
        return false;
    }
    return share.count == 1 || (cut[MTI_CUT_HOW] & MTI_MAY_REPEAT);
}

/* How many last items of a list a cut takes. The first guess is one item, and all before it that no
 * other cut could take. It uses up one digit of `*way`. */
static size_t count_to_cut(const int32_t *cut, mti_share list, size_t *way, size_t *way_count) {
    size_t most = list.count - (size_t)cut[MTI_REST_LEAST];
    size_t least = list.count > (size_t)cut[MTI_REST_MOST] ? list.count - (size_t)cut[MTI_REST_MOST]
                                                           : !(cut[MTI_CUT_HOW] & MTI_MAY_LACK);
    most = most > 1 && !(cut[MTI_CUT_HOW] & MTI_MAY_REPEAT) ? 1 : most;
    if (least >= most) {
        return most;
    }
    size_t guess = least + (least == 0 && is_among_kinds(list, list.count - 1, cut[MTI_CUT_KINDS]));
    while (guess < most && !is_among_kinds(list, list.count - 1 - guess, cut[MTI_REST_KINDS])) {
        guess++;
    }
    size_t options = most - least + 1;
    size_t digit = *way % options;
    *way /= options;
    *way_count = *way_count < SIZE_MAX / options ? *way_count * options : SIZE_MAX;
    return digit == 0 ? guess : least + digit - (least + digit <= guess);
}

bool mti_cut(const mt_language *language, const int32_t *phrase, mti_share *registers,
             mti_cutting *cutting) {
    size_t way = cutting->way;
    size_t way_count = 1;
    bool fits = true;
    cutting->built = cutting->misfit = NULL;
    for (const int32_t *cut = mti_phrase_part(phrase, phrase[MTI_PHRASE_LENGTH]); *cut != 0 && fits;
         cut += *cut & MTI_CUT_END ? MTI_CUT_END_SIZE : MTI_CUT_SIZE) {
        mti_share *source = &registers[cut[MTI_CUT_SOURCE]];
        mti_share *target = &registers[cut[MTI_CUT_TARGET]];
        if (source->count == MTI_DROPPED) {
            continue;
        }
        if (*cut & MTI_CUT_ALL) {
            *target = *source;
            fits = suits_cut(cut, *target, cutting);
        } else if (*cut & MTI_CUT_END) {
            fits = source->count >= (size_t)cut[MTI_REST_LEAST];
            target->count = fits ? count_to_cut(cut, *source, &way, &way_count) : 0;
            source->count -= target->count;
            target->items = target->count > 0 ? source->items + source->count : NULL;
            fits = fits && suits_cut(cut, *target, cutting);
        } else {
            const mti_node *node = source->count == 1 ? mti_in(source->items) : NULL;
            const mti_class *shape = &language->classes[cut[MTI_CUT_KINDS]];
            fits = node && node->mti_kind == cut[MTI_CUT_KINDS];
            for (size_t i = 0; fits && i < shape->field_count; i++) {
                mti_list children = mti_children(node, &language->fields[shape->first_field + i]);
                target[i] = (mti_share){children.items, children.count};
            }
            cutting->built = cutting->built || !fits ? cutting->built : node;
            cutting->misfit = fits ? NULL : node;
        }
    }
    cutting->way_count = way_count > cutting->way_count ? way_count : cutting->way_count;
    return fits && way == 0;
}
