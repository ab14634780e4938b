# Random numbers from the variable seed that are the same with every awk (Park and Miller's generator).
function uniform(   i) {
    if (!state) {
        state = seed + 1
        for (i = 0; i < 10; i++) uniform()
    }
    state = state * 48271 % 2147483647
    return state / 2147483647
}

function angle() { return 6.283185307179586 * uniform() }

function gaussian(   radius) {
    radius = sqrt(-2 * log(uniform()))
    return radius * cos(angle())
}

function cosh(x) { return (exp(x) + exp(-x)) / 2 }
function sinh(x) { return (exp(x) - exp(-x)) / 2 }
