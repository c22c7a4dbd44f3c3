/* Types and arrays as other languages write them. */
#include <stdio.h>
int main(void) {
    int[] values = {1, 2, 3}; // error
    String name = "Ada"; // error
    boolean done = 0; // error
    int *more = new int[3]; // error
    int grid[2, 3]; // error
    int count = values[0] + name[0] + done + more[0] + grid[0][0];
    System.out.println(count); // error
    for (int value : values) // error
        count += value;
    return count;
}
