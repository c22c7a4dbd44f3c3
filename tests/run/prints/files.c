#include <errno.h>
#include <stdio.h>

int main(void) {
    char line[8];
    fpos_t mark;
    FILE *file = fopen("missing", "r");
    printf("%d %d\n", !file, errno == ENOENT);

    file = fopen("first", "w");
    fprintf(file, "%s\n", "a long line");
    fputs("two\n", file);
    printf("%zu ", fwrite("xyz!", 2, 2, file));
    printf("%ld ", ftell(file));
    printf("%d ", fgetc(file));
    printf("%d\n", ferror(file));
    fclose(file);
    printf("%d ", !fopen("first", "wx"));
    printf("%d\n", rename("first", "second"));

    file = fopen("second", "a");
    printf("%ld\n", ftell(file));
    fputc('?', file);
    file = freopen("second", "r+", file);
    while (fgets(line, sizeof line, file))
        printf("[%s]", line);
    printf(" %d %d\n", feof(file), ferror(file));
    ungetc('u', file);
    printf("%d ", feof(file));
    printf("%c\n", getc(file));

    rewind(file);
    getc(file);
    fgetpos(file, &mark);
    fseek(file, 1, SEEK_CUR);
    fputs("LONG", file);
    fsetpos(file, &mark);
    printf("%zu ", fread(line, 1, 6, file));
    printf("%.6s %ld\n", line, ftell(file));
    fseek(file, -5, SEEK_END);
    printf("%zu ", fread(line, 2, 4, file));
    printf("%d ", fputs("", stdin) == 0);
    printf("%d\n", fseek(file, -1, SEEK_SET));
    fclose(file);
    printf("%d ", remove("second"));
    printf("%d\n", remove("second"));

    int sum = 0, number;
    file = tmpfile();
    for (int i = 0; i < 3000; i++)
        fprintf(file, "%d ", i);
    rewind(file);
    while (fscanf(file, "%d", &number) == 1)
        sum += number;
    printf("%d %ld\n", sum, ftell(file));
    return fclose(file);
}
