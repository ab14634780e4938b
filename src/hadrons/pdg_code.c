#include "hadrons/pdg_code.h"

#include "hadrons/hadrons.h"

#include <stdlib.h>

enum { STRANGE = 3, BOTTOM = 5 };
enum { ELECTRON = 11, TAU_NEUTRINO = 16, K_LONG = 130, K_SHORT = 310 };
enum { HADRON_LIMIT = 100000000, NUCLEUS_START = 1000000000, NUCLEUS_LIMIT = 1100000000 };

/* A quark is 1 to 5 for d, u, s, c, b, and an antiquark is the negative of that. */
static bool add_up_quarks(const int *quarks, int count, clv_quantum_numbers *numbers)
{
    int thirds_of_charge = 0;
    int net_quarks = 0;
    numbers->is_light_hadron = true;
    for (int i = 0; i < count; i++) {
        const int flavour = abs(quarks[i]);
        const int sign = quarks[i] < 0 ? -1 : 1;
        if (flavour == 0 || flavour > BOTTOM)
            return false;
        thirds_of_charge += sign * (flavour % 2 == 0 ? 2 : -1);
        net_quarks += sign;
        numbers->strangeness -= flavour == STRANGE ? sign : 0;
        numbers->is_light_hadron &= flavour <= STRANGE;
    }
    numbers->charge = thirds_of_charge / 3;
    numbers->baryon_number = net_quarks / 3;
    return true;
}

/* The last four digits are three quarks, or 0 and two, and then 2J + 1. SMASH writes a 2J + 1
 * above 9 as a 9 there, and the rest as an eighth digit. */
static bool decode_hadron(int32_t code, int sign, clv_quantum_numbers *numbers)
{
    const int first = code / 1000 % 10;
    const int second = code / 100 % 10;
    const int third = code / 10 % 10;
    numbers->degeneracy = code % 10 + code / 10000000;
    if (first != 0)
        return add_up_quarks((int[]){sign * first, sign * second, sign * third}, 3, numbers);
    /* In a meson with a positive code, the heavier flavour has positive charge. */
    const int heavier = second % 2 == 0 ? sign : -sign;
    return second >= third &&
           add_up_quarks((int[]){heavier * second, -heavier * third}, 2, numbers);
}

bool clv_pdg_decode(int32_t pdg, clv_quantum_numbers *numbers)
{
    *numbers = (clv_quantum_numbers){0};
    if (pdg == CLV_PHOTON || pdg == K_LONG || pdg == K_SHORT)
        return true;
    if (pdg == INT32_MIN)
        return false;
    const int sign = pdg < 0 ? -1 : 1;
    const int32_t code = abs(pdg);
    if (code >= ELECTRON && code <= TAU_NEUTRINO) {
        numbers->charge = code % 2 == 1 ? -sign : 0;
        return true;
    }
    if (code >= NUCLEUS_START && code < NUCLEUS_LIMIT) { /* 10LZZZAAAI */
        numbers->charge = sign * (code / 10000 % 1000);
        return true;
    }
    return code < HADRON_LIMIT && decode_hadron(code, sign, numbers);
}
