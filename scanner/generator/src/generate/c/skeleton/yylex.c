/* The scanning function: the automaton as code, then the actions. What is rare goes to yy_by_table,
 * which scans that one token again: a NUL, the end of the buffer, and backing up far.
 */

/* Backing up by more bytes than this is remembered, so that time stays linear. */
#define YY_FAR 32

YY_DECL
{
    struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
    char *yy_bp, *yy_cp; /* The start of the token, and the next byte to read. */
    int yy_act = 0;
#if OPTION(direct)
    unsigned char yy_dfa_byte; /* The byte at yy_cp. */
#endif
#if OPTION(backs_up)
    char *yy_dfa_mark = NULL; /* The end of the last match, which is one of rule yy_act. */
#endif
#if OPTION(keywords)
    const struct yy_keyword *yy_dfa_word;
#endif
#if OPTION(bison_bridge) && !OPTION(reentrant)
    YYSTYPE *yylval YY_MAY_BE_UNUSED;
#endif
#if OPTION(bison_locations) && !OPTION(reentrant)
    YYLTYPE *yylloc YY_MAY_BE_UNUSED;
#endif

#if OPTION(bison_bridge)
    yylval = yylval_param;
#endif
#if OPTION(bison_locations)
    yylloc = yylloc_param;
#endif
    if (YY_RARELY(!yyg->yy_init)) {
        yyg->yy_init = 1;
#ifdef YY_USER_INIT
        YY_USER_INIT;
#endif
        yy_begin_scanning(yyg);
    }
    {
INSERT(prologue)

/* An action that is empty or only returns needs no jump to it, unless a macro is to run too. */
#if defined YY_USER_ACTION || defined YY_BREAK
#define YY_TAKES_SHORTCUTS 0
#else
#define YY_TAKES_SHORTCUTS 1
#endif
#ifndef YY_USER_ACTION
#define YY_USER_ACTION
#endif
#ifndef YY_BREAK
#define YY_BREAK break;
#endif

    for (;;) {
        yy_cp = yyg->yy_c_buf_p;
#if OPTION(direct)
        yy_dfa_byte = (unsigned char) yyg->yy_hold_char;
        *yy_cp = (char) yy_dfa_byte;
#else
        *yy_cp = yyg->yy_hold_char;
#endif
#if OPTION(yymore)
        yyg->yy_more_len = 0;
        if (yyg->yy_more_flag) {
            yyg->yy_more_flag = 0;
#if OPTION(array)
            yyg->yy_more_len = strlen(yytext); /* An action may have changed the array at will. */
#else
            if (yy_cp > yyg->yy_text_start)
                yyg->yy_more_len = (size_t) (yy_cp - yyg->yy_text_start);
#endif
        }
#endif
#if OPTION(direct)
INSERT(automaton)
#if OPTION(stepwise)
    yy_stepwise: /* The token may reach states that have no code. */
        {
            uint32_t yy_state;
            if (YY_RARELY((unsigned) YY_START >= YY_NUM_CONDITIONS))
                goto yy_by_table;
            yy_state = yy_dfa_entries[2 * YY_START + (YY_AT_BOL() != 0)];
            for (yy_cp = yy_bp; yy_state != YY_DFA_DEAD; yy_cp++) {
                if (yy_dfa_accepts[yy_state]) {
                    yy_act = (int) yy_dfa_accepts[yy_state];
                    yy_dfa_mark = yy_cp;
                }
                if (YY_RARELY(*yy_cp == '\0'))
                    goto yy_by_table;
                yy_state = yy_dfa_step(yy_state, *yy_cp);
            }
        }
#if OPTION(reject)
        yy_act = (int) yy_dfa_rules[yy_act];
#endif
        goto yy_back_up;
#endif
    yy_by_table:
        yyg->yy_c_buf_p = yy_bp;
#endif
        yy_act = yy_match_by_table(yyg);
#if OPTION(reject)
        if (0) {
            goto yy_rejected; /* The label is used, whatever becomes of the actions. */
        yy_rejected:
            yy_act = yy_take_next_choice(yyg);
        }
#endif
        yy_bp = yyg->yy_text_start + YY_MORE_ADJ;
        yy_cp = yyg->yy_c_buf_p;
        (void) yy_bp;
INSERT(actions)
    }
    }
}
