// -O
volatile int port;
_Atomic int ready;
int plain;
struct device { volatile int status; int id; };

int poll(struct device *device, int *data) {
    volatile int kept = 1;
    int unused = port * 0;
    int sum = device->id + device->id + device->status + device->status;
    while (!ready) sum += *data + plain * 2;
    return sum + kept;
}
