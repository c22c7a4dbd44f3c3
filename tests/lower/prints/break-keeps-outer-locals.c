#include <stdio.h>

int main(void) {
    for (int i = 0, *counter = &i; *counter < 3; ++*counter) {
        int kept = i, *pointer = &kept;
        switch (i) {
            int inner;
        case 0:
            pointer = &inner;
            continue;
        case 1:
            break;
        }
        while (1) {
            int gone = 5, *other = &gone;
            *pointer += *other;
            break;
        }
        printf("%d\n", *pointer);
    }
}
