/* Unused locals, missing returns, and addresses that do not outlive the call. */
#include <stdlib.h>
int unused(int parameter) {
    int forgotten; // warning
    int silenced;
    (void)silenced;
    return 0;
}
int sometimes(int x) {
    if (x) return 1;
} // warning
int always(int x) {
    switch (x) {
    case 0: return 1;
    default: exit(1);
    }
}
int endless(void) {
    for (;;) {}
}
int *local(int which) {
    int x = 0, list[2] = {0};
    static int kept;
    if (which == 0) return &x; // warning
    if (which == 1) return list + 1; // warning
    return &kept;
}
int main(void) {}
