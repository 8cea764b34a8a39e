// Events on their way from GLFW to the workstations. GLFW's callbacks only note them: handlers run once GLFW has
// returned, where they may close windows.
#ifndef FICUS_WINDOW_EVENTS_H
#define FICUS_WINDOW_EVENTS_H

#include "workstation/window/window.h"

// Sends the events of the window's frame, if it has one, to this window.
void fi_listen_to_frame(fi_window *window);

// Ends that, before the frame is closed.
void fi_ignore_frame(const fi_window *window);

bool fi_events_are_waiting(void);

// Delivers the oldest event. The caller releases `*workstation`, which it was for.
ficus_status fi_deliver_waiting_event(ficus_workstation **workstation);

#endif
