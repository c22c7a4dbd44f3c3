#include <math.h>
#define WIDTH 81
#define HALF(x) ((x) / 2)

double slips(double f, int sum, int count) {
    double x = 5 / 9 * (f - 32); // warning
    float half = 1 / 2; // warning
    x += 4 / 3 * 3.14 * f; // warning
    x += f * (9 / 5); // warning
    x += pow(f, 1 / 3); // warning
    x += -7 / 2; // warning
    x = 9 / 5 * sum + 32; // warning
    count += 1 / 2 * sum * count; // warning
    if (f > 1 / 2) x++; // warning
    x = sum / count; // warning -Wextra
    x = (double)(sum / count); // warning -Wextra
    x = sum / count * 100; // warning -Wextra
    x = (sum + count) / 2; // warning -Wextra
    x = WIDTH / 2; // warning -Wextra
    return x + half;
}

double good(double f, int sum, int count) {
    int row[6], half = sum / 2 + 7 / 2;
    double x = 5.0 / 9 * f + f * 5 / 9;
    x += 10 / 2;
    x += (double)sum / count;
    x += (double)(sum / 4);
    x += (int)(sum / count);
    x += sum / 8 * 8;
    x += f + sum / 2 - WIDTH / 2;
    x += HALF(sum);
    x += sizeof row / sizeof row[0];
    x += sum % count;
    return x + half;
}
