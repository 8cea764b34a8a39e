// The system's monotonic clock.
#ifndef FICUS_BASE_OS_CLOCK_H
#define FICUS_BASE_OS_CLOCK_H

// Seconds from an arbitrary origin. They pass even while ficus_set_time has stopped the animation clock. Safe in a
// signal handler.
double fi_real_time(void);

// The seconds for which the machine has been suspended since it was started; 0 where the system does not tell.
double fi_time_suspended(void);

#endif
