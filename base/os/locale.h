// Giving one thread the "C" locale for a while, so that it prints and reads numbers with a decimal point.
#ifndef FICUS_BASE_OS_LOCALE_H
#define FICUS_BASE_OS_LOCALE_H

typedef struct fi_locale fi_locale;

// Returns the locale to go back to, or null when memory has run out.
fi_locale *fi_enter_c_locale(void);
void fi_leave_c_locale(fi_locale *outer);

#endif
