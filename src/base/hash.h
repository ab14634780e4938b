/* FNV-1a in 64 bits. Its values are stored in streams, so it never changes. */
#ifndef CLV_BASE_HASH_H
#define CLV_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

#define CLV_HASH_START UINT64_C(0xcbf29ce484222325)

/* Continues `hash` over the bytes. */
uint64_t clv_hash(uint64_t hash, const void *bytes, size_t size);

#endif
