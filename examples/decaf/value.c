#include "value.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static Value wrapped(int64_t number) {
    uint32_t bits = (uint32_t)number;
    return (Value){.whole = bits <= INT32_MAX ? (int32_t)bits : -(int32_t)~bits - 1};
}

static Value real(float number) {
    return (Value){.is_float = true, .real = number};
}

Value value_of_number(const char *text) {
    if (strpbrk(text, ".eE")) {
        return real(strtof(text, NULL));
    }
    bool is_negative = *text == '-'; // Only folding writes a sign.
    uint32_t bits = 0;
    for (text += is_negative; *text; text++) {
        bits = bits * 10 + (uint32_t)(*text - '0');
    }
    return wrapped(is_negative ? -(int64_t)bits : bits);
}

Value value_converted(Value value, bool to_float) {
    if (value.is_float == to_float) {
        return value;
    }
    if (to_float) {
        return real((float)value.whole);
    }
    // As in Java, what does not fit gives the nearest int, and what is no number gives 0.
    return wrapped(isnan(value.real)                ? 0
                   : value.real >= (float)INT32_MAX ? INT32_MAX
                   : value.real <= (float)INT32_MIN ? INT32_MIN
                                                    : (int32_t)value.real);
}

bool value_compute(Operation operation, Value left, Value right, Value *result) {
    if (operation == NEG) {
        *result = left.is_float ? real(-left.real) : wrapped(-(int64_t)left.whole);
    } else if (left.is_float || right.is_float) {
        float a = value_converted(left, true).real;
        float b = value_converted(right, true).real;
        *result = real(operation == ADD   ? a + b
                       : operation == SUB ? a - b
                       : operation == MUL ? a * b
                                          : a / b);
    } else if (operation == DIV && right.whole == 0) {
        return false;
    } else {
        int64_t a = left.whole;
        int64_t b = right.whole;
        *result = wrapped(operation == ADD   ? a + b
                          : operation == SUB ? a - b
                          : operation == MUL ? a * b
                                             : a / b);
    }
    return true;
}

bool value_compare(Comparison comparison, Value left, Value right) {
    bool are_floats = left.is_float || right.is_float;
    double a = are_floats ? (double)value_converted(left, true).real : left.whole;
    double b = are_floats ? (double)value_converted(right, true).real : right.whole;
    const bool results[] = {[EQUAL] = a == b,   [LESS] = (a < b),    [GREATER] = (a > b),
                            [AT_MOST] = a <= b, [AT_LEAST] = a >= b, [UNEQUAL] = a != b};
    return results[comparison];
}
