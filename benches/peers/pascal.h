/* What is not regular in Pascal, for the flex and re2c scanners. They know the dialects fpc and
 * delphi as far as the race's corpora need, and the race checks each token. */

#include <ctype.h>

/* Whether a directive leaves the dialect `fpc`. */
static int stays_fpc(const char *inside, int fpc) {
    if (strncasecmp(inside, "mode ", 5) != 0) return fpc;
    return strncasecmp(inside + 5 + strspn(inside + 5, " "), "delphi", 6) != 0;
}

/* Whether a caret after these tokens starts a string rather than a pointer type or a dereference. */
static int starts_string(const Token *records, const Token *out) {
    if (out - records < 2 || out[-2].kind == Dot) return 0;
    switch (out[-1].kind) {
    case Identifier: case Nil: case RightParen: case RightBracket: case Caret: case String:
    case Colon:
        return 0;
    case Equal:
        while (out > records && out[-1].kind != Type && out[-1].kind != Const && out[-1].kind != Begin) out--;
        return out > records && out[-1].kind != Type;
    default:
        return 1;
    }
}

/* The kind of a run of 20 digits or more. */
static int long_integer(const char *from, const char *to) {
    while (*from == '0') from++;
    int fits = to - from < 20 || (to - from == 20 && memcmp(from, "18446744073709551615", 20) <= 0);
    return fits ? Integer : NumberTooLarge;
}
