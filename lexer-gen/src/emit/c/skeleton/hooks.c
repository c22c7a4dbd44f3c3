/* ---- What the specification may have defined for itself ---- */

#ifndef ECHO
#define ECHO do { if (fwrite(yytext, 1, (size_t)yyleng, yyout)) {} } while (0)
#endif
#ifndef yyterminate
#define yyterminate() return YY_NULL
#endif
#ifndef YY_INPUT
#define YY_INPUT(into, count, room) ((count) = yy_read_from_yyin(into, room, yyg));
#endif
#ifndef YY_FATAL_ERROR
#define YY_FATAL_ERROR(message) yy_fatal_error(message, yyscanner)
#endif
#ifndef YY_EXIT_FAILURE
#define YY_EXIT_FAILURE 2
#endif
#ifndef YY_USER_ACTION
#define YY_USER_ACTION
#endif
#ifndef YY_BREAK
#define YY_BREAK break;
#endif
#ifndef YY_DECL
@yylex_macro
YY_DECL;
#endif
@if array
@if !reentrant
#ifndef YYLMAX
#define YYLMAX 8192
#endif
char yytext[YYLMAX];
@end
@end

/* What runs for each token belongs inside yylex, and what runs rarely outside it. */
#if defined __GNUC__ && defined __OPTIMIZE__
#define YY_HOT_PATH __inline__ __attribute__((__always_inline__))
@if reject
#define YY_COLD_PATH __attribute__((__noinline__))
@else
#define YY_COLD_PATH __attribute__((__noinline__, __cold__))
@end
#else
#define YY_HOT_PATH
#define YY_COLD_PATH
#endif

static void yy_fatal_error(const char *yymessage, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    (void)yyg;
    fprintf(stderr, "%s\n", yymessage);
    exit(YY_EXIT_FAILURE);
}

static void yy_give_up(const char *yymessage, yyscan_t yyscanner)
{
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    (void)yyg;
    (void)yymessage;
    YY_FATAL_ERROR(yymessage);
}

/* ---- Memory ---- */
@if yyalloc

void *yyalloc(yy_size_t yysize, yyscan_t yyscanner)
{
    (void)yyscanner;
    return malloc(yysize);
}
@end
@if yyrealloc

void *yyrealloc(void *yymemory, yy_size_t yysize, yyscan_t yyscanner)
{
    (void)yyscanner;
    return realloc(yymemory, yysize);
}
@end
@if yyfree

void yyfree(void *yymemory, yyscan_t yyscanner)
{
    (void)yyscanner;
    free(yymemory);
}
@end

/* New memory, or `yyold` made larger. */
static void *yy_get_memory(void *yyold, size_t yysize, struct yyguts_t *yyg)
{
    void *yymemory = yyold ? yyrealloc(yyold, yysize, yyg) : yyalloc(yysize, yyg);
    if (!yymemory)
        yy_give_up("the scanner is out of memory", yyg);
    return yymemory;
}

/* Makes sure that an array, which has room for `*yyroom` elements, has one at `yyindex`. */
static void *yy_reserve(void *yyarray, size_t yyindex, size_t *yyroom,
                        size_t yyelement_size, struct yyguts_t *yyg)
{
    if (yyindex < *yyroom)
        return yyarray;
    *yyroom = 2 * yyindex + 16;
    return yy_get_memory(yyarray, *yyroom * yyelement_size, yyg);
}
