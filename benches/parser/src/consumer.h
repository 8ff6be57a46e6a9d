/* What the scanners in C give their tokens to: the same as consumer.rs, arm for arm. */

#include <stddef.h>
#include <stdint.h>

/* The checksum of the tokens of a text that two NULs follow. flex writes to the text, and restores
 * it. */
__attribute__((visibility("default"))) uint64_t scan(char *text, size_t length);

#define ARM(name, value) __asm__ volatile("/* " name " */"); return value

__attribute__((always_inline)) static inline uint64_t consume(uint64_t sum, uint8_t kind, uint64_t length) {
    switch (kind) {
    case 1:         ARM("name", sum + length);
    case 2:         ARM("number", sum - length);
    case 3:         ARM("string", ~sum);
    case 4:         ARM("terminator", sum * 5);
    case 5 ... 7:   ARM("open", sum * 3 + kind);
    case 8 ... 10:  ARM("close", sum - kind);
    case 11 ... 79: ARM("keyword", sum ^ kind);
    default:        ARM("operator", sum + kind);
    }
}
