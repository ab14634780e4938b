# Writes to file the deposits of two partons that fly apart for reach fm from the time start, and prints their energy.
# Each loses the energy loss per fm. Now and then a thermal parton recoils, which leaves a hole.
function deposit(tau, x, y, eta, energy, phi, rapidity, baryon,   pt) {
    pt = energy / cosh(rapidity)
    print tau, x, y, eta, energy, pt * cos(phi), pt * sin(phi), pt * sinh(rapidity), baryon >file
    total += energy
}

END {
    x0 = gaussian()
    y0 = gaussian()
    direction = angle()
    quark = group == "dense" ? 1 / 3 : 0
    print "# tau x y eta E px py pz B" >file
    for (parton = 0; parton < 2; parton++) {
        phi = direction + 3.14159 * parton
        eta = 0.5 * gaussian()
        for (path = 0.1; path < reach; path += 0.2) {
            x = x0 + path * cos(phi)
            y = y0 + path * sin(phi)
            deposit(start + path, x, y, eta, 0.2 * loss * cosh(eta), phi, eta, uniform() < 0.2 ? quark : 0)
            if (uniform() < 0.2) deposit(start + path, x, y, eta, -0.3 * cosh(eta), angle(), eta, -quark)
        }
    }
    print "deposited=" total
}
