/* One move of the automaton, by its table. */

static YY_IN_LINE uint32_t yy_dfa_step(uint32_t yy_state, char yy_byte)
{
    uint32_t yy_class = yy_dfa_classes[(unsigned char) yy_byte];
#if OPTION(dense)
    return (yy_dfa_next + yy_class * (YY_DFA_DEAD + 1))[yy_state];
#else
    for (; yy_state != YY_DFA_DEAD; yy_state = yy_dfa_default[yy_state]) {
        size_t yy_cell = yy_dfa_base[yy_state] + yy_class;
        if (yy_cell < sizeof yy_dfa_check / sizeof *yy_dfa_check
            && yy_dfa_check[yy_cell] == yy_state)
            return yy_dfa_next[yy_cell];
    }
    return YY_DFA_DEAD;
#endif
}
