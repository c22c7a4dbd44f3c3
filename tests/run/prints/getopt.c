/* getopt and getopt_long, with their messages and the order in which they leave argv. */
#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static int flag;
static const struct option options[] = {
    {"verbose", no_argument, &flag, 7},
    {"version", no_argument, NULL, 'V'},
    {"file", required_argument, NULL, 'f'},
    {"color", optional_argument, NULL, 'c'},
    {"colour", optional_argument, NULL, 'c'},
    {0},
};

enum style { SHORT, LONG, LONG_ONLY };

static void try(enum style style, const char *letters, const char *line)
{
    char text[100], *words[20] = {"demo"};
    int count = 1, option, which = -1;
    printf("-- %s: %s\n", letters, line);
    for (char *word = strtok(strcpy(text, line), " "); word; word = strtok(NULL, " "))
        words[count++] = word;
    optind = 0;
    do {
        fflush(stdout);
        option = style == SHORT  ? getopt(count, words, letters)
                 : style == LONG ? getopt_long(count, words, letters, options, &which)
                                 : getopt_long_only(count, words, letters, options, &which);
        int is_error = option == '?' || option == ':';
        printf("%d %s %d %d %d\n", option, optarg ? optarg : "-", optind, is_error ? optopt : 0, which);
    } while (option != -1);
    for (int i = 1; i < count; i++)
        printf("%s ", words[i]);
    printf("%d\n", flag);
}

int main(void)
{
    dup2(STDOUT_FILENO, STDERR_FILENO);
    try(SHORT, "abf:o::", "-ab one -f two -fthree - four -o -ofive -- -a six");
    try(SHORT, "af:", "-xa one -: -f");
    try(SHORT, ":af:", "-x -f");
    try(SHORT, "+a", "-a one -a");
    try(SHORT, "-a", "one -a two -- -a");
    try(SHORT, "a", "one two");
    try(LONG, "a", "--verb one --file=x --fi y --col --color=red -a");
    try(LONG, "a", "--ver --nothing=1 --version=2 --file");
    try(LONG_ONLY, "af:", "-version -a -af x -file y -zzz");
    return 0;
}
