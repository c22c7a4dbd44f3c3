/* A name that is one slip away from a known one gets a suggestion. */
struct rectangle {
    int width, height;
};

int main(void) {
    struct rectangle door = {90, 200};
    int area = door.width * door.hieght; // error
    int doubled = 2 * aera; // error
    retrun area + doubled; // error
}
