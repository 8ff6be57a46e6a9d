/* Tests of a block of bytes, with which a state passes over a run. A test gives all ones for each
 * byte that passes. Without SSE2 or NEON, a block is one byte.
 */

#if (defined __clang__ || (defined __GNUC__ && __GNUC__ >= 9)) && !defined YY_NO_SIMD \
    && (defined __SSE2__ || (defined __ARM_NEON && defined __AARCH64EL__))
typedef unsigned char yy_block __attribute__((__vector_size__(16)));
typedef signed char yy_signed_block __attribute__((__vector_size__(16)));
#define YY_BYTE_IS(block, byte) ((yy_block) ((block) == (byte)))
#define YY_BYTE_IN(block, first, last) \
    ((yy_block) ((yy_signed_block) ((block) + ((127 - (last)) & 255)) \
                 > (signed char) (126 - ((last) - (first)))))
#ifdef __SSE2__
typedef char yy_plain_block __attribute__((__vector_size__(16)));
typedef unsigned yy_block_mask;
#define YY_MASK_OF(block) ((yy_block_mask) __builtin_ia32_pmovmskb128((yy_plain_block) (block)))
#define YY_FIRST_IN(mask) ((unsigned) __builtin_ctz(mask))
#else
/* NEON gathers four bits for each byte. */
typedef unsigned short yy_pair_block __attribute__((__vector_size__(16)));
typedef unsigned char yy_half_block __attribute__((__vector_size__(8)));
typedef uint64_t yy_block_mask;
#define YY_MASK_OF(block) \
    ((yy_block_mask) __builtin_convertvector((yy_pair_block) (block) >> 4, yy_half_block))
#define YY_FIRST_IN(mask) ((unsigned) __builtin_ctzll(mask) / 4)
#endif
#else
typedef unsigned char yy_block;
typedef int yy_block_mask;
#define YY_BYTE_IS(block, byte) (-((block) == (byte)))
#define YY_BYTE_IN(block, first, last) (-((unsigned char) ((block) - (first)) <= (last) - (first)))
#define YY_MASK_OF(block) (block)
#define YY_FIRST_IN(mask) 0
#endif

static YY_IN_LINE yy_block yy_block_at(const char *yy_at)
{
    yy_block yy_bytes;
    memcpy(&yy_bytes, yy_at, sizeof yy_bytes);
    return yy_bytes;
}

/* Moves yy_cp to the first byte that `stops` marks. It marks the NUL at the end of the buffer. */
#define YY_PASS_RUN(stops) \
    for (;; yy_cp += sizeof(yy_block)) { \
        yy_block_mask yy_stops; \
        if (YY_RARELY(yy_cp >= yyg->yy_direct_end)) \
            goto yy_by_table; \
        yy_stops = stops(yy_block_at(yy_cp)); \
        if (yy_stops) { \
            yy_cp += YY_FIRST_IN(yy_stops); \
            break; \
        } \
    }
