// Succeeds if the standard binding stores an element.
#include <phigs.h>

int main(void) {
    Pint error = 1, position = 0;
    popen_phigs(PDEF_ERR_FILE, PDEF_MEM_SIZE);
    popen_struct(1);
    plabel(7);
    pinq_elem_ptr(&error, &position);
    pclose_struct();
    pclose_phigs();
    return error != 0 || position != 1;
}
