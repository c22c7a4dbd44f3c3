/* Members end in `;`, and enumerators are parted by `,`. */
struct point { int x, int y; }; // error
enum colour { RED; GREEN; BLUE }; // error
typedef struct {
    int value;
    Node *next; // error
} Node;
int main(void) {
    struct point p = {.x = 1; .y = 2}; // error
    struct Point q; // error
    Node n = {0};
    p = {3, 4}; // error
    n.next = &n;
    return p.x + p.y + q.x + GREEN + point.x; // error
}
