/* `=` for `==`, and a `;` that is the whole body. */
int f(int x, char *p) {
    if (x = 5) x++; // warning
    while (x = 0) x++; // warning
    for (; x = 0;) x++; // warning
    do x++; while (x = 0); // warning
    if ((x = 5)) x++;
    if (x > 0); // warning
        x = 1;
    for (int i = 0; i < 3; i++); // warning
    while (x > 0); // warning
    {
        x--;
    }
    while (*p++);
    for (; *p; p++)
        ;
    x == 1; // warning
    f; // warning
    return p == "yes"; // warning
}
