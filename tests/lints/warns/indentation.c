#define LOG(x) note(x)
void note(int);

void slips(int n) {
    if (n < 0)
        note(1);
        n = -n; // warning -Wall
    for (int i = 0; i < n; i++)
        LOG(i);
        LOG(n); // warning -Wall
    while (n > 9)
        n--;
        // A comment does not end the body.
        note(n); // warning -Wall
    if (n == 1) {
        note(1);
    } else if (n == 2)
        note(2);
    else
        note(3);
        note(4); // warning -Wall
    for (; n < 9; n++)
        if (n)
            note(5);
            note(6); // warning -Wall
    while (n--)
        if (n) {
            note(7);
        }
        note(8); // warning -Wall
    if (n) note(9); note(10); // warning -Wall
	if (n)
		note(11);
		note(12); // warning -Wall
}

void good(int n) {
    if (n < 0)
        note(1);
    n = -n;
    if (n) note(2);
        note(3);
    if (n)
    note(4);
    note(5);
    if (n)
#ifdef QUIET
        note(6);
#else
        note(7);
#endif
        note(8);
    if (n)
        note(9);
	note(10);
    if (n)
        goto end;
        end: note(11);
}

void on_one_line(int n) { if (n) note(1); note(2); }
