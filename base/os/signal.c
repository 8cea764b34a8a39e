#include "base/os/signal.h"

#include <signal.h>
#include <stddef.h>

void fi_handle_stop_requests(void (*handler)(int number)) {
    struct sigaction action = {.sa_handler = handler ? handler : SIG_DFL};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

void fi_end_by_signal(int number) {
    signal(number, SIG_DFL);
    raise(number);
}
