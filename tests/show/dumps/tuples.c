int twice(int);

int pick(int *a, int b, int c) {
    int x = b * -c + b * -c;
    if (x < b) a[1] = *a;
    switch (x) {
    case 1: *a = twice(x);
    }
    return c ? x : a[2];
}
