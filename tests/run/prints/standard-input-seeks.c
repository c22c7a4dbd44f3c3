/* Standard input can be read twice when it is a file. */
#include <stdio.h>
#include <sys/stat.h>

int main(void)
{
    struct stat about;
    fstat(fileno(stdin), &about);
    printf("%d %ld\n", S_ISREG(about.st_mode), (long)about.st_size);
    for (int pass = 0; pass < 2; pass++) {
        int number, sum = 0;
        while (scanf("%d", &number) == 1)
            sum += number;
        printf("%d at %ld\n", sum, ftell(stdin));
        rewind(stdin);
    }
    fseek(stdin, -3, SEEK_END);
    putchar(getchar());
    fflush(stdin);
    putchar(getchar());
    putchar('\n');
    return 0;
}
