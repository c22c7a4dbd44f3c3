int steps(int n, char *out) {
    int count = 0;
    while (n != 1 && count < 100) {
        switch (n % 2) {
        case 0: n /= 2; break;
        default: n = 3 * n + 1;
        }
        out[count++] = n > 9 ? *"{\"}" : '0' + n;
    }
    return count;
}
