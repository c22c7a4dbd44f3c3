/* ---- The part of the interface that depends on the specification's types and macros ---- */

@if unistd
#if (defined __unix__ || defined __APPLE__) && !defined YY_NO_UNISTD_H
#include <unistd.h>
#define YY_HAS_UNISTD
#endif

@end
@extra_type
#ifndef YY_EXTRA_TYPE
#define YY_EXTRA_TYPE void *
#endif
#ifndef YY_READ_BUF_SIZE
#define YY_READ_BUF_SIZE 8192
#endif

@if reentrant
int yylex_init(yyscan_t *yyresult);
int yylex_init_extra(YY_EXTRA_TYPE yyvalue, yyscan_t *yyresult);
@end
@accessor_prototypes
@if wrap

#ifndef YY_SKIP_YYWRAP
#ifdef __cplusplus
extern "C"
#endif
int (yywrap)(yyscan_t yyscanner);
#endif
@end
