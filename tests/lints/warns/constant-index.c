#define COUNT 5
#define SIXTH(a) (a)[5]
struct student { int marks[3]; char name[8]; };
struct packet { int length; char data[1]; };
int totals[COUNT];

int slips(struct student *p) {
    int marks[5] = {0}, grid[3][4] = {{0}};
    struct student s = {{0}, ""};
    marks[5] = 1; // warning
    marks[-1]++; // warning
    int n = totals[COUNT]; // warning
    n += marks[sizeof marks / sizeof marks[0]]; // warning
    n += *(marks + 5); // warning
    n += grid[3][0]; // warning
    n += grid[0][4]; // warning
    n += s.name[8]; // warning
    n += p->marks[3]; // warning
    n += n & marks[5]; // warning
    n += "abc"[4]; // warning
    n += &marks[6] != 0; // warning
    n += p->name[8]; // warning -Wall
    n += SIXTH(marks); // warning -Wall
    return n;
}

int good(struct packet *p, int parameter[2]) {
    int marks[5] = {0}, grid[3][4] = {{0}};
    int *end = &marks[5], *last = &(grid[3][0]), *row = grid[3];
    int n = marks[4] + totals[COUNT - 1] + end[-1] + last[-1] + row[-1];
    n += p->data[7] + parameter[2] + (int)sizeof marks[9];
    n += COUNT > 5 ? marks[5] : 0;
    if (n && sizeof marks / sizeof *marks > 5) n += marks[5];
    switch (sizeof marks) {
    case 24: n += marks[5];
    }
    return n + ((char *)marks)[19];
}
