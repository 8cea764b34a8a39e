#include "formats/readers/base64.h"

ficus_status fi_append_base64(fi_byte_list *bytes, fi_word text) {
    static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    FI_TRY(fi_reserve(bytes, bytes->count + text.length / 4 * 3 + 3));
    uint32_t bits = 0;
    int bit_count = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char *digit = memchr(alphabet, text.text[i], sizeof alphabet - 1);
        if (!digit) continue;
        bits = bits << 6 | (uint32_t)(digit - alphabet);
        bit_count += 6;
        if (bit_count < 8) continue;
        bit_count -= 8;
        bytes->items[bytes->count++] = (uint8_t)(bits >> bit_count);
    }
    return FICUS_OK;
}
