/* Names that flex's manual does not give, but that programs have come to use. */

#ifndef FLEXINT_H
#define FLEXINT_H
typedef int8_t flex_int8_t;
typedef int16_t flex_int16_t;
typedef int32_t flex_int32_t;
typedef uint8_t flex_uint8_t;
typedef uint16_t flex_uint16_t;
typedef uint32_t flex_uint32_t;
#endif
typedef unsigned char YY_CHAR;

#define FLEX_BETA
#define yyconst const
#define yynoreturn YY_NEVER_RETURNS
#define YY_SC_TO_UI(byte) ((YY_CHAR) (byte))
#define YY_RULE_SETUP YY_USER_ACTION
#define YY_DO_BEFORE_ACTION yy_take_text(yy_bp, yy_cp, yyg);

static void yy_init_buffer(YY_BUFFER_STATE, FILE *, yyscan_t yyscanner) YY_MAY_BE_UNUSED;
static void yy_load_buffer_state(yyscan_t yyscanner) YY_MAY_BE_UNUSED;
