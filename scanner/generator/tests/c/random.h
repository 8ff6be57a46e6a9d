/* What the actions of the random specifications do, and the program that runs them.
 *
 * Its arguments are pairs: a way to give the text, and a size. The ways are a buffer of that size,
 * reads of that size, yy_scan_bytes and yy_scan_buffer. It scans all of its input once for each pair.
 */

#ifndef IN_LAST_SECTION

static char text[1 << 16];
static size_t text_length, size;
static char way;
static int fuel, depth;
static unsigned long dice;
static YY_BUFFER_STATE outer[4];
static FILE *files[4];
static char *blocks[4];

static inline unsigned roll(unsigned sides)
{
    dice = (dice * 1103515245 + 12345) & 0x7FFFFFFF;
    return (unsigned) (dice >> 8) % sides;
}

static void show(const char *what, int number, const char *bytes, int length, int line)
{
    int at;
    printf("%s %d, line %d: ", what, number, line);
    for (at = 0; at < length; at++)
        printf(bytes[at] > ' ' ? "%c" : "\\%o", (unsigned char) bytes[at]);
    putchar('\n');
}

#define YY_INPUT(to, count, most) \
    count = (int) fread(to, 1, way == 'r' && size < (size_t) (most) ? size : (size_t) (most), yyin)
#define ECHO SHOW(0)
#define SHOW(rule) show("rule", rule, yytext, yyleng, yylineno)
#define SPENDS (fuel > 0 && fuel--)
#define ANY_BYTE "abcd \n"[roll(6)]

#define LESS { int kept = (int) roll((unsigned) yyleng + 1); if (SPENDS) { yyless(kept); SHOW(-1); } }
#define UNPUT if (SPENDS) { unsigned n = roll(8) ? roll(4) : 50; while (n--) { char c = ANY_BYTE; unput(c); } }
#define INPUT { unsigned n = roll(4); while (n-- && depth == 0) printf("input %d\n", NEXT_BYTE(ONLY)); }
#define CHANGE if (yyleng > 0) yytext[roll((unsigned) yyleng)] = 'c';
#define INCLUDE if (depth < 3 && SPENDS) { depth++; enter(roll((unsigned) text_length + 1), 60 LAST); }
/* yyleng is more than 1 after yymore without an array, and then flex fails on unput. */
#define AT_END \
    printf("end in %d\n", YY_START); \
    if (roll(4) == 0 && yyleng == 1 && SPENDS) { yy_set_bol(1); unput('b'); unput('a'); } \
    else if (depth == 0) yyterminate(); \
    else leave(ONLY);

#ifdef __cplusplus
#define NEXT_BYTE yyinput
#else
#define NEXT_BYTE input
#endif

#ifdef REENTRANT
#define ONLY yyscanner
#define LAST , yyscanner
#define TAKES_ONLY yyscan_t yyscanner
#define TAKES_LAST , yyscan_t yyscanner
#define GUTS struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;
#else
#define ONLY
#define LAST
#define TAKES_ONLY void
#define TAKES_LAST
#define GUTS
#endif

static void enter(size_t from, size_t length TAKES_LAST);
static void leave(TAKES_ONLY);

#else

/* Goes on in a new buffer with a part of the text. At odd depths, the scanner keeps the stack. */
static void enter(size_t from, size_t length TAKES_LAST)
{
    GUTS
    YY_BUFFER_STATE inner;
    if (length > text_length - from)
        length = text_length - from;
    outer[depth] = YY_CURRENT_BUFFER;
    if (way == 's') {
        inner = yy_scan_bytes(text + from, (int) length LAST);
    } else if (way == 'm') {
        blocks[depth] = (char *) memcpy(calloc(length + 2, 1), text + from, length);
        inner = yy_scan_buffer(blocks[depth], length + 2 LAST);
    } else {
        files[depth] = tmpfile();
        fwrite(text + from, 1, length, files[depth]);
        rewind(files[depth]);
        inner = yy_create_buffer(files[depth], way == 'b' ? (int) size : 64 LAST);
    }
    if (depth % 2) {
        yy_switch_to_buffer(outer[depth] LAST);
        yypush_buffer_state(inner LAST);
    } else {
        yy_switch_to_buffer(inner LAST);
    }
}

static void close_source(void)
{
    if (files[depth])
        fclose(files[depth]);
    free(blocks[depth]);
    files[depth] = NULL;
    blocks[depth] = NULL;
}

static void leave(TAKES_ONLY)
{
    GUTS
    if (depth % 2) {
        yypop_buffer_state(ONLY);
    } else {
        yy_delete_buffer(YY_CURRENT_BUFFER LAST);
        yy_switch_to_buffer(outer[depth] LAST);
    }
    close_source();
    depth--;
}

static void scan(void)
{
    int token;
#ifdef REENTRANT
    yyscan_t yyscanner;
    yylex_init(&yyscanner);
#else
    yylineno = 1;
#endif
    dice = 1;
    fuel = 150;
    enter(0, text_length LAST);
    while ((token = yylex(ONLY)) != 0)
        show("token", token, yyget_text(ONLY), yyget_leng(ONLY), yyget_lineno(ONLY));
    yylex_destroy(ONLY);
    close_source();
}

int main(int count, char **words)
{
    int at;
    text_length = fread(text, 1, sizeof text, stdin);
    for (at = 1; at + 1 < count; at += 2) {
        way = *words[at];
        size = (size_t) atoi(words[at + 1]);
        scan();
        puts("====");
    }
    return 0;
}

#endif
