/* Conway's Game of Life: a glider moves one cell diagonally every four generations. */
#include <stdbool.h>
#include <stdio.h>

enum { SIZE = 6, GENERATIONS = 5 };

/* In a struct, an array can be assigned and returned. */
typedef struct {
    bool alive[SIZE][SIZE];
} World;

static int neighbours(const World *world, int row, int column) {
    int count = -world->alive[row][column];
    for (int down = -1; down <= 1; down++)
        for (int across = -1; across <= 1; across++)
            count += world->alive[(row + down + SIZE) % SIZE][(column + across + SIZE) % SIZE];
    return count;
}

static World step(const World *world) {
    World next;
    for (int row = 0; row < SIZE; row++)
        for (int column = 0; column < SIZE; column++) {
            int count = neighbours(world, row, column);
            next.alive[row][column] = count == 3 || (count == 2 && world->alive[row][column]);
        }
    return next;
}

int main(void) {
    World history[GENERATIONS] = {{.alive = {[1][2] = 1, [2][3] = 1, [3] = {0, 1, 1, 1}}}};
    for (int time = 1; time < GENERATIONS; time++)
        history[time] = step(&history[time - 1]);

    for (int row = 0; row < SIZE; row++)
        for (int time = 0; time < GENERATIONS; time++) {
            for (int column = 0; column < SIZE; column++)
                putchar(".#"[history[time].alive[row][column]]);
            fputs(time == GENERATIONS - 1 ? "\n" : "   ", stdout);
        }
    return 0;
}
