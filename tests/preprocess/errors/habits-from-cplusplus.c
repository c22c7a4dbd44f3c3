/* This is C++, and a C compiler should say so once for each thing. */
#include <iostream> // error
using namespace std;

int main() {
    int n;
    cout << "n? ";
    cin >> n;
    std::cout << n << std::endl;
    return 0;
}
