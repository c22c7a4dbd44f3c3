/* A first program, with a mistake of each kind. */
#include <stdio.h>
#define COUNT 5

float average(int marks[], int count) {
    int sum = 0 // error
    for (int i = 0; i < count; i++)
        sum =+ marks[i];
    retrun sum / count; // error
}

int main()
{
    int marks[COUNT], i;
    Printf("Enter %d marks:\n", COUNT); // error
    for (i = 0; i < COUNT; i++ { // error
        scanf("%d", &marks[i]) // error
    }
    float mean = averge(marks, COUNT); // error
    if (mean >= 50)
        printf("Pass\n);  // error
    else if mean < 50 // error
        printf("Fail\n");
    else
        printf("%f\n", Mean); // error
    return 0;
}
