// Requests that the program stop: Ctrl-C, and the system's or another program's request to terminate.
#ifndef FICUS_BASE_OS_SIGNAL_H
#define FICUS_BASE_OS_SIGNAL_H

// Has each request call `handler` with its signal's number, and break off a system call that is waiting. The handler
// may do only what is safe in a signal handler. With null a request ends the process again.
void fi_handle_stop_requests(void (*handler)(int number));

// For a handler: ends the process as the signal would have.
void fi_end_by_signal(int number);

#endif
