#include <stdio.h>

#define SIZE 8
#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#define NOTHING

typedef enum { LOW, HIGH } Level;

int scores[SIZE];

/* The best score, with a bonus. */
int best(int bonus) {
    int top = 0;
    for (int i = 0; i < SIZE; i++)
        top = LARGER(top, scores[i] + bonus * 2);
    return top;
}

int main(void) {
    NOTHING Level top = HIGH;
    if (top == LOW)
        goto done;
    printf("%d\n", best(top));
done:
    return 0;
}
