/* The blocks that clv's own code has allocated and not freed; the linker routes its calls here. */
#ifndef CLV_TESTS_FUZZ_HEAP_H
#define CLV_TESTS_FUZZ_HEAP_H

#include <stddef.h>

/* Blocks from before this call are left alone. */
void heap_start_tracking(void);

/* Closes the outputs that are still open, frees the blocks, and returns how many there were. */
size_t heap_release(void);

#endif
