/* Keywords are matched as names, and then looked up in a perfect-hash table. */

struct yy_keyword {
    uint64_t yy_low, yy_high; /* Its bytes in little-endian order, and zeros after them. */
    uint16_t yy_rule;
    uint16_t yy_constant; /* If the action only returns something, which case of yylex does so. */
};

static YY_IN_LINE uint64_t yy_eight_bytes(const char *yy_at)
{
    uint64_t yy_bytes = 0;
#if defined __BYTE_ORDER__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    memcpy(&yy_bytes, yy_at, 8);
#else
    int yy_index;
    for (yy_index = 7; yy_index >= 0; yy_index--)
        yy_bytes = yy_bytes << 8 | (unsigned char) yy_at[yy_index];
#endif
    return yy_bytes;
}

/* The first byte of a token has just been stored. A wider load would have to wait for that. */
static YY_IN_LINE uint64_t yy_first_eight_bytes(const char *yy_at)
{
    return yy_eight_bytes(yy_at + 1) << 8 | (unsigned char) *yy_at;
}

/* The bits that a word of `yy_length` bytes has in its half 0 or 1. */
static YY_IN_LINE uint64_t yy_word_mask(size_t yy_length, size_t yy_half)
{
    static const char yy_ones[32] =
        "\377\377\377\377\377\377\377\377\377\377\377\377\377\377\377\377";
    return yy_eight_bytes(yy_ones + 16 - (yy_length < 16 ? yy_length : 16) + 8 * yy_half);
}
