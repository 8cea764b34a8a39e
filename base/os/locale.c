#include "base/os/locale.h"

#include <locale.h>
#include <stddef.h>

fi_locale *fi_enter_c_locale(void) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? (fi_locale *)uselocale(plain) : NULL;
}

void fi_leave_c_locale(fi_locale *outer) {
    freelocale(uselocale((locale_t)outer));
}
