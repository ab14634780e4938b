# Writes to file a list in the layout of SMASH's initial conditions, and prints what it holds.
# It is a caricature: the participants, slowed down, and then pions until the beams' energy is spent.
function add(pdg, charge, baryon, mass, eta,   px, py, mt, rapidity) {
    px = sqrt(0.15 * mass + 0.04) * gaussian()
    py = sqrt(0.15 * mass + 0.04) * gaussian()
    mt = sqrt(mass * mass + px * px + py * py)
    rapidity = eta + 0.4 * gaussian()
    print tau, width * gaussian(), 1.2 * width * gaussian(), eta, mt, px, py, rapidity, pdg, charge, baryon, 0 >file
    energy += mt * cosh(rapidity)
}

END {
    gamma = sqrt_s / (2 * 0.938)
    beam = log(gamma + sqrt(gamma * gamma - 1))
    tau = 2 * 6.38 / sqrt(gamma * gamma - 1) # the time that the nuclei take to pass each other
    if (tau < 0.5) tau = 0.5
    width = 0.4 * participants ^ (1 / 3)
    print "# SMASH-3.2.1 initial conditions: hypersurface of constant proper time" >file
    print "# tau x y eta mt px py Rap pdg charge baryon_number strangeness" >file
    print "# fm fm fm none GeV GeV GeV none none e none none" >file
    print "# event 0 ensemble 0 start" >file
    for (i = 0; i < participants; i++) add(i % 5 < 2 ? 2212 : 2112, i % 5 < 2, 1, 0.938, 0.75 * beam * (2 * uniform() - 1))
    while (energy < participants * sqrt_s / 2) add(111, 0, 0, 0.138, 0.3 * beam * gaussian())
    print "# event 0 ensemble 0 end" >file
    print "energy=" energy, "baryons=" participants
}
